#include "program/builtins.h"

#include "program/table/rows.h"

#include <string.h>

void builtins_each(BuiltinVisitor *visit, void *context)
{
    static const Builtin *const subjects[] = {control_rows, terms_rows,       text_rows,
                                              system_rows,  collections_rows, closures_rows};
    for (size_t i = 0; i < G_N_ELEMENTS(subjects); i++)
        for (const Builtin *row = subjects[i]; row->name; row++)
            visit(row, context);
}

const ParallelForm parallel_forms[PARALLEL_FORM_COUNT] = {
    {"forall", "par_forall", 2, 2},       {"maplist", "par_maplist", 2, 5},
    {"include", "par_include", 3, 3},     {"exclude", "par_exclude", 3, 3},
    {"partition", "par_partition", 4, 4}, {"convlist", "par_convlist", 3, 3},
};

static const Functor *twin_of(const Functor *functor, bool is_parallel)
{
    for (unsigned i = 0; functor && i < PARALLEL_FORM_COUNT; i++) {
        const ParallelForm *form = &parallel_forms[i];
        if (functor->arity >= form->least_arity && functor->arity <= form->most_arity &&
            g_str_equal(functor->name->text, is_parallel ? form->parallel : form->plain))
            return functor_intern(atom_intern(is_parallel ? form->plain : form->parallel),
                                  functor->arity);
    }
    return NULL;
}

const Functor *builtin_parallel_form(const Functor *plain)
{
    return twin_of(plain, false);
}

const Functor *builtin_plain_form(const Functor *parallel)
{
    return twin_of(parallel, true);
}

static void add_to_index(const Builtin *row, void *index)
{
    const Functor *functor = functor_intern(atom_intern(row->name), strlen(row->signature));
    g_assert(!g_hash_table_contains(index, functor));
    g_hash_table_insert(index, (void *)functor, (void *)row);
    if (builtin_parallel_form(functor))
        g_hash_table_insert(index, (void *)builtin_parallel_form(functor), (void *)row);
}

static GHashTable *index_by_functor(void)
{
    GHashTable *index = g_hash_table_new(NULL, NULL);
    builtins_each(add_to_index, index);
    return index;
}

const Builtin *builtin_find(const Functor *functor)
{
    static GHashTable *index;
    if (g_once_init_enter(&index))
        g_once_init_leave(&index, index_by_functor());
    return g_hash_table_lookup(index, functor);
}

static void add_mutator(const Builtin *row, void *arities)
{
    if (!(row->effects & (EFFECT_MUTATES | EFFECT_GLOBALS)))
        return;
    void *name = (void *)atom_intern(row->name);
    size_t longest = GPOINTER_TO_SIZE(g_hash_table_lookup(arities, name));
    g_hash_table_insert(arities, name, GSIZE_TO_POINTER(MAX(longest, strlen(row->signature))));
}

/* From a name to its greatest arity. */
static GHashTable *index_mutators(void)
{
    GHashTable *arities = g_hash_table_new(NULL, NULL);
    builtins_each(add_mutator, arities);
    return arities;
}

bool builtin_may_mutate(const Atom *name, unsigned arity)
{
    static GHashTable *arities;
    if (g_once_init_enter(&arities))
        g_once_init_leave(&arities, index_mutators());
    void *longest = NULL;
    return g_hash_table_lookup_extended(arities, name, NULL, &longest) &&
           arity <= GPOINTER_TO_SIZE(longest);
}

Behaviour builtin_behaviour(const Builtin *builtin)
{
    return (Behaviour){
        .may_fail = builtin->traits & TRAIT_FAILS,
        .may_repeat = builtin->traits & TRAIT_REPEATS,
        .may_throw = builtin->traits & TRAIT_THROWS,
        .may_loop = builtin->traits & TRAIT_LOOPS,
        .effects = builtin->effects,
    };
}

bool evaluable_is_impure(const Functor *functor)
{
    return functor == FUNCTOR("random", 1) || functor == FUNCTOR("random", 0) ||
           functor == FUNCTOR("random_float", 0) || functor == FUNCTOR("cputime", 0) ||
           functor == FUNCTOR("realtime", 0);
}
