#include "annotators/annotator.h"

#include "analyses/cost/cost.h"
#include "annotators/stretch.h"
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

/* Such a goal can be a long loop of builtins alone. */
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

static void leave_goals(Stretch stretch, GPtrArray *steps)
{
    for (unsigned node = stretch.start; node < stretch.end; node++)
        g_ptr_array_add(steps, (void *)stretch_goal(&stretch, node));
}

static const Step *sequence_of(Arena *arena, const GPtrArray *steps)
{
    return step_sequence(arena, (const Step *const *)steps->pdata, steps->len);
}

const Step *annotator_leave(Arena *arena, const Graph *graph, const AnnotatorOptions *options)
{
    g_autoptr(GPtrArray) steps = g_ptr_array_new();
    leave_goals((Stretch){arena, graph, options, 0, graph->node_count}, steps);
    return sequence_of(arena, steps);
}

/* Whether the stretch ends in the one recursive call of a loop, and that call needs the result of
 * heavy work. Overlapping it would cost the loop its constant stack. */
static bool ends_in_waiting_loop(const Stretch *stretch)
{
    const Graph *graph = stretch->graph;
    unsigned last = stretch->end - 1;
    bool waits = false;
    for (unsigned node = stretch->start; node < last; node++)
        waits |= graph_data_edge(graph, node, last) && step_is_heavy(stretch_goal(stretch, node));
    return waits && stretch_ends_in_loop(stretch);
}

static void schedule_stretch(Stretch stretch, GPtrArray *steps)
{
    const Step *step = NULL;
    if (ends_in_waiting_loop(&stretch)) {
        Stretch before_call = stretch;
        before_call.end--;
        step = stretch_schedule(&before_call);
        if (step)
            step = step_then(stretch.arena, step, stretch_goal(&stretch, before_call.end));
    }
    if (!step)
        step = stretch_schedule(&stretch);
    if (step)
        g_ptr_array_add(steps, (void *)step);
    else
        leave_goals(stretch, steps);
}

/* Ends the stretch at a barrier. One that is too long ends where that splits the least: a little
 * before its first heavy goal, so that a run of light goals does not use up the room. */
static unsigned end_of_stretch(const Stretch *stretch)
{
    enum {
        LEAD = 8
    };
    const Graph *graph = stretch->graph;
    const AnnotatorOptions *options = stretch->options;
    unsigned start = stretch->start, end = start;
    while (end < graph->node_count && !graph->nodes[end].barrier && end - start < STRETCH_LIMIT)
        end++;
    if (end - start < STRETCH_LIMIT)
        return MAX(end, start + 1);

    unsigned heavy = start;
    while (heavy < end && options->annotator->weigh(&graph->nodes[heavy], options) < 1)
        heavy++;
    return heavy > start + LEAD ? heavy - LEAD : end;
}

const Step *annotator_schedule(Arena *arena, const Graph *graph, const AnnotatorOptions *options)
{
    AnnotatorOptions here = *options;
    here.no_handles |= graph->conjunction && graph->conjunction->closed;
    if (here.no_handles && here.no_ampersand)
        return annotator_leave(arena, graph, options);

    g_autoptr(GPtrArray) steps = g_ptr_array_new();
    Stretch stretch = {arena, graph, &here, 0, 0};
    for (; stretch.start < graph->node_count; stretch.start = stretch.end) {
        stretch.end = end_of_stretch(&stretch);
        schedule_stretch(stretch, steps);
    }
    return sequence_of(arena, steps);
}
