#include "views/advice/trial.h"

#include "annotators/timeline.h"

static bool schedule_overlaps(GoalPair pair, const Graph *graph, const Schedule *schedule)
{
    g_autoptr(Timeline) timeline = timeline_new(graph, schedule);
    return timeline_overlap(timeline, pair.earlier, pair.later);
}

static bool would_overlap(GoalPair pair, const Graph *graph, const Annotator *annotator)
{
    g_autoptr(Arena) arena = arena_new();
    PlanOptions options = pair.plan->options;
    options.annotator = annotator;
    return schedule_overlaps(pair, graph, graph_schedule(graph, &options, arena));
}

static Graph *copy_nodes(const Graph *graph)
{
    Graph *copy = graph_new(graph->node_count);
    copy->conjunction = graph->conjunction;
    for (unsigned i = 0; i < graph->node_count; i++)
        copy->nodes[i] = graph->nodes[i];
    return copy;
}

/* Gives the changed nodes the data edges that still apply, and the order edges that they call for.
 * With no facts behind it the copy takes no run-time tests, which makes a trial err towards no. */
static bool try_copy(GoalPair pair, Graph *copy, const Edge *dropped, bool keep_answer_order)
{
    for (unsigned i = 0; i < pair.graph->edges->len; i++) {
        const Edge *edge = &g_array_index(pair.graph->edges, Edge, i);
        const Node *from = &copy->nodes[edge->from], *to = &copy->nodes[edge->to];
        unsigned effects = from->behaviour.effects | to->behaviour.effects;
        bool lapsed =
            (edge->reason == REASON_BARRIER && !from->barrier && !to->barrier) ||
            (edge->reason == REASON_STATE && !(effects & (EFFECT_WRITES | EFFECT_SYSTEM)));
        Edge unconditional = *edge;
        unconditional.condition = (Condition){.impossible = true};
        if (edge->kind != EDGE_ORDER && edge != dropped && !lapsed)
            graph_add_edge(copy, unconditional);
    }
    graph_add_order_edges(copy, keep_answer_order);
    return would_overlap(pair, copy, pair.plan->options.annotator);
}

bool trial_without_cut(GoalPair pair, unsigned cut)
{
    g_autoptr(Graph) copy = copy_nodes(pair.graph);
    copy->nodes[cut].barrier = false;
    copy->nodes[cut].publishable = true;
    return try_copy(pair, copy, NULL, true);
}

bool trial_without_effects(GoalPair pair)
{
    g_autoptr(Graph) copy = copy_nodes(pair.graph);
    for (unsigned i = pair.earlier; i <= pair.later; i++) {
        copy->nodes[i].behaviour.effects &= EFFECT_READS | EFFECT_PRINTS;
        copy->nodes[i].publishable = !copy->nodes[i].barrier;
    }
    return try_copy(pair, copy, NULL, true);
}

bool trial_without_edge(GoalPair pair)
{
    g_autoptr(Graph) copy = copy_nodes(pair.graph);
    return try_copy(pair, copy, graph_data_edge(pair.graph, pair.earlier, pair.later), true);
}

bool trial_if_total(GoalPair pair)
{
    g_autoptr(Graph) copy = copy_nodes(pair.graph);
    for (unsigned i = 0; i < copy->node_count; i++)
        copy->nodes[i].behaviour.may_throw = copy->nodes[i].behaviour.may_loop = false;
    return try_copy(pair, copy, NULL, true);
}

bool trial_in_any_order(GoalPair pair)
{
    g_autoptr(Graph) copy = copy_nodes(pair.graph);
    return try_copy(pair, copy, NULL, false);
}

bool trial_with_annotator(GoalPair pair, const Annotator *annotator)
{
    return would_overlap(pair, pair.graph, annotator);
}

bool trial_under_variant(GoalPair pair, const Variant *variant)
{
    const Conjunction *conjunction = pair.graph->conjunction;
    g_autoptr(Arena) arena = arena_new();
    const Planner planner = plan_planner(pair.plan);
    const ClausePlan *clause = plan_clause(&planner, conjunction->clause, variant, arena, NULL);
    const Graph *graph = g_ptr_array_index(clause->graphs, conjunction->id);
    return graph && schedule_overlaps(pair, graph, clause->schedules[conjunction->id]);
}
