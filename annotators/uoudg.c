/* UOUDG, the unrestricted annotator that keeps the order (Casas's thesis, Figure 4.9).
 *
 * The pivot is the leftmost goal that still waits for another. The goals to its left are
 * published, and joined as far as the pivot needs. Those to its right are left for later, when
 * they may have become a chain. With a before b, and a and c before d:
 *
 *     a, b, c, d        becomes        a, b & (c, d)
 *
 * A goal's place is its join, so it is the joins that keep the source's order. */
#include "annotators/annotator.h"
#include "annotators/unrestricted.h"

const Schedule *annotate_uoudg(TaskGraph *graph)
{
    tasks_keep_source_order(graph);
    Body body = {.graph = graph};
    while (graph->tasks) {
        TaskSet sequential = task_set_of(task_set_first(graph->tasks));
        TaskSet heavy = tasks_where(graph, schedule_is_heavy);
        if (!(sequential & heavy)) {
            body_place(&body, sequential);
            continue;
        }
        body_group_chains(&body);
        TaskSet independent = tasks_sources(graph->waits_for, graph->tasks);
        TaskSet dependent = graph->tasks & ~independent & heavy;
        TaskSet fork = independent, join = graph->tasks;
        if (dependent) {
            unsigned pivot = task_set_first(dependent);
            unsigned last_input = task_set_last(graph->waits_for[pivot]);
            fork &= task_set_before(pivot);
            join &= task_set_before(last_input + 1);
        }
        body_fork(&body, fork & ~sequential);
        body_place(&body, join);
    }
    return body_finish(&body);
}
