#include "transform/search/alternatives.h"

#include "program/builtins.h"

#include <string.h>

enum {
    MOST_COMPARED = 16, /* later clauses that each clause is compared with */
    LEAST_MOVES = 4,    /* guarded clauses that look more like the moves of a game than cases */
};

/* How the inputs of two heads compare. */
typedef struct Match {
    bool clash;
    bool earlier_is_case; /* it has a constant where the later one has a variable */
    bool later_is_case;
} Match;

static void match_terms(const Term *earlier, const Term *later, Match *match)
{
    while (earlier->kind == TERM_COMPOUND && term_is(later, earlier->functor)) {
        unsigned last = term_arity(earlier) - 1;
        for (unsigned i = 0; i < last; i++)
            match_terms(earlier->args[i], later->args[i], match);
        earlier = earlier->args[last];
        later = later->args[last];
    }
    if (earlier->kind != TERM_VARIABLE && later->kind != TERM_VARIABLE)
        match->clash |= !term_equal(earlier, later);
    else if (earlier->kind != TERM_VARIABLE)
        match->earlier_is_case |= earlier->kind != TERM_COMPOUND;
    else if (later->kind != TERM_VARIABLE)
        match->later_is_case |= later->kind != TERM_COMPOUND;
}

static bool is_input(Positions outputs, unsigned argument)
{
    return argument >= MOST_ARGUMENTS || !(outputs & position(argument));
}

static void count_occurrence(const Term *occurrence, void *counts)
{
    ((unsigned *)counts)[occurrence->variable->index]++;
}

static bool compares_inputs(const Clause *clause, Positions outputs)
{
    g_autofree unsigned *counts = g_new0(unsigned, clause->sentence.variable_count + 1);
    for (unsigned i = 0; i < term_arity(clause->head); i++)
        if (is_input(outputs, i))
            term_each_variable(clause->head->args[i], count_occurrence, counts);
    for (unsigned i = 0; i < clause->sentence.variable_count; i++)
        if (counts[i] > 1)
            return true;
    return false;
}

/* Whether it starts with a test. With no outputs at all, a test may as well fill holes. */
static bool is_guarded(const Usage *usage, const Clause *clause, Positions outputs)
{
    const Goal *first = clause->goal_count > 0 ? clause->body->goals[0] : NULL;
    if (first && !usage_of_goal(usage, clause, first)->outputs &&
        !goal_recurses(first, clause->predicate))
        return true;
    return outputs && compares_inputs(clause, outputs);
}

/* -1 for `<` and `=<`, 1 for `>` and `>=`, and 0 if the clause starts with neither. */
static int direction_of_guard(const Clause *clause)
{
    const Goal *first = clause->goal_count > 0 ? clause->body->goals[0] : NULL;
    if (!first || first->kind != GOAL_BUILTIN || first->builtin->rule != RULE_COMPARE)
        return 0;
    const char *name = first->builtin->name;
    return (strchr(name, '>') != NULL) - (strchr(name, '<') != NULL);
}

static bool clause_recurses(const Clause *clause)
{
    for (unsigned i = 0; i < clause->body->goal_count; i++)
        if (goal_recurses(clause->body->goals[i], clause->predicate))
            return true;
    return false;
}

static bool starts_with_recursion(const Clause *clause)
{
    const Goal *first = clause->goal_count > 0 ? clause->body->goals[0] : NULL;
    return first && first->kind == GOAL_CALL && !first->callee->library &&
           first->callee->reaches_recursion;
}

bool clause_cuts(const Clause *clause)
{
    for (unsigned i = 0; i < clause->body->goal_count; i++)
        if (clause->body->goals[i]->cuts)
            return true;
    return false;
}

bool clauses_are_alternatives(const Usage *usage, const Clause *earlier, const Clause *later)
{
    const Predicate *predicate = earlier->predicate;
    const GoalUsage *calls = usage_of_calls(usage, predicate);
    Positions outputs = calls->outputs;
    Match match = {0};
    for (unsigned i = 0; i < term_arity(earlier->head); i++)
        if (is_input(outputs, i))
            match_terms(earlier->head->args[i], later->head->args[i], &match);
    if (match.clash || match.earlier_is_case != match.later_is_case || clause_cuts(earlier))
        return false;
    /* With no outputs every goal looks like a guard, but the calls of two searches are none. */
    bool both_search = !outputs && starts_with_recursion(earlier) && starts_with_recursion(later);
    if (!is_guarded(usage, earlier, outputs) || (both_search && !predicate->recursive))
        return true;
    /* An answer here if it passes, and then those further on. */
    bool goes_on = !clause_recurses(earlier) && clause_recurses(later);
    /* Take an item or leave it. If one answer will do, that is more often a filter with no cut. */
    bool branches = clause_recurses(earlier) && clause_recurses(later) &&
                    (!outputs || calls->demand == DEMAND_ALL);
    if (!is_guarded(usage, later, outputs))
        return goes_on || branches;
    if (goes_on)
        return direction_of_guard(earlier) * direction_of_guard(later) > 0;
    return !predicate->recursive && predicate->clauses->len >= LEAST_MOVES;
}

bool predicate_has_alternatives(const Usage *usage, const Predicate *predicate)
{
    unsigned count = predicate->clauses->len;
    for (unsigned i = 0; i < count; i++)
        for (unsigned j = i + 1; j < MIN(count, i + 1 + MOST_COMPARED); j++)
            if (clauses_are_alternatives(usage, predicate_clause(predicate, i),
                                         predicate_clause(predicate, j)))
                return true;
    return false;
}
