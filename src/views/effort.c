#include "views/effort.h"

static Effort conjunction_effort(const ClausePlan *plan, const Conjunction *conjunction);

/* A control construct other than & is taken to gain as much as its costliest part does. */
static double speedup_within(const ClausePlan *plan, const Goal *goal)
{
    Effort costliest = {0}, side_by_side = {0};
    for (unsigned i = 0; i < goal->part_count; i++) {
        Effort part = conjunction_effort(plan, goal->parts[i]);
        costliest = part.work > costliest.work ? part : costliest;
        side_by_side = (Effort){side_by_side.work + part.work, MAX(side_by_side.span, part.span)};
    }
    return effort_speedup(goal->kind == GOAL_PARALLEL && !goal->search ? side_by_side : costliest);
}

static bool is_fork_of(const Goal *fork, const Goal *join)
{
    return fork->kind == GOAL_FORK && join->kind == GOAL_JOIN &&
           term_equal(fork->term->args[1], join->term->args[0]);
}

/* The span of a conjunction that the author has annotated. The work of `G &> H` is counted at its
 * join, `H <&`, but starts at the fork. */
static double span_as_written(const Graph *graph, const double *spans)
{
    g_autofree double *starts = g_new0(double, graph->node_count + 1);
    double now = 0;
    for (unsigned i = 0; i < graph->node_count; i++) {
        const Goal *goal = graph->nodes[i].goal;
        starts[i] = now;
        for (unsigned fork = 0; goal->kind == GOAL_JOIN && fork < i; fork++)
            starts[i] = is_fork_of(graph->nodes[fork].goal, goal) ? starts[fork] : starts[i];
        now = MAX(now, starts[i] + spans[i]);
    }
    return now;
}

static Effort effort_of(const ClausePlan *plan, const Graph *graph, const Schedule *schedule)
{
    Effort effort = {0};
    g_autofree double *spans = g_new0(double, graph->node_count + 1);
    for (unsigned i = 0; i < graph->node_count; i++) {
        const Node *node = &graph->nodes[i];
        effort.work += node->cost;
        spans[i] = node->cost / speedup_within(plan, node->goal);
    }
    bool as_written = graph->conjunction && !schedule->annotated;
    effort.span = as_written ? span_as_written(graph, spans) : schedule_span(schedule, spans);
    return effort;
}

static Effort conjunction_effort(const ClausePlan *plan, const Conjunction *conjunction)
{
    const Graph *graph = g_ptr_array_index(plan->graphs, conjunction->id);
    return graph ? effort_of(plan, graph, plan->schedules[conjunction->id]) : (Effort){0};
}

Effort clause_effort(const ClausePlan *plan)
{
    return conjunction_effort(plan, plan->clause->body);
}
