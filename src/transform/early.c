#include "transform/early.h"

#include "annotators/segment.h"

/* SWI-Prolog finds a published goal's later answers by running it again, in the state of that time.
 * It does so for any choice point, even one that holds no answer. */
bool early_may_reread(const Node *node, const Target *target)
{
    return target->recomputes && (node->reads_before_write || node->reads_before_return);
}

Early early_start(const Node *node, const Target *target)
{
    if (node->barrier || early_may_reread(node, target) ||
        (!target->has_safety_net && behaviour_has_unheld_effects(node->behaviour)))
        return EARLY_FORBIDDEN;
    return node->expects_effect || node->only_prints || node->only_looks_up ? EARLY_WASTED
                                                                            : EARLY_PAYS;
}

Node early_within_search(const Node *node, const Target *target)
{
    Node operand = *node;
    if (target->checks_tables) {
        operand.behaviour.effects &= ~node->effects_of_added_rules;
        operand.reads_before_return = false;
    }
    return operand;
}

/* A loop with effects may be meant to go on for ever, and only a last call keeps its stack
 * constant. Its iterations are overlapped in blocks, if at all; see loops/loops.h. */
static bool goes_round_with_effects(const Graph *graph, unsigned node)
{
    Segment whole = {.graph = graph, .end = graph->node_count};
    return node + 1 == graph->node_count && behaviour_has_effects(graph->nodes[node].behaviour) &&
           segment_ends_in_loop(&whole);
}

void early_mark_publishable(Graph *graph, const Target *target)
{
    for (unsigned i = 0; i < graph->node_count; i++) {
        Node *node = &graph->nodes[i];
        node->publishable =
            early_start(node, target) == EARLY_PAYS && !goes_round_with_effects(graph, i);
    }
}
