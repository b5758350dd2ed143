/* A program can treat itself as data: build a goal and call it, assert a rule, read a clause. This
 * file notes what the text mentions, and from that decides which predicates such a goal could name,
 * which may have rules that cannot be seen, and which must stay as they were written. */
#include "program/loader.h"

enum {
    LARGEST_TRAIT_ARITY = 5 /* of the rows whose traits matter here */
};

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

static void note_name(Loader *loader, const Atom *name)
{
    g_hash_table_add(loader->program->details->names, (void *)name);
    if (!loader_in_main_text(loader))
        g_hash_table_add(loader->module->names_elsewhere, (void *)name);
}

void mentions_note_name(Loader *loader, const Atom *name)
{
    note_name(loader, name);
    g_hash_table_add(loader->data_names, (void *)name);
}

static void note_change(Loader *loader, const Term *clause)
{
    const Functor *changed = term_functor(clause_head(clause));
    if (!changed)
        return;
    Predicate *predicate = loader_predicate(loader, changed);
    predicate->dynamic = true;
    if (!predicate->frozen)
        predicate->frozen = "it is dynamic";
}

/* Whether the goal could tell that predicates or clauses have been added to the program. */
static bool lists_predicates(const Term *goal)
{
    static const char *const counts[] = {"number_of_clauses", "number_of_rules", NULL};
    if (term_is(goal, FUNCTOR("predicate_property", 2))) {
        const Functor *property = term_functor(goal->args[1]);
        return !property || g_strv_contains(counts, property->name->text) ||
               !term_functor(unqualified(goal->args[0]));
    }
    if (term_functor(goal)->name != ATOM("current_predicate"))
        return false;
    const Term *name = unqualified(goal->args[0]);
    if (term_arity(goal) == 2)
        return name->kind != TERM_ATOM && !term_functor(unqualified(goal->args[1]));
    return term_arity(name) != 2 || unqualified(name->args[0])->kind != TERM_ATOM;
}

/* The term may be a closure, whose other arguments come later. */
static bool may_set_pure_flag(const Term *term)
{
    const Atom *name = term_functor(term)->name;
    if (name != ATOM("set_prolog_flag") && name != ATOM("create_prolog_flag"))
        return false;
    const Term *flag = term_arity(term) > 0 ? unqualified(term->args[0]) : NULL;
    return !flag || flag->kind != TERM_ATOM ||
           g_regex_match_simple("^(float_.*|max_rational_.*|prefer_rationals|iso|occurs_check)$",
                                flag->atom->text, G_REGEX_RAW, 0);
}

static void note_text(Loader *loader, const Term *term)
{
    const Functor *functor = term_functor(term);
    Program *program = loader->program;
    note_name(loader, functor->name);
    program->mutates |= builtin_may_mutate(functor->name, functor->arity);
    program->sets_pure_flags |= may_set_pure_flag(term);
    const Builtin *builtin = builtin_find(functor);
    if (!builtin)
        return;
    program->lists_predicates |= lists_predicates(term);
    if (builtin->traits & (TRAIT_ASSERTS | TRAIT_RETRACTS))
        note_change(loader, term->args[0]);
    else if (functor == FUNCTOR("dynamic", 1))
        directive_obey(loader, term);
}

static void note_goal(Loader *loader, const Term *term)
{
    const Builtin *builtin = builtin_find(term_functor(term));
    bool loads = builtin && builtin->traits & TRAIT_LOADS;
    loader->runs_op |= loads || term_is(term, FUNCTOR("op", 3));
    if (loads && !file_name_has_alias(unqualified(term->args[0])))
        g_hash_table_add(loader->load_goals, (void *)term->functor);
}

void mentions_note_text(Loader *loader, const Term *term)
{
    each_callable(loader, term, note_text);
    bool directive = term_is(term, FUNCTOR(":-", 1)) || term_is(term, FUNCTOR("?-", 1));
    if (directive && directive_only_declares(term->args[0]))
        return;
    each_callable(loader, term, note_goal);
    loader->misses_operators |= directive && loader->runs_op;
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
    return g_hash_table_lookup(loader->module->predicates, functor);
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
        term_arity(call) >= 2 ? term_functor(unqualified(call->args[0])) : NULL;
    Predicate *predicate = g_hash_table_lookup(loader->program->details->main->predicates, functor);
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

static void suppose_named(void *name, G_GNUC_UNUSED void *value, void *context)
{
    Loader *loader = context;
    loader->program->mutates |= builtin_may_mutate(name, 0);
    for (unsigned arity = 1; arity <= LARGEST_TRAIT_ARITY; arity++) {
        const Builtin *builtin = builtin_find(functor_find(name, arity));
        if (!builtin)
            continue;
        loader->makes_names |= (builtin->traits & TRAIT_NAMES) != 0;
        loader->inspects_anything |= (builtin->traits & TRAIT_INSPECTS) != 0;
        loader->program->coroutines |= (builtin->traits & TRAIT_ATTRIBUTES) != 0;
    }
}

/* What a goal built at run time may do, going by the builtins that it could name, and by those in
 * the other files, whose predicates it could call. */
static void suppose_built_goals(Loader *loader)
{
    loader->asserts_anything = true;
    g_hash_table_foreach(loader->data_names, suppose_named, loader);
    const GPtrArray *modules = loader->program->details->modules;
    for (unsigned i = 0; i < modules->len; i++) {
        const Module *module = g_ptr_array_index(modules, i);
        g_hash_table_foreach(module->names_elsewhere, suppose_named, loader);
    }
}

/* The system calls these itself. */
static bool is_hook(const Loader *loader, const Functor *functor)
{
    static const char *const hooks[] = {
        "portray",           "attr_unify_hook",    "attribute_goals",  "term_expansion",
        "goal_expansion",    "message_hook",       "exception",        "prolog_load_file",
        "attr_portray_hook", "project_attributes", "file_search_path", NULL};
    if (functor == FUNCTOR("main", 1))
        return is_data(loader, functor->name) && !program_find(loader->program, FUNCTOR("main", 0));
    return g_strv_contains(hooks, functor->name->text);
}

static bool has_rule(const Predicate *predicate)
{
    for (unsigned i = 0; i < predicate->clauses->len; i++)
        if (predicate_clause(predicate, i)->goal_count > 0)
            return true;
    return false;
}

static void conclude_predicate(const Loader *loader, Predicate *predicate)
{
    predicate->table_of_facts = predicate->dynamic && !predicate->opaque && !has_rule(predicate);
    predicate->named = loader->makes_names || is_data(loader, predicate->functor->name);
    predicate->exported |= is_hook(loader, predicate->functor);
    if (predicate->dynamic)
        predicate->opaque |= loader->asserts_anything || loader->program->details->loads_unseen;
    else
        predicate->opaque |= predicate->clauses->len == 0;
    if (loader->generates_clauses && predicate->named) {
        predicate_make_unknown(predicate, "expansion may add to its clauses");
        predicate->exported = true;
    }
    if (loader->inspects_anything && !predicate->frozen)
        predicate->frozen = "clause/2 may read it";
}

void mentions_conclude(Loader *loader)
{
    const Program *program = loader->program;
    for (unsigned i = 0; i < program->predicates->len; i++) {
        const Predicate *predicate = g_ptr_array_index(program->predicates, i);
        loader->builds_goals |= predicate->opaque && predicate->dynamic;
    }
    if (loader->builds_goals || loader->asserts_anything)
        suppose_built_goals(loader);
    for (unsigned i = 0; i < program->predicates->len; i++) {
        Predicate *predicate = g_ptr_array_index(program->predicates, i);
        if (!predicate->library || predicate->imported)
            conclude_predicate(loader, predicate);
    }
    watchers_conclude(loader);
}
