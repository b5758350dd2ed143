/* Sjöland's balanced expressions (Generating AND-parallel Execution Expressions, section 3).
 *
 * The graph is rewritten until its forks and joins nest. Goals in a row become a chain. Chains
 * between the same neighbours become an independent unit, which loses nothing. When none is left,
 * the chains that wait for nothing become a unit, and all the rest waits for it. With a before b,
 * and a and c before d:
 *
 *     a, b, c, d        becomes        a & c, b & d
 */
#include "annotators/annotator.h"

/* The paper's arcs are the data edges that no longer path implies. */
static TaskSet syncs_in(const TaskGraph *graph, unsigned task)
{
    TaskSet incoming = graph->waits_for[task];
    return incoming & ~tasks_reached(graph->waits_for, incoming, graph->tasks);
}

static TaskSet syncs_out(const TaskGraph *graph, unsigned task)
{
    TaskSet outgoing = tasks_related_to(graph->waits_for, task_set_of(task), graph->tasks);
    return outgoing & ~tasks_reaching(graph->waits_for, outgoing, graph->tasks);
}

/* Definition 2, and a node that order edges keep from joining its predecessor. */
static bool is_start_node(const TaskGraph *graph, unsigned task)
{
    TaskSet in = syncs_in(graph, task);
    return task_set_size(in) != 1 || task_set_size(syncs_out(graph, task_set_first(in))) > 1 ||
           !tasks_can_merge(graph, in | task_set_of(task));
}

/* Steps 1 and 2. Afterwards each task is a chain. */
static void build_chains(TaskGraph *graph)
{
    FOR_EACH_TASK (task, graph->tasks) {
        if (is_start_node(graph, task))
            continue;
        unsigned chain = task_set_first(syncs_in(graph, task));
        tasks_merge(graph, task_set_of(chain) | task_set_of(task),
                    schedule_then(graph->arena, graph->step[chain], graph->step[task]));
    }
}

/* Schedule 3. Returns whether it found chains with common synchronisations. */
static bool build_independent_unit(TaskGraph *graph)
{
    TaskRelation in = {0}, out = {0};
    FOR_EACH_TASK (chain, graph->tasks) {
        in[chain] = syncs_in(graph, chain);
        out[chain] = syncs_out(graph, chain);
    }
    FOR_EACH_TASK (chain, graph->tasks) {
        TaskSet unit = task_set_of(chain);
        FOR_EACH_TASK (other, graph->tasks)
            if (in[other] == in[chain] && out[other] == out[chain] &&
                tasks_can_merge(graph, unit | task_set_of(other)))
                unit |= task_set_of(other);
        if (task_set_size(unit) > 1) {
            tasks_merge(graph, unit, tasks_in_parallel(graph, unit));
            return true;
        }
    }
    return false;
}

/* Schedule 4: the chains with no incoming arcs, but for those that must follow a chain with some.
 */
static TaskSet unsynchronised_chains(const TaskGraph *graph)
{
    TaskSet sources = tasks_sources(graph->waits_for, graph->tasks);
    return sources & ~tasks_reaching(graph->follows, graph->tasks & ~sources, graph->tasks);
}

const Schedule *annotate_balanced(TaskGraph *graph)
{
    tasks_start_local_ones_in_place(graph);
    const Schedule *units[TASK_LIMIT];
    unsigned count = 0;
    while (graph->tasks) {
        do
            build_chains(graph);
        while (build_independent_unit(graph));

        TaskSet unit = unsynchronised_chains(graph);
        units[count++] = tasks_in_parallel(graph, unit);
        tasks_remove(graph, unit);
    }
    return schedule_sequence(graph->arena, units, count);
}
