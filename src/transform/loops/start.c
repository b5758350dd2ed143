#include "transform/loops/start.h"

#include "transform/loops/versions.h"
#include "transform/new_clause.h"

bool loop_has_untested_calls(const Plan *plan, const Loop *loop)
{
    const PredicatePlan *predicate = plan_of_predicate(plan, loop->predicate);
    return predicate->entry_test || predicate->testing;
}

bool loop_has_start(const Plan *plan, const Loop *loop)
{
    return (loop_has_untested_calls(plan, loop) ? loop->untested_warm_up : loop->warm_up) > 0;
}

typedef struct Starter {
    Arena *arena;
    const Plan *plan;
    const Loop *loop;
    Term *left;  /* the iterations that are still to run in order */
    Term *known; /* whether the call has the loop's modes; NULL if all calls do */
} Starter;

/* A call of a helper, with the arguments of `call`, then `left` unless it is NULL, then `known`. */
static Term *helper_call(const Starter *starter, const char *suffix, const Term *call, Term *left)
{
    const Atom *stem = plan_loop_version(starter->plan, starter->loop)->name;
    g_autofree char *name = g_strconcat(stem->text, suffix, NULL);
    Term *goal = term_renamed(starter->arena, call, atom_intern(name));
    if (left)
        goal = term_with_argument(starter->arena, goal, term_arity(goal), left);
    if (starter->known)
        goal = term_with_argument(starter->arena, goal, term_arity(goal), starter->known);
    return goal;
}

Term *start_call(Arena *arena, const Plan *plan, const Loop *loop, const Term *call, bool has_modes)
{
    Starter starter = {.arena = arena, .plan = plan, .loop = loop};
    if (loop_has_untested_calls(plan, loop))
        starter.known = term_new_atom(arena, has_modes ? ATOM("known") : ATOM("unknown"));
    return helper_call(&starter, "_start", call,
                       term_new_integer(arena, has_modes ? loop->warm_up : loop->untested_warm_up));
}

/* What takes the place of a recursive call. */
static Term *counted_call(const Starter *starter, const Term *call)
{
    Term *fewer = fresh_variable(starter->arena, "Left1");
    return BUILD_TEXT(starter->arena, "( Left > 1 -> Left1 is Left - 1, Again ; Long )",
                      {"Left", starter->left}, {"Left1", fewer},
                      {"Again", helper_call(starter, "_start", call, fewer)},
                      {"Long", helper_call(starter, "_long", call, NULL)});
}

static const Goal *goal_at(const Clause *clause, const Term *term)
{
    for (unsigned id = 0; id < clause->goal_count; id++)
        if (clause->goals[id]->term == term && clause->goals[id]->kind == GOAL_CALL)
            return clause->goals[id];
    return NULL;
}

/* A part of the clause, in which other goals call what they do in the general version. */
static Term *counted_part(const Starter *starter, const Clause *clause, Term *term)
{
    if (term == clause->head)
        return helper_call(starter, "_start", term, starter->left);
    const Goal *goal = goal_at(clause, term);
    if (goal && goal->callee == clause->predicate)
        return counted_call(starter, goal->call);
    const Version *general = plan_of_predicate(starter->plan, clause->predicate)->general;
    const Version *target = goal ? g_hash_table_lookup(general->targets, goal) : NULL;
    if (!target && term->kind != TERM_COMPOUND)
        return term;
    Term *copy = term_renamed(starter->arena, term, target ? target->name : term->functor->name);
    for (unsigned i = 0; i < term_arity(term); i++)
        copy->args[i] = counted_part(starter, clause, term->args[i]);
    return copy;
}

/* foldl/4..6 has no clauses in the text. Whatever is not a list's next cell is left to it. */
static Term *fold_clause(const Starter *starter)
{
    Arena *arena = starter->arena;
    const Functor *functor = starter->loop->predicate->functor;
    Term *now = most_general_call(arena, functor->name, starter->loop->predicate);
    Term *next = term_renamed(arena, now, functor->name);
    Term *step = BUILD(arena, "call", now->args[0]);
    g_autoptr(GPtrArray) tests = g_ptr_array_new();
    unsigned state = functor->arity - 2;
    for (unsigned i = 1; i < state; i++) {
        Term *element = fresh_variable(arena, "X");
        next->args[i] = fresh_variable(arena, "Xs");
        g_ptr_array_add(tests, BUILD(arena, "nonvar", now->args[i]));
        g_ptr_array_add(tests, BUILD(arena, "=", now->args[i],
                                     term_new(arena, functor_list, element, next->args[i])));
        step = term_with_argument(arena, step, i, element);
    }
    next->args[state] = fresh_variable(arena, "Next");
    step = term_with_argument(arena, step, state, now->args[state]);
    step = term_with_argument(arena, step, state + 1, next->args[state]);
    return BUILD_TEXT(arena, "Head :- ( GoesOn -> Step, Again ; Plain )",
                      {"Head", helper_call(starter, "_start", now, starter->left)},
                      {"GoesOn", conjunction_of(arena, tests)}, {"Step", step},
                      {"Again", counted_call(starter, next)}, {"Plain", now});
}

void start_add_clauses(GPtrArray *clauses, Arena *arena, const Plan *plan, const Loop *loop)
{
    Starter starter = {arena, plan, loop, fresh_variable(arena, "Left"),
                       loop_has_untested_calls(plan, loop) ? fresh_variable(arena, "Modes") : NULL};
    if (loop->call) {
        g_ptr_array_add(clauses, fold_clause(&starter));
        return;
    }
    for (unsigned i = 0; i < loop->predicate->clauses->len; i++) {
        const Clause *clause = predicate_clause(loop->predicate, i);
        g_ptr_array_add(clauses, counted_part(&starter, clause, clause->sentence.term));
    }
}
