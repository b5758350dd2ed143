#include "annotators/check.h"

#include "annotators/timeline.h"

static bool has_test(Condition condition, Test wanted)
{
    for (unsigned i = 0; i < condition.test_count; i++) {
        Test test = condition.tests[i];
        bool left = test.left == wanted.left, right = test.left == wanted.right;
        if (test.kind == wanted.kind &&
            (test.kind == TEST_INDEP
                 ? (left && test.right == wanted.right) || (right && test.right == wanted.left)
                 : left))
            return true;
        if (test.kind == TEST_GROUND && wanted.kind == TEST_INDEP && (left || right))
            return true;
    }
    return false;
}

static bool has_tests(Condition condition, Condition wanted)
{
    for (unsigned i = 0; i < wanted.test_count; i++)
        if (!has_test(condition, wanted.tests[i]))
            return false;
    return !wanted.impossible;
}

/* Whether the two goals of an edge overlap only after tests that make it disappear. */
static bool is_tested(const Graph *graph, const Timeline *timeline, const Edge *edge)
{
    const Schedule *guard = timeline->events[edge->from].guard;
    if (!guard || guard != timeline->events[edge->to].guard)
        return false;
    unsigned point = 0;
    while (timeline->events[point].guard != guard)
        point++;
    Condition needed = graph_condition(graph, point, edge->from, edge->to);
    return has_tests(guard->condition, needed) ||
           has_tests(guard->condition, graph_conjoin(graph, point, guard->condition, needed));
}

/* The event that must end before a goal may use the results of a node. */
static unsigned completion(const Graph *graph, const Timeline *timeline, unsigned node)
{
    unsigned chain = graph->nodes[node].chain;
    bool renamed = chain && timeline->events[timeline_back_binding(timeline, chain)].runs;
    return renamed ? timeline_back_binding(timeline, chain) : node;
}

static const char *edge_fault(const Graph *graph, const Timeline *timeline, const Edge *edge)
{
    if (timeline->events[edge->from].place > timeline->events[edge->to].place)
        return "has moved before";
    if (edge->kind == EDGE_ORDER)
        return NULL;

    unsigned awaited = completion(graph, timeline, edge->from);
    if (awaited != edge->from && awaited == completion(graph, timeline, edge->to)) {
        if (edge->kind == EDGE_NON_STRICT)
            return NULL;
        awaited = edge->from;
    }
    bool waits = timeline_precedes(timeline, awaited, edge->to);
    return waits || is_tested(graph, timeline, edge) ? NULL : "does not wait for";
}

static const char *node_fault(const Graph *graph, const Timeline *timeline, unsigned node)
{
    const Event *event = &timeline->events[node];
    unsigned back_binding = completion(graph, timeline, node);
    if (event->runs != 1 || timeline->events[back_binding].runs != 1)
        return "does not run exactly once";
    if (event->published && !graph->nodes[node].publishable)
        return "is published, and must not be";
    if (event->opaque && graph->nodes[node].barrier)
        return "is a barrier inside an annotation";
    if (back_binding != node && !timeline_precedes(timeline, node, back_binding))
        return "may still be running when its renamed variables are unified";
    return NULL;
}

static const char *promise_fault(const Timeline *timeline, const Schedule *schedule,
                                 const Annotator *annotator)
{
    if (annotator->fork_join && schedule_contains(schedule, SCHEDULE_FORK))
        return "a fork-join algorithm wrote &>";
    for (unsigned node = 1; annotator->keeps_order && node < timeline->node_count; node++)
        if (timeline->events[node - 1].place > timeline->events[node].place)
            return "an algorithm that keeps the order moved a goal";
    return NULL;
}

char *schedule_check(const Graph *graph, const Schedule *schedule, const Annotator *annotator)
{
    g_autoptr(Timeline) timeline = timeline_new(graph, schedule);
    if (timeline->unmatched)
        return g_strdup("the forks and joins do not match");
    for (unsigned node = 0; node < graph->node_count; node++) {
        const char *fault = node_fault(graph, timeline, node);
        if (fault)
            return g_strdup_printf("goal %u %s", node + 1, fault);
    }
    for (unsigned i = 0; i < graph->edges->len; i++) {
        const Edge *edge = &g_array_index(graph->edges, Edge, i);
        const char *fault = edge_fault(graph, timeline, edge);
        if (fault)
            return g_strdup_printf("goal %u %s goal %u", edge->to + 1, fault, edge->from + 1);
    }
    return g_strdup(promise_fault(timeline, schedule, annotator));
}
