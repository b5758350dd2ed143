#include "transform/loops/draft.h"

enum {
    LONGEST_CLAUSE = 8000 /* bytes, so that the steps may recurse on any argument of a term */
};

GPtrArray *draft_list(const Draft *draft)
{
    GPtrArray *list = g_ptr_array_new();
    g_ptr_array_add(draft->lists, list);
    return list;
}

const Term *draft_variable(Draft *draft, const char *name)
{
    return term_new_variable(draft->arena, name, draft->variable_count++);
}

const Parameter *draft_parameter(const Draft *draft, const Term *term, ParameterRole role)
{
    for (unsigned i = 0; i < draft->loop->parameter_count; i++) {
        const Parameter *parameter = &draft->loop->parameters[i];
        if (parameter->role == role && (parameter->now == term || parameter->next == term))
            return parameter;
    }
    return NULL;
}

bool draft_is_input(const Draft *draft, const Term *variable)
{
    for (unsigned i = 0; i < draft->loop->parameter_count; i++)
        if (draft->loop->parameters[i].element == variable)
            return true;
    return draft_parameter(draft, variable, PARAMETER_FIXED) ||
           draft_parameter(draft, variable, PARAMETER_COUNTER) ||
           draft_parameter(draft, variable, PARAMETER_LIST);
}

Parameter *draft_argument(const Draft *draft, unsigned argument)
{
    return &draft->loop->parameters[argument - draft->first_argument + draft->loop->closure_size];
}

Known *draft_known(const Draft *draft, unsigned argument)
{
    return &draft->known[draft_argument(draft, argument) - draft->loop->parameters];
}

/* In fib(I, F) the estimate may be that for the counter's first value, which says nothing of the
 * later ones. So a cost that grows with an argument is taken to be worth a loop. */
double goal_cost(const Draft *draft, const Goal *goal)
{
    const Cost *cost = costs_of_goal(draft->costs, goal);
    if (cost->argument != NO_ARGUMENT && cost->class == COST_EXPONENTIAL)
        return COST_LARGE;
    bool grows = cost->argument != NO_ARGUMENT && cost->measure == MEASURE_VALUE &&
                 cost->class > COST_LOGARITHMIC;
    return grows ? MAX(cost->estimate, draft->least_work) : cost->estimate;
}

bool clause_is_plain(const Clause *clause)
{
    Span span = clause->sentence.span;
    return !clause->annotated && !clause->sentence.opaque &&
           span.end - span.start <= LONGEST_CLAUSE;
}

void draft_add_advance(const Draft *draft, const Goal *goal, Advance advance)
{
    g_hash_table_insert(draft->advances, (void *)goal,
                        arena_copy(draft->arena, &advance, sizeof advance));
}
