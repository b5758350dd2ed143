#include "transform/traffic.h"

/* A cell is copied twice, in about half an inference each time, and again at each level of a
 * recursion that hands its goals on. */
static const double LEAST_WORK_A_CELL = 30;

static double costliest_part(const GPtrArray *graphs, const Goal *goal)
{
    double cost = 1;
    for (unsigned i = 0; i < goal->part_count; i++) {
        const Graph *part = g_ptr_array_index(graphs, goal->parts[i]->id);
        for (unsigned j = 0; part && j < part->node_count; j++)
            cost = MAX(cost, part->nodes[j].cost);
    }
    return cost;
}

static bool outweighs_copy(Costs *costs, const GPtrArray *graphs, const Node *node)
{
    const Goal *goal = node->goal;
    if (goal->kind != GOAL_CALL)
        return goal->part_count == 0 || costliest_part(graphs, goal) > 1;
    const Cost *cost = node->callee ? costs_of_variant(costs, node->callee)
                                    : costs_of_predicate(costs, goal->callee);
    return cost->work_a_cell >= LEAST_WORK_A_CELL;
}

/* The parts of a goal come after it, and are done before it. */
void traffic_discount(Costs *costs, const GPtrArray *graphs)
{
    for (unsigned id = graphs->len; id-- > 0;) {
        Graph *graph = g_ptr_array_index(graphs, id);
        for (unsigned i = 0; graph && i < graph->node_count; i++)
            if (!outweighs_copy(costs, graphs, &graph->nodes[i]))
                graph->nodes[i].cost = 1;
    }
}
