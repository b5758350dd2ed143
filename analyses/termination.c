/* A predicate's recursion ends if one argument shrinks in every recursive call: to the tail of a
 * proper list, or to a smaller integer above a bound. A part of a ground term is not enough,
 * because that term may be cyclic. Mutual recursion is not followed. */
#include "analyses/fixpoint.h"
#include "syntax/comparisons.h"

static bool is_tail(const Term *variable, const Term *list)
{
    if (!term_is(list, functor_list))
        return false;
    while (term_is(list, functor_list))
        list = list->args[1];
    return term_is_same_variable(list, variable);
}

static bool compares_with_integer(const Goal *goal, const Term *counter, Relation direction)
{
    const Term *test = goal->call;
    return goal->kind == GOAL_BUILTIN && comparison_direction(test) == direction &&
           term_is_same_variable(test->args[0], counter) && test->args[1]->kind == TERM_INTEGER;
}

/* Smaller is Counter - Step. */
static bool is_decrement(const Goal *goal, const Term *smaller, const Term *counter)
{
    const Term *call = goal->call;
    if (goal->kind != GOAL_BUILTIN || !term_is(call, FUNCTOR("is", 2)) ||
        !term_is_same_variable(call->args[0], smaller) || !term_is(call->args[1], FUNCTOR("-", 2)))
        return false;
    const Term *step = call->args[1]->args[1];
    return term_is_same_variable(call->args[1]->args[0], counter) && step->kind == TERM_INTEGER &&
           step->integer > 0;
}

/* Whether the first clause takes every small counter, as p(N, _) :- N =< 1, !, ... does. */
static bool first_clause_stops(const Predicate *predicate, unsigned argument)
{
    const Clause *first = predicate_clause(predicate, 0);
    for (unsigned i = 0; i < predicate->functor->arity; i++)
        if (first->head->args[i]->kind != TERM_VARIABLE ||
            first->head->args[i]->variable->index != i)
            return false;
    return !predicate->conditional && !predicate->dynamic && first->body->goal_count >= 2 &&
           first->body->goals[1]->kind == GOAL_CUT &&
           compares_with_integer(first->body->goals[0], first->head->args[argument], LESS);
}

static bool counts_down(const Clause *clause, const Goal *call, unsigned argument)
{
    const Term *counter = clause->head->args[argument];
    bool bounded = clause->number > 0 && first_clause_stops(clause->predicate, argument);
    bool smaller = false;
    for (unsigned i = 0; i < clause->body->goal_count && clause->body->goals[i]->id < call->id;
         i++) {
        const Goal *goal = clause->body->goals[i];
        bounded |= compares_with_integer(goal, counter, GREATER);
        smaller |= is_decrement(goal, goal_as_analysed(call)->args[argument], counter);
    }
    return bounded && smaller;
}

static bool shrinks(const Clause *clause, const Goal *goal, unsigned argument, const Pattern *call)
{
    const Term *before = clause->head->args[argument];
    const Term *after = goal_as_analysed(goal)->args[argument];
    Type type = pattern_type(call, argument);
    return (type_within(type, KIND_LIST) && is_tail(after, before)) ||
           (type_within(type, KIND_INTEGER) && counts_down(clause, goal, argument));
}

static bool always_shrinks(const Predicate *predicate, unsigned argument, const Pattern *call)
{
    for (unsigned i = 0; i < predicate->clauses->len; i++) {
        const Clause *clause = predicate_clause(predicate, i);
        for (unsigned j = 0; j < clause->goal_count; j++) {
            const Goal *goal = clause->goals[j];
            if (goal->kind == GOAL_CALL && goal->callee->component == predicate->component &&
                (goal->callee != predicate || clause->goal_count > MOST_GOALS ||
                 !shrinks(clause, goal, argument, call)))
                return false;
        }
    }
    return true;
}

bool recursion_ends(const Predicate *predicate, const Pattern *call)
{
    for (unsigned i = 0; i < state_types(call)->arity; i++)
        if (always_shrinks(predicate, i, call))
            return true;
    return false;
}
