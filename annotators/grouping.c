/* A light goal between two heavy ones would hold the second back until the first had ended,
 * because an order edge usually keeps it after the first. So it is published with one of them:
 *
 *     N > 1, N1 is N - 1, fib(N1, F1), N2 is N - 2, fib(N2, F2), F is F1 + F2
 *     N > 1, (N1 is N - 1, fib(N1, F1)), (N2 is N - 2, fib(N2, F2)), F is F1 + F2
 *
 * A goal joins a group only if that makes no other heavy goal wait for more than it did.
 *
 * Light goals that each need the one before may be heavy together, and are then one heavy task. */
#include "annotators/grouping.h"

static TaskSet inputs_of(const TaskGraph *graph, unsigned task)
{
    return tasks_reached(graph->waits_for, task_set_of(task), graph->tasks);
}

static TaskSet users_of(const TaskGraph *graph, unsigned task)
{
    return tasks_reaching(graph->waits_for, task_set_of(task), graph->tasks);
}

static bool is_light_and_pure(const TaskGraph *graph, unsigned task)
{
    return !schedule_is_heavy(graph->step[task]) && schedule_is_publishable(graph->step[task]);
}

/* Whether the light goal just before a heavy group should become the start of that group. */
static bool prepares(const TaskGraph *graph, unsigned light, unsigned group)
{
    TaskSet heavy = tasks_where(graph, schedule_is_heavy);
    TaskSet other_users = users_of(graph, light) & ~task_set_of(group) & ~users_of(graph, group);
    TaskSet other_inputs = inputs_of(graph, light) & ~inputs_of(graph, group);
    if ((other_users | other_inputs) & heavy)
        return false;
    if (heavy & task_set_before(light))
        return true;
    /* No heavy goal comes earlier, so it delays none. If it can fail, it is a guard, and is better
     * run before anything is published. */
    return graph->waits_for[group] & task_set_of(light) && !graph->step[light]->behaviour.may_fail;
}

/* Whether the light goal just after a heavy group should become the end of that group. */
static bool finishes(const TaskGraph *graph, unsigned light, unsigned group)
{
    TaskSet later = tasks_where(graph, schedule_is_heavy) & ~task_set_before(light);
    TaskSet other_inputs = graph->waits_for[light] & ~inputs_of(graph, group);
    return other_inputs == task_set_of(group) && later & ~users_of(graph, light);
}

static unsigned merge_neighbours(TaskGraph *graph, unsigned left, unsigned right)
{
    return tasks_merge(graph, task_set_of(left) | task_set_of(right),
                       schedule_then(graph->arena, graph->step[left], graph->step[right]));
}

static void take_goals_before(TaskGraph *graph, unsigned group)
{
    for (TaskSet before; (before = graph->tasks & task_set_before(group));) {
        unsigned light = task_set_last(before);
        if (!is_light_and_pure(graph, light) || !prepares(graph, light, group))
            return;
        group = merge_neighbours(graph, light, group);
    }
}

static void take_goals_after(TaskGraph *graph, unsigned group)
{
    for (TaskSet after; (after = graph->tasks & ~task_set_before(group) & ~task_set_of(group));) {
        unsigned light = task_set_first(after);
        if (!is_light_and_pure(graph, light) || !finishes(graph, light, group))
            return;
        merge_neighbours(graph, group, light);
    }
}

/* The light tasks from the first on, for as long as each waits for an earlier one of them and for
 * no heavy task that the first does not wait for. */
static TaskSet light_chain_from(const TaskGraph *graph, unsigned first)
{
    TaskSet foreign = tasks_where(graph, schedule_is_heavy) & ~inputs_of(graph, first);
    TaskSet chain = 0;
    FOR_EACH_TASK (task, graph->tasks & ~task_set_before(first)) {
        if (!is_light_and_pure(graph, task) || inputs_of(graph, task) & foreign ||
            (chain && !(graph->waits_for[task] & chain)))
            break;
        chain |= task_set_of(task);
        if (tasks_weight(graph, chain) >= 1)
            break;
    }
    return chain;
}

static void group_light_chains(TaskGraph *graph)
{
    FOR_EACH_TASK (first, graph->tasks) {
        if (!(graph->tasks & task_set_of(first)) || graph->step[first]->weight == 0)
            continue;
        TaskSet chain = light_chain_from(graph, first);
        if (tasks_weight(graph, chain) >= 1)
            FOR_EACH_TASK (task, chain & ~task_set_of(first))
                merge_neighbours(graph, first, task);
    }
}

void group_light_tasks(TaskGraph *graph)
{
    group_light_chains(graph);
    FOR_EACH_TASK (heavy, tasks_where(graph, schedule_is_worth_publishing))
        take_goals_before(graph, heavy);
    FOR_EACH_TASK (heavy, tasks_where(graph, schedule_is_heavy))
        take_goals_after(graph, heavy);
}
