/* The graph as a data structure, and the rule for order edges. dependencies.c fills one in. */
#include "analyses/graph_details.h"

Graph *graph_new(unsigned node_count)
{
    Arena *arena = arena_new();
    Graph *graph = ARENA_NEW(arena, Graph);
    graph->arena = arena;
    graph->nodes = ARENA_ARRAY(arena, Node, node_count);
    graph->node_count = node_count;
    graph->edges = g_array_new(false, false, sizeof(Edge));
    graph->details = ARENA_NEW(arena, struct GraphDetails);
    graph->details->data_edges = ARENA_ARRAY(arena, unsigned, (size_t)node_count *node_count);
    graph->details->order_edges = ARENA_ARRAY(arena, unsigned, (size_t)node_count *node_count);
    for (unsigned i = 0; i < node_count; i++)
        graph->nodes[i] = (Node){.publishable = true, .reaches_recursion = true};
    return graph;
}

void graph_free(Graph *graph)
{
    if (!graph)
        return;
    g_array_unref(graph->edges);
    arena_free(graph->arena);
}

void graph_add_edge(Graph *graph, Edge edge)
{
    g_assert(edge.from < edge.to && edge.to < graph->node_count);
    struct GraphDetails *details = graph->details;
    unsigned *places = edge.kind == EDGE_ORDER ? details->order_edges : details->data_edges;
    unsigned *place = &places[edge.from * graph->node_count + edge.to];
    if (edge.condition.test_count == 0)
        edge.condition = condition_impossible;
    if (*place == 0)
        *place = g_array_set_size(graph->edges, graph->edges->len + 1)->len;
    g_array_index(graph->edges, Edge, *place - 1) = edge;
}

static const Edge *find_edge(const Graph *graph, const unsigned *places, unsigned from, unsigned to)
{
    unsigned place = places[from * graph->node_count + to];
    return place ? &g_array_index(graph->edges, Edge, place - 1) : NULL;
}

const Edge *graph_data_edge(const Graph *graph, unsigned from, unsigned to)
{
    return find_edge(graph, graph->details->data_edges, from, to);
}

const Edge *graph_order_edge(const Graph *graph, unsigned from, unsigned to)
{
    return find_edge(graph, graph->details->order_edges, from, to);
}

static bool may_diverge(Behaviour behaviour)
{
    return behaviour.may_throw || behaviour.may_loop;
}

static bool may_not_answer(Behaviour behaviour)
{
    return behaviour.may_fail || may_diverge(behaviour);
}

static bool exposes_effects(Behaviour one, Behaviour other)
{
    return behaviour_has_effects(one) &&
           (behaviour_has_effects(other) || may_not_answer(other) || other.may_repeat);
}

/* The later goal runs again for each answer of the earlier, and by then the state may be another.
 */
static bool reads_again(Behaviour one, Behaviour other)
{
    return one.may_repeat && (other.effects & EFFECT_READS);
}

bool graph_order_reason(Behaviour earlier, Behaviour later, bool keep_answer_order,
                        EdgeReason *reason)
{
    if (exposes_effects(earlier, later) || exposes_effects(later, earlier))
        *reason = REASON_EFFECTS;
    else if ((may_diverge(earlier) && may_not_answer(later)) ||
             (may_diverge(later) && may_not_answer(earlier)))
        *reason = REASON_TERMINATION;
    else if (keep_answer_order && earlier.may_repeat && later.may_repeat)
        *reason = REASON_ANSWERS;
    else if (reads_again(earlier, later) || reads_again(later, earlier))
        *reason = REASON_STATE;
    else
        return false;
    return true;
}

void graph_add_order_edges(Graph *graph, bool keep_answer_order)
{
    for (unsigned from = 0; from < graph->node_count; from++) {
        for (unsigned to = from + 1; to < graph->node_count; to++) {
            Edge edge = {from, to, .kind = EDGE_ORDER};
            if (graph_order_reason(graph->nodes[from].behaviour, graph->nodes[to].behaviour,
                                   keep_answer_order, &edge.reason))
                graph_add_edge(graph, edge);
        }
    }
}

const Variable *graph_variable(const Graph *graph, unsigned index)
{
    return graph->conjunction->clause->sentence.variables[index]->variable;
}

void graph_blame(const Graph *graph, Edge *edge, VarSet variables)
{
    edge->variables = ARENA_ARRAY(graph->arena, const Variable *, varset_count(variables));
    edge->variable_count = 0;
    for (unsigned variable; varset_take(&variables, &variable);)
        edge->variables[edge->variable_count++] = graph_variable(graph, variable);
}

const char *edge_reason_name(EdgeReason reason)
{
    static const char *const names[] = {
        [REASON_SHARING] = "sharing", [REASON_TYPE] = "type",
        [REASON_STATE] = "state",     [REASON_BARRIER] = "barrier",
        [REASON_EFFECTS] = "effects", [REASON_TERMINATION] = "termination",
        [REASON_ANSWERS] = "answers",
    };
    return names[reason];
}
