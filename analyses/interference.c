#include "analyses/interference.h"

#include "analyses/graph_details.h"

typedef struct GoalSide {
    VarSet variables;
    VarSet used; /* those that it does more with than store */
} GoalSide;

static GoalSide side_of(const GPtrArray *graphs, GoalRange range)
{
    const Graph *graph = g_ptr_array_index(graphs, range.conjunction->id);
    GoalSide side = {0};
    for (unsigned node = range.start; graph && node < range.end; node++) {
        const NodeFacts *facts = &graph->details->facts[node];
        Arguments arguments = facts->layout->arguments;
        varset_add(&side.variables, facts->layout->variables);
        if (!facts->stored)
            varset_add(&side.used, facts->layout->variables);
        for (unsigned i = 0; i < arguments.count; i++)
            if (!(facts->stored & position(i)))
                varset_add(&side.used, arguments.items[i].variables);
    }
    return side;
}

static VarSet tested_for_independence(const Clause *clause)
{
    VarSet tested = {0};
    for (unsigned id = 0; id < clause->goal_count; id++)
        if (term_is(clause->goals[id]->call, FUNCTOR("indep", 2)))
            varset_add(&tested, argument_of(clause->goals[id]->call).variables);
    return tested;
}

/* An unbound variable is in exactly one group. If every group that it could be in has the other
 * variable too, they surely share. */
static bool surely_within(const Sharing *sharing, unsigned unbound, unsigned other)
{
    return varset_has(sharing->free, unbound) &&
           varset_is_empty(sharing_reach(sharing, varset_of(unbound), varset_of(other)));
}

static Certainty certainty_of(const Sharing *sharing, unsigned one, unsigned other)
{
    if (surely_within(sharing, one, other) || surely_within(sharing, other, one))
        return INTERFERENCE_SURE;
    return one == other ? INTERFERENCE_BY_NAME : INTERFERENCE_BY_ALIAS;
}

Interference interference_between(const GPtrArray *graphs, GoalRange point, GoalRange one,
                                  GoalRange other)
{
    const Graph *graph = g_ptr_array_index(graphs, point.conjunction->id);
    const Sharing *sharing = graph ? graph->details->facts[point.start].sharing : NULL;
    Interference worst = {INTERFERENCE_NONE, NULL, NULL};
    if (!sharing)
        return worst;
    GoalSide left = side_of(graphs, one), right = side_of(graphs, other);
    VarSet tested = tested_for_independence(point.conjunction->clause);
    for (unsigned first; varset_take(&left.variables, &first);) {
        VarSet partners =
            varset_common(sharing_reach(sharing, varset_of(first), (VarSet){0}),
                          varset_has(left.used, first) ? right.variables : right.used);
        if (varset_has(tested, first))
            varset_remove(&partners, tested);
        for (unsigned second; varset_take(&partners, &second);) {
            Certainty certainty = certainty_of(sharing, first, second);
            if (certainty > worst.certainty)
                worst = (Interference){certainty, graph_variable(graph, first),
                                       graph_variable(graph, second)};
        }
    }
    return worst;
}
