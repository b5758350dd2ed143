/* UUDG, the unrestricted annotator that may move goals (Casas's thesis, Figure 4.6).
 *
 * It publishes each goal as soon as its inputs are ready, and joins as few goals as will let one
 * more start. With a before b, and a and c before d, which no use of `&` can express:
 *
 *     a, b, c, d        becomes        c &> H1, a, b &> H2, H1 <&, d, H2 <&
 *
 * The thesis has data edges only. Here a goal is joined only after the goals that it follows, so
 * those count among the goals to be joined. And where the thesis counts goals, this weighs them: it
 * waits for the least work that will let a goal start (section 4.3). */
#include "annotators/annotator.h"
#include "annotators/unrestricted.h"

/* Without a grain, all goals are taken to cost the same. */
static Weight load_of(const TaskGraph *graph, TaskSet set)
{
    return graph->options->grain == 0 ? task_set_size(set) : tasks_weight(graph, set);
}

/* The smallest set in Dep, the leftmost among equals; every task if Dep is empty. */
static TaskSet choose_join(const TaskGraph *graph, TaskSet independent)
{
    TaskSet join = graph->tasks;
    FOR_EACH_TASK (task, graph->tasks & ~independent) {
        TaskSet incoming = graph->waits_for[task];
        incoming |= tasks_reached(graph->follows, incoming, graph->tasks);
        if (!(incoming & ~independent) && load_of(graph, incoming) < load_of(graph, join))
            join = incoming;
    }
    return join;
}

/* One task that would be joined as soon as it was forked, and so had better run here. */
static TaskSet choose_sequential(const Body *body, TaskSet join)
{
    const TaskGraph *graph = body->graph;
    TaskSet ready = tasks_sources(graph->follows, join) & ~body->published;
    TaskSet local = ready & ~tasks_where(graph, schedule_is_publishable);
    return ready ? task_set_of(tasks_best_local(graph, local ? local : ready)) : 0;
}

const Schedule *annotate_uudg(TaskGraph *graph)
{
    Body body = {.graph = graph};
    while (graph->tasks) {
        /* A light goal is over at once, and may be a guard or release a heavy one. */
        TaskSet light =
            tasks_sources(graph->follows, graph->tasks) & ~tasks_where(graph, schedule_is_heavy);
        if (light) {
            body_place(&body, light);
            continue;
        }
        body_group_chains(&body);
        TaskSet independent = tasks_sources(graph->waits_for, graph->tasks);
        TaskSet join = choose_join(graph, independent);
        TaskSet sequential = choose_sequential(&body, join);
        body_fork(&body, independent & ~sequential);
        body_place(&body, sequential);
        body_place(&body, join & ~sequential);
    }
    return body_finish(&body);
}
