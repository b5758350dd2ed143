#include "annotators/early.h"

#include "annotators/stretch.h"

/* SWI-Prolog finds a published goal's later answers by running it again, in the state of that time.
 * It does so for any choice point, even one that holds no answer. */
Early early_start(const Node *node, Target target)
{
    if (node->barrier || (target == TARGET_SWI && node->reads_before_write) ||
        (target != TARGET_ANDRUN && behaviour_has_unheld_effects(node->behaviour)))
        return EARLY_FORBIDDEN;
    return node->expects_effect || node->only_prints ? EARLY_WASTED : EARLY_PAYS;
}

/* A loop with effects may be meant to go on for ever, and only a last call keeps its stack
 * constant. Its iterations are overlapped in blocks, if at all; see loops/loops.h. */
static bool goes_round_with_effects(const Graph *graph, unsigned node)
{
    Stretch whole = {.graph = graph, .end = graph->node_count};
    return node + 1 == graph->node_count && behaviour_has_effects(graph->nodes[node].behaviour) &&
           stretch_ends_in_loop(&whole);
}

void early_mark_publishable(Graph *graph, Target target)
{
    for (unsigned i = 0; i < graph->node_count; i++)
        graph->nodes[i].publishable = early_start(&graph->nodes[i], target) == EARLY_PAYS &&
                                      !goes_round_with_effects(graph, i);
}
