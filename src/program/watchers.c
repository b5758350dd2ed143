/* Some of SWI-Prolog's goals watch how other predicates are called, and would notice a rewriting.
 *
 *     call_with_depth_limit(fib(10, _), 12, D)     counts the frames of tests, copies and forks
 *     table(fib/2)                                 wraps fib/2, and not the copy 'fib$par'/2
 *
 * All that a limited goal can reach stays as it was written. A predicate that may be wrapped is
 * unknown, as one in `:- table` is. A goal that is built at run time may name any predicate whose
 * name is used as data. */
#include "program/loader.h"

#include <string.h>

typedef struct Watchers {
    const Program *program;
    GHashTable *limited; /* the functors of the goals that run under a limit */
    GHashTable *wrapped; /* the names of the predicates that may be wrapped */
    bool limits_named;   /* a limited goal may call whatever is Predicate.named */
    bool wraps_named;
} Watchers;

static bool is_control(const Term *goal)
{
    return term_is(goal, FUNCTOR(",", 2)) || term_is_or(goal) || term_is_if_then(goal);
}

static bool calls_no_goal(const Builtin *builtin)
{
    return builtin && builtin->rule != RULE_UNKNOWN && builtin->rule != RULE_APPLY &&
           builtin->rule != RULE_PHRASE && !strpbrk(builtin->signature, "0G");
}

static void note_limited(Watchers *watchers, const Term *goal)
{
    for (goal = unqualified(goal); is_control(goal); goal = unqualified(goal->args[1]))
        note_limited(watchers, goal->args[0]);
    const Functor *functor = term_functor(goal);
    if (functor && program_find(watchers->program, functor))
        g_hash_table_add(watchers->limited, (void *)functor);
    else if (!functor || !calls_no_goal(builtin_find(functor)))
        watchers->limits_named = true;
}

/* The term is Name/Arity or a head, or a list or conjunction of those, perhaps with options. */
static void note_wrapped(Watchers *watchers, const Term *term)
{
    for (term = unqualified(term); term_is(term, FUNCTOR(",", 2)) || term_is(term, functor_list);
         term = unqualified(term->args[1]))
        note_wrapped(watchers, term->args[0]);
    if (term_is(term, FUNCTOR("as", 2)) || term_is(term, FUNCTOR("/", 2)) ||
        term_is(term, FUNCTOR("//", 2)))
        note_wrapped(watchers, term->args[0]);
    else if (term_is_callable(term))
        g_hash_table_add(watchers->wrapped, (void *)term_functor(term)->name);
    else
        watchers->wraps_named |= term->kind == TERM_VARIABLE;
}

/* Many programs have table(X) as data, so it counts only as a goal, or with an indicator. */
static void note_watcher(Watchers *watchers, const Term *term, bool is_goal)
{
    const Functor *functor = term->functor;
    if (functor == FUNCTOR("call_with_depth_limit", 3) ||
        functor == FUNCTOR("call_with_inference_limit", 3))
        note_limited(watchers, term->args[0]);
    else if (functor == FUNCTOR("wrap_predicate", 4) ||
             (functor == FUNCTOR("table", 1) && (is_goal || indicated_functor(term->args[0]))))
        note_wrapped(watchers, term->args[0]);
}

static void search_term(Watchers *watchers, const Term *term, bool is_goal)
{
    for (; term_arity(term) > 0; term = term->args[term_arity(term) - 1], is_goal = false) {
        if (!program_find(watchers->program, term->functor))
            note_watcher(watchers, term, is_goal);
        for (unsigned i = 0; i + 1 < term_arity(term); i++)
            search_term(watchers, term->args[i], false);
    }
}

static void search_clauses(Watchers *watchers, const GPtrArray *clauses)
{
    for (unsigned i = 0; i < clauses->len; i++) {
        const Clause *clause = g_ptr_array_index(clauses, i);
        if (clause->head)
            search_term(watchers, clause->head, false);
        for (unsigned id = 0; id < clause->goal_count; id++)
            if (clause->goals[id]->part_count == 0)
                search_term(watchers, unqualified(clause->goals[id]->call), true);
    }
}

static void add_named(const Program *program, GPtrArray *pending)
{
    for (unsigned id = 0; id < program->predicates->len; id++)
        if (((const Predicate *)program->predicates->pdata[id])->named)
            g_ptr_array_add(pending, program->predicates->pdata[id]);
}

/* Returns whether the predicate may also run a goal that is built at run time. */
static bool add_callees(const Program *program, const Predicate *predicate, GPtrArray *pending)
{
    bool builds_goals = predicate->dynamic && predicate->opaque;
    for (unsigned i = 0; i < predicate->clauses->len; i++) {
        const Clause *clause = predicate_clause(predicate, i);
        for (unsigned id = 0; id < clause->goal_count; id++) {
            const Goal *goal = clause->goals[id];
            builds_goals |= goal->kind == GOAL_UNKNOWN;
            if (goal->kind == GOAL_CALL)
                g_ptr_array_add(pending, program->predicates->pdata[goal->callee->id]);
        }
    }
    return builds_goals;
}

/* Freezes the pending predicates and all that they call. Returns whether one builds goals. */
static bool freeze_reached(const Program *program, GPtrArray *pending, GHashTable *reached)
{
    bool builds_goals = false;
    while (pending->len > 0) {
        Predicate *predicate = g_ptr_array_steal_index(pending, pending->len - 1);
        if (!g_hash_table_add(reached, predicate))
            continue;
        if (!predicate->frozen)
            predicate->frozen = "it may run under a limit on depth or inferences";
        builds_goals |= add_callees(program, predicate, pending);
    }
    return builds_goals;
}

static void freeze_limited(const Watchers *watchers)
{
    const Program *program = watchers->program;
    g_autoptr(GPtrArray) pending = g_ptr_array_new();
    g_autoptr(GHashTable) reached = g_hash_table_new(NULL, NULL);
    for (unsigned id = 0; id < program->predicates->len; id++) {
        Predicate *predicate = g_ptr_array_index(program->predicates, id);
        if (g_hash_table_contains(watchers->limited, predicate->functor))
            g_ptr_array_add(pending, predicate);
    }
    if (freeze_reached(program, pending, reached) || watchers->limits_named) {
        add_named(program, pending);
        freeze_reached(program, pending, reached);
    }
}

static void give_up_wrapped(const Watchers *watchers)
{
    const GPtrArray *predicates = watchers->program->predicates;
    for (unsigned id = 0; id < predicates->len; id++) {
        Predicate *predicate = g_ptr_array_index(predicates, id);
        bool is_model = predicate->library && !predicate->imported;
        if (!is_model && (g_hash_table_contains(watchers->wrapped, predicate->functor->name) ||
                          (watchers->wraps_named && predicate->named))) {
            predicate_make_unknown(predicate, "a goal may table or wrap it");
            predicate->table_of_facts = false;
            predicate->exported = true; /* a wrapper may call the clauses in any way */
        }
    }
}

static bool names_watcher(const Program *program)
{
    return program_uses_name(program, ATOM("call_with_depth_limit")) ||
           program_uses_name(program, ATOM("call_with_inference_limit")) ||
           program_uses_name(program, ATOM("wrap_predicate")) ||
           program_uses_name(program, ATOM("table"));
}

void watchers_conclude(const Loader *loader)
{
    const Program *program = loader->program;
    if (!names_watcher(program))
        return;
    g_autoptr(GHashTable) limited = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) wrapped = g_hash_table_new(NULL, NULL);
    Watchers watchers = {program, limited, wrapped, false, false};
    search_clauses(&watchers, program->directives);
    search_clauses(&watchers, loader->other_directives);
    for (unsigned id = 0; id < program->predicates->len; id++)
        search_clauses(&watchers, ((const Predicate *)program->predicates->pdata[id])->clauses);
    give_up_wrapped(&watchers);
    freeze_limited(&watchers);
}
