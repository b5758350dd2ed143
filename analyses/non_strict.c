/* Non-strict independence. In
 *
 *     qsort(Low, Sorted, [Pivot|Middle]), qsort(High, Middle, Rest)
 *
 * the goals share Middle, but it is unbound and the first only stores it. So the first may as well
 * store a new variable, which is unified with Middle once both have ended.
 *
 * Such pairs link up into chains, as the nonterminals of a grammar rule do. Until the variables of
 * a chain are unified, its goals' results have holes in them, so any other goal that needs one of
 * those results must wait for the whole chain. */
#include "analyses/graph_details.h"

static bool is_unification(const Node *node)
{
    return node->goal->kind == GOAL_BUILTIN && node->goal->builtin->rule == RULE_UNIFY;
}

static bool is_stored_in_one_argument(const NodeFacts *facts, VarSet variables)
{
    Arguments arguments = facts->layout->arguments;
    for (unsigned i = 0; i < arguments.count; i++)
        if ((facts->stored & position(i)) && varset_within(variables, arguments.items[i].variables))
            return true;
    return false;
}

/* The variables to rename in the left goal to make it strictly independent; none if that fails. */
static VarSet renameable(const NodeFacts *left, const NodeFacts *right)
{
    const Sharing *sharing = left->sharing;
    VarSet own = left->layout->variables, other = right->layout->variables;
    VarSet shared = varset_common(varset_common(own, other), sharing->nonground);
    if (!varset_within(shared, sharing->free) || !is_stored_in_one_argument(left, shared) ||
        varset_meets(sharing_reach(sharing, varset_minus(own, shared), (VarSet){0}), other))
        return (VarSet){0};
    VarSet rest = shared;
    for (unsigned variable; varset_take(&rest, &variable);)
        if (varset_meets(sharing_reach(sharing, varset_of(variable), (VarSet){0}), rest))
            return (VarSet){0};
    return shared;
}

/* Whether a goal of the chain, other than `except`, has a data edge to the node. */
static bool depends_on_chain(const Graph *graph, unsigned node, unsigned chain, unsigned except)
{
    for (unsigned i = 0; i < node; i++)
        if (i != except && graph->nodes[i].chain == chain && graph_data_edge(graph, i, node))
            return true;
    return false;
}

/* Links the chain's last goal to the first goal that depends on the chain, if they allow it.
 * Returns that goal, or else `last`. */
static unsigned link_next(Graph *graph, unsigned last)
{
    unsigned chain = graph->nodes[last].chain, next = last + 1;
    while (next < graph->node_count && !depends_on_chain(graph, next, chain, next))
        next++;
    if (next == graph->node_count || depends_on_chain(graph, next, chain, last))
        return last;
    Node *node = &graph->nodes[next];
    if (node->chain || (node->builtin && !is_unification(node)) ||
        graph_data_edge(graph, last, next)->reason != REASON_SHARING)
        return last;
    VarSet variables = renameable(&graph->details->facts[last], &graph->details->facts[next]);
    if (varset_is_empty(variables))
        return last;
    Edge edge = {last, next, EDGE_NON_STRICT, .reason = REASON_SHARING};
    graph_blame(graph, &edge, variables);
    graph_add_edge(graph, edge);
    node->chain = chain;
    return next;
}

static void wait_for_whole_chain(Graph *graph, unsigned last)
{
    unsigned chain = graph->nodes[last].chain;
    for (unsigned node = last + 1; node < graph->node_count; node++) {
        if (!depends_on_chain(graph, node, chain, node))
            continue;
        for (unsigned member = 0; member <= last; member++)
            if (graph->nodes[member].chain == chain && !graph_data_edge(graph, member, node))
                graph_add_edge(graph, (Edge){member, node, EDGE_DATA, .reason = REASON_SHARING});
    }
}

void graph_relax_edges(Graph *graph)
{
    unsigned chain_count = 0;
    for (unsigned first = 0; first < graph->node_count; first++) {
        Node *node = &graph->nodes[first];
        if (node->chain || node->goal->kind != GOAL_CALL)
            continue;
        node->chain = chain_count + 1;
        unsigned last = first;
        for (unsigned next; (next = link_next(graph, last)) != last;)
            last = next;
        if (last == first) {
            node->chain = 0;
        } else {
            chain_count++;
            wait_for_whole_chain(graph, last);
            first = last; /* chains do not interleave, so none waits on a part of another */
        }
    }
}
