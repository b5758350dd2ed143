/* A program can treat itself as data: build a goal and call it, assert a rule, read a clause. This
 * file notes what the text mentions, and from that decides which predicates such a goal could name,
 * which may have rules that cannot be seen, and which must stay as they were written. */
#include "program/loader.h"

typedef void SubtermVisitor(Loader *loader, const Term *term);

static void each_callable(Loader *loader, const Term *term, SubtermVisitor *visit)
{
    while (term_is_callable(term)) {
        if (!term_is(term, functor_list))
            visit(loader, term);
        unsigned arity = term_arity(term);
        if (arity == 0)
            return;
        for (unsigned i = 0; i + 1 < arity; i++)
            each_callable(loader, term->args[i], visit);
        term = term->args[arity - 1];
    }
}

static const Term *clause_head(const Term *clause)
{
    clause = unqualified(clause);
    return term_is(clause, FUNCTOR(":-", 2)) ? unqualified(clause->args[0]) : clause;
}

static void note_text(Loader *loader, const Term *term)
{
    const Functor *functor = term_functor(term);
    Program *program = loader->program;
    g_hash_table_add(program->details->names, (void *)functor->name);
    const Builtin *builtin = builtin_find(functor);
    if (!builtin)
        return;
    program->mutates |= (builtin->effects & (EFFECT_MUTATES | EFFECT_GLOBALS)) != 0;
    if (builtin->traits & (TRAIT_ASSERTS | TRAIT_RETRACTS)) {
        const Functor *changed = term_functor(clause_head(term->args[0]));
        if (changed) {
            Predicate *predicate = loader_predicate(loader, changed);
            predicate->dynamic = true;
            predicate->frozen = "it is dynamic";
        }
    } else if (functor == FUNCTOR("dynamic", 1)) {
        directive_obey(loader, term);
    }
}

void mentions_note_text(Loader *loader, const Term *term)
{
    each_callable(loader, term, note_text);
}

static void note_data(Loader *loader, const Term *term)
{
    const Functor *functor = term_functor(term);
    g_hash_table_add(loader->data_names, (void *)functor->name);
    loader->program->impure_arithmetic |= evaluable_is_impure(functor);
}

void mentions_note_data(Loader *loader, const Term *term)
{
    each_callable(loader, term, note_data);
}

static Predicate *find_own(const Loader *loader, const Functor *functor)
{
    return g_hash_table_lookup(loader->program->details->by_functor, functor);
}

static void note_assertion(Loader *loader, const Term *clause)
{
    const Term *head = clause_head(clause);
    Predicate *predicate = find_own(loader, term_functor(head));
    if (!predicate)
        loader->asserts_anything = true;
    else if (head != clause)
        predicate->opaque = true;
}

static void note_inspection(Loader *loader, const Term *call)
{
    const Functor *functor =
        term_is(call, FUNCTOR("clause", 2)) ? term_functor(unqualified(call->args[0])) : NULL;
    Predicate *predicate = find_own(loader, functor);
    if (!functor)
        loader->inspects_anything = true;
    else if (predicate && !predicate->frozen)
        predicate->frozen = "clause/2 may read it";
}

void mentions_note_builtin(Loader *loader, const Builtin *builtin, const Term *call)
{
    loader->makes_names |= (builtin->traits & TRAIT_NAMES) != 0;
    loader->program->coroutines |= (builtin->traits & TRAIT_ATTRIBUTES) != 0;
    if (builtin->traits & TRAIT_ASSERTS)
        note_assertion(loader, call->args[0]);
    if (builtin->traits & TRAIT_INSPECTS)
        note_inspection(loader, call);
}

static bool is_data(const Loader *loader, const Atom *name)
{
    return g_hash_table_contains(loader->data_names, name);
}

/* What a goal built at run time may do, going by the builtins that it could name. */
static void suppose_built_goals(Loader *loader)
{
    loader->asserts_anything = true;
    loader->inspects_anything |=
        is_data(loader, ATOM("clause")) || is_data(loader, ATOM("listing"));
    GHashTableIter names;
    g_hash_table_iter_init(&names, loader->data_names);
    for (void *name; g_hash_table_iter_next(&names, &name, NULL);) {
        for (unsigned arity = 1; arity <= 5; arity++) {
            const Builtin *builtin = builtin_find(functor_intern(name, arity));
            if (!builtin)
                continue;
            loader->makes_names |= (builtin->traits & TRAIT_NAMES) != 0;
            loader->program->coroutines |= (builtin->traits & TRAIT_ATTRIBUTES) != 0;
            loader->program->mutates |= (builtin->effects & (EFFECT_MUTATES | EFFECT_GLOBALS)) != 0;
        }
    }
}

/* The system calls these itself. */
static bool is_hook(const Functor *functor)
{
    static const char *const hooks[] = {
        "portray",        "attr_unify_hook", "attribute_goals",   "term_expansion",
        "goal_expansion", "message_hook",    "attr_portray_hook", NULL};
    return g_strv_contains(hooks, functor->name->text);
}

static void conclude_predicate(const Loader *loader, Predicate *predicate)
{
    predicate->named = loader->makes_names || is_data(loader, predicate->functor->name);
    predicate->exported |= is_hook(predicate->functor);
    if (predicate->dynamic)
        predicate->opaque |= loader->asserts_anything || loader->loads_code;
    else
        predicate->opaque |= predicate->clauses->len == 0;
    if (loader->expands) {
        predicate->opaque = true;
        predicate->frozen = "the program expands its own clauses";
    }
    if (loader->inspects_anything && !predicate->frozen)
        predicate->frozen = "clause/2 may read it";
}

void mentions_conclude(Loader *loader)
{
    const Program *program = loader->program;
    for (unsigned arity = 2; arity <= 4; arity += 2)
        loader->expands |= find_own(loader, functor_intern(ATOM("term_expansion"), arity)) ||
                           find_own(loader, functor_intern(ATOM("goal_expansion"), arity));
    for (unsigned i = 0; i < program->predicates->len; i++) {
        const Predicate *predicate = g_ptr_array_index(program->predicates, i);
        loader->builds_goals |= predicate->opaque && predicate->dynamic;
    }
    if (loader->builds_goals || loader->asserts_anything)
        suppose_built_goals(loader);
    for (unsigned i = 0; i < program->predicates->len; i++) {
        Predicate *predicate = g_ptr_array_index(program->predicates, i);
        if (!predicate->library)
            conclude_predicate(loader, predicate);
    }
}
