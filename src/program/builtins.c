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

static void add_to_index(const Builtin *row, void *index)
{
    const Functor *functor = functor_intern(atom_intern(row->name), strlen(row->signature));
    g_assert(!g_hash_table_contains(index, functor));
    g_hash_table_insert(index, (void *)functor, (void *)row);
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
