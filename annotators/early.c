#include "annotators/early.h"

/* SWI-Prolog finds a published goal's later answers by running it again, in the state of that time.
 * It does so for any choice point, even one that holds no answer. */
static bool is_unsafe_on_swi(const Node *node)
{
    return behaviour_has_unheld_effects(node->behaviour) || node->reads_before_write;
}

Early early_start(const Node *node, Target target)
{
    if (node->barrier || (target == TARGET_SWI && is_unsafe_on_swi(node)))
        return EARLY_FORBIDDEN;
    return node->expects_effect || node->only_prints ? EARLY_WASTED : EARLY_PAYS;
}

void early_mark_publishable(Graph *graph, Target target)
{
    for (unsigned i = 0; i < graph->node_count; i++)
        graph->nodes[i].publishable = early_start(&graph->nodes[i], target) == EARLY_PAYS;
}
