#include "annotators/annotator.h"

#include "analyses/cost/cost.h"
#include "annotators/segment.h"
#include "program/builtins.h"

const Annotator annotators[] = {
    {"uudg", "publish early and join late", annotate_uudg, weigh_by_work, false, false},
    {"uoudg", "the same, moving no goal", annotate_uoudg, weigh_by_work, false, true},
    {"udg", "nested & alone, moving goals", annotate_udg, weigh_by_work, true, false},
    {"mel", "the longest runs of &, with run-time tests", annotate_mel, weigh_by_work, true, true},
    {"umel", "the same, with no tests", annotate_umel, weigh_by_work, true, true},
    {"king-soper", "a thread for each non-linear goal", annotate_king_soper, weigh_by_class, false,
     false},
    {"balanced", "chains and independent units", annotate_balanced, weigh_by_work, true, false},
    {0},
};

/* findall/3 and its kin can be heavy even if they call only builtins, such as between/3. */
static bool is_all_solutions(const Goal *goal)
{
    Rule rule = goal && goal->kind == GOAL_META ? goal->builtin->rule : RULE_SIGNATURE;
    return rule == RULE_FINDALL || rule == RULE_AGGREGATE || rule == RULE_BAGOF ||
           rule == RULE_FORALL;
}

/* With no estimate of its cost, a goal is heavy if it can recurse. */
Weight weigh_by_work(const Node *node, const AnnotatorOptions *options)
{
    if (node->builtin && (options->grain == 0 || !is_all_solutions(node->goal)))
        return 0;
    if (options->grain == 0)
        return 1;
    if (node->cost >= COST_LARGE)
        return MAX(node->cost / options->grain, 1);
    return node->cost > 0 ? node->cost / options->grain : node->reaches_recursion;
}

static void leave_goals(Segment segment, GPtrArray *steps)
{
    for (unsigned node = segment.start; node < segment.end; node++)
        g_ptr_array_add(steps, (void *)segment_goal(&segment, node));
}

static const Schedule *sequence_of(Arena *arena, const GPtrArray *steps)
{
    return schedule_sequence(arena, (const Schedule *const *)steps->pdata, steps->len);
}

const Schedule *annotator_leave(Arena *arena, const Graph *graph, const AnnotatorOptions *options)
{
    g_autoptr(GPtrArray) steps = g_ptr_array_new();
    leave_goals((Segment){arena, graph, options, 0, graph->node_count}, steps);
    return sequence_of(arena, steps);
}

/* Whether the segment ends in the one recursive call of a loop, and that call needs the result of
 * heavy work. Overlapping it would cost the loop its constant stack. */
static bool ends_in_waiting_loop(const Segment *segment)
{
    const Graph *graph = segment->graph;
    unsigned last = segment->end - 1;
    bool waits = false;
    for (unsigned node = segment->start; node < last; node++)
        waits |=
            graph_data_edge(graph, node, last) && schedule_is_heavy(segment_goal(segment, node));
    return waits && segment_ends_in_loop(segment);
}

static void schedule_segment(Segment segment, GPtrArray *steps)
{
    const Schedule *step = NULL;
    if (ends_in_waiting_loop(&segment)) {
        Segment before_call = segment;
        before_call.end--;
        step = segment_schedule(&before_call);
        if (step)
            step = schedule_then(segment.arena, step, segment_goal(&segment, before_call.end));
    }
    if (!step)
        step = segment_schedule(&segment);
    if (step)
        g_ptr_array_add(steps, (void *)step);
    else
        leave_goals(segment, steps);
}

/* A segment ends at a barrier. If that is more than SEGMENT_LIMIT goals away, it ends a little
 * before its first heavy goal, so that the next segment has room for the heavy goals together. */
static unsigned end_of_segment(const Segment *segment)
{
    enum {
        LEAD = 8
    };
    const Graph *graph = segment->graph;
    const AnnotatorOptions *options = segment->options;
    unsigned start = segment->start, end = start;
    while (end < graph->node_count && !graph->nodes[end].barrier && end - start < SEGMENT_LIMIT)
        end++;
    if (end - start < SEGMENT_LIMIT)
        return MAX(end, start + 1);

    unsigned heavy = start;
    while (heavy < end && options->annotator->weigh(&graph->nodes[heavy], options) < 1)
        heavy++;
    return heavy > start + LEAD ? heavy - LEAD : end;
}

const Schedule *annotator_schedule(Arena *arena, const Graph *graph,
                                   const AnnotatorOptions *options)
{
    AnnotatorOptions here = *options;
    here.no_handles |= graph->conjunction && graph->conjunction->closed;
    if (here.no_handles && here.no_ampersand)
        return annotator_leave(arena, graph, options);

    g_autoptr(GPtrArray) steps = g_ptr_array_new();
    Segment segment = {arena, graph, &here, 0, 0};
    for (; segment.start < graph->node_count; segment.start = segment.end) {
        segment.end = end_of_segment(&segment);
        schedule_segment(segment, steps);
    }
    return sequence_of(arena, steps);
}
