/* UDG, the fork-join annotator that may move goals and makes no run-time test (Muthukumar, Bueno,
 * García de la Banda and Hermenegildo, 1999).
 *
 * Take the goals that wait for nothing, and for each other goal the set of those that it depends
 * on. Where two such sets are disjoint, their goals go in different branches of an `&`. Where one
 * holds the other, the goals of the larger come after that `&`. Neither loses any parallelism.
 * Where two merely overlap, no fork-join expression fits the graph, and the sources run first.
 * With a before b, and a and c before d:
 *
 *     a, b, c, d        becomes        (a, b) & c, d
 *
 * That graph fits no expression, and `a & c, b & d` would do as well. Costs decide between the two
 * (Casas's thesis, section 4.3): the second is taken if it ends sooner.
 */
#include "annotators/annotator.h"

enum {
    MOST_TASKS_TRIED_TWICE = 10 /* trying both ways is exponential */
};

/* The branch that a task must be in: with the tasks that it exchanges data with, and with any that
 * order edges would otherwise put both before and after them. */
static TaskSet branch_of(const TaskGraph *graph, TaskSet set, unsigned task)
{
    TaskRelation not_after = {0};
    FOR_EACH_TASK (member, set)
        not_after[member] = graph->follows[member] | task_set_of(member) |
                            tasks_related_to(graph->waits_for, task_set_of(member), set);
    return tasks_reached(not_after, task_set_of(task), set) &
           tasks_reaching(not_after, task_set_of(task), set);
}

/* The tasks of one branch that need every one of its sources. */
static TaskSet common_descendants(const TaskGraph *graph, TaskSet set)
{
    TaskSet common = set;
    FOR_EACH_TASK (source, tasks_sources(graph->waits_for, set))
        common &= tasks_reaching(graph->waits_for, task_set_of(source), set);
    return common;
}

static const Schedule *expression(TaskGraph *graph, TaskSet set);

/* The late tasks, and those that follow them, run after the rest. The graph is left as it was. */
static const Schedule *in_two_parts(TaskGraph graph, TaskSet set, TaskSet late)
{
    TaskSet first = set & ~late & ~tasks_reaching(graph.follows, late, set);
    const Schedule *before = expression(&graph, first);
    return schedule_then(graph.arena, before, expression(&graph, set & ~first));
}

static const Schedule *one_branch(const TaskGraph *graph, TaskSet set)
{
    TaskSet common = common_descendants(graph, set);
    TaskSet dependent = set & ~tasks_sources(graph->waits_for, set);
    const Schedule *usual = in_two_parts(*graph, set, common ? common : dependent);
    if (!common || common == dependent || task_set_size(set) > MOST_TASKS_TRIED_TWICE ||
        graph->options->grain == 0)
        return usual;
    const Schedule *sources_first = in_two_parts(*graph, set, dependent);
    return schedule_span(sources_first, NULL) + 1 < schedule_span(usual, NULL) ? sources_first
                                                                               : usual;
}

static const Schedule *expression(TaskGraph *graph, TaskSet set)
{
    if (task_set_size(set) == 1)
        return graph->step[task_set_first(set)];

    if (branch_of(graph, set, task_set_first(set)) == set)
        return one_branch(graph, set);

    TaskSet branches = 0;
    for (TaskSet rest = set; rest;) {
        TaskSet branch = branch_of(graph, rest, task_set_first(rest));
        branches |= task_set_of(tasks_merge(graph, branch, expression(graph, branch)));
        rest &= ~branch;
    }
    return tasks_in_parallel(graph, branches);
}

const Schedule *annotate_udg(TaskGraph *graph)
{
    tasks_start_local_ones_in_place(graph);
    return expression(graph, graph->tasks);
}
