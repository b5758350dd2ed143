/* Turns goals into tasks, and is the only place that knows of non-strict independence.
 *
 * Goals linked by non-strict edges form a chain. To let them overlap, the edges become order edges,
 * and the chain gets one more task, its back-binding, which waits for all its goals and is waited
 * for by all that need them:
 *
 *     q(L, S, [P|M]), q(H, M, R)     becomes     q(L, S, [P|M1]) & q(H, M, R), M1 = M
 *
 * A chain whose goals do not overlap after all is scheduled again without that. */
#include "annotators/segment.h"

#include "annotators/grouping.h"
#include "annotators/timeline.h"

/* The chains to be renamed, each by the last of its nodes: bit 0 is the segment's first node. */
typedef uint64_t ChainEnds;

const Schedule *segment_goal(const Segment *segment, unsigned node)
{
    const AnnotatorOptions *options = segment->options;
    Weight weight = options->annotator->weigh(&segment->graph->nodes[node], options);
    return schedule_goal(segment->arena, segment->graph, node, weight);
}

/* Whether the node ends a chain that lies within the segment and is made of plain calls. */
static bool ends_renamable_chain(const Segment *segment, unsigned last)
{
    const Graph *graph = segment->graph;
    unsigned chain = graph->nodes[last].chain;
    for (unsigned node = 0; chain && node < graph->node_count; node++) {
        const Goal *goal = graph->nodes[node].goal;
        bool nested = node < last && goal && goal->part_count;
        if (graph->nodes[node].chain == chain && (node < segment->start || node > last || nested))
            return false;
    }
    return chain != 0;
}

static ChainEnds renamable_chains(const Segment *segment)
{
    const Conjunction *conjunction = segment->graph->conjunction;
    if (conjunction && conjunction->closed)
        return 0;
    ChainEnds ends = 0;
    for (unsigned node = segment->start; node < segment->end; node++)
        if (task_set_size(ends) < TASK_LIMIT - SEGMENT_LIMIT && ends_renamable_chain(segment, node))
            ends |= task_set_of(node - segment->start);
    return ends;
}

static unsigned chain_of(const TaskGraph *graph, unsigned task)
{
    const Schedule *step = graph->step[task];
    return step->kind == SCHEDULE_GOAL ? graph->goals->nodes[step->node].chain : step->chain;
}

static bool is_renamed(const TaskGraph *graph, unsigned chain)
{
    FOR_EACH_TASK (task, graph->tasks)
        if (graph->step[task]->kind == SCHEDULE_BACK_BINDING && graph->step[task]->chain == chain)
            return true;
    return false;
}

/* Whether a goal outside a chain needs any goal in it. */
static bool needs_chain(const TaskGraph *graph, unsigned task, unsigned chain)
{
    FOR_EACH_TASK (input, graph->waits_for[task])
        if (chain_of(graph, input) == chain)
            return true;
    return false;
}

/* Pairs must come in order of `from`, so that a back-binding comes after the goals of its chain. */
static void link_tasks(TaskGraph *graph, unsigned from, unsigned to)
{
    const Schedule *earlier = graph->step[from], *later = graph->step[to];
    bool waits = false, follows = false;
    if (later->kind == SCHEDULE_BACK_BINDING) {
        waits = chain_of(graph, from) == later->chain;
    } else if (earlier->kind == SCHEDULE_BACK_BINDING) {
        waits = needs_chain(graph, to, earlier->chain);
    } else {
        const Edge *edge = graph_data_edge(graph->goals, earlier->node, later->node);
        waits = edge && !(edge->kind == EDGE_NON_STRICT && is_renamed(graph, chain_of(graph, to)));
        follows = edge || graph_order_edge(graph->goals, earlier->node, later->node);
    }
    graph->waits_for[to] |= waits ? task_set_of(from) : 0;
    graph->follows[to] |= waits || follows ? task_set_of(from) : 0;
}

static bool calls_own_cycle(const Graph *graph, unsigned node)
{
    const Predicate *callee = graph->nodes[node].goal->callee;
    const Predicate *caller = graph->conjunction->clause->predicate;
    return callee && caller && callee->component == caller->component;
}

bool segment_ends_in_loop(const Segment *segment)
{
    const Graph *graph = segment->graph;
    if (!graph->conjunction || segment->end != graph->node_count)
        return false;
    for (unsigned node = segment->start; node < segment->end; node++)
        if (calls_own_cycle(graph, node))
            return node == segment->end - 1;
    return false;
}

/* A goal or a join after the recursive call would cost the loop a frame for each iteration. */
static void keep_last_call_last(TaskGraph *graph, unsigned node)
{
    FOR_EACH_TASK (task, graph->tasks)
        if (graph->step[task]->kind == SCHEDULE_GOAL && graph->step[task]->node == node)
            graph->follows[task] = task_set_before(task);
}

static void build_tasks(TaskGraph *graph, const Segment *segment, ChainEnds renamed)
{
    *graph =
        (TaskGraph){.arena = segment->arena, .goals = segment->graph, .options = segment->options};
    unsigned count = 0;
    for (unsigned node = segment->start; node < segment->end; node++) {
        graph->step[count++] = segment_goal(segment, node);
        if (renamed & task_set_of(node - segment->start))
            graph->step[count++] =
                schedule_back_binding(graph->arena, segment->graph->nodes[node].chain);
    }
    for (unsigned task = 0; task < count; task++)
        graph->tasks |= task_set_of(task);
    for (unsigned to = 0; to < count; to++)
        for (unsigned from = 0; from < to; from++)
            link_tasks(graph, from, to);
    if (segment_ends_in_loop(segment))
        keep_last_call_last(graph, segment->end - 1);
}

static const Schedule *in_sequence(const TaskGraph *graph, TaskSet set)
{
    const Schedule *steps[TASK_LIMIT];
    unsigned count = 0;
    FOR_EACH_TASK (task, set)
        steps[count++] = graph->step[task];
    return schedule_sequence(graph->arena, steps, count);
}

/* Light goals before the first heavy task and after the last stay where they are. */
static const Schedule *schedule_tasks(TaskGraph *graph)
{
    group_light_tasks(graph);
    TaskSet heavy = tasks_where(graph, schedule_is_heavy);
    if (task_set_size(heavy) < 2)
        return NULL;
    TaskSet before = graph->tasks & task_set_before(task_set_first(heavy));
    TaskSet after = graph->tasks & ~heavy & ~task_set_before(task_set_last(heavy));
    const Schedule *steps[] = {in_sequence(graph, before), NULL, in_sequence(graph, after)};
    tasks_remove(graph, before | after);
    steps[1] = graph->options->annotator->schedule(graph);
    return steps[1]->annotated ? schedule_sequence(graph->arena, steps, G_N_ELEMENTS(steps)) : NULL;
}

static ChainEnds overlapping_chains(const Segment *segment, const Schedule *schedule,
                                    ChainEnds ends)
{
    const Graph *graph = segment->graph;
    g_autoptr(Timeline) timeline = timeline_new(graph, schedule);
    ChainEnds overlapping = 0;
    FOR_EACH_TASK (end, ends) {
        unsigned chain = graph->nodes[segment->start + end].chain;
        for (unsigned i = 0; i < graph->edges->len; i++) {
            const Edge *edge = &g_array_index(graph->edges, Edge, i);
            if (edge->kind == EDGE_NON_STRICT && graph->nodes[edge->to].chain == chain &&
                timeline_overlap(timeline, edge->from, edge->to))
                overlapping |= task_set_of(end);
        }
    }
    return overlapping;
}

const Schedule *segment_schedule(const Segment *segment)
{
    for (ChainEnds renamed = renamable_chains(segment);;) {
        TaskGraph graph;
        build_tasks(&graph, segment, renamed);
        const Schedule *schedule = schedule_tasks(&graph);
        if (!renamed)
            return schedule;
        ChainEnds useful = schedule ? overlapping_chains(segment, schedule, renamed) : 0;
        if (useful == renamed)
            return schedule;
        renamed = useful;
    }
}
