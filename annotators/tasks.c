#include "annotators/tasks.h"

#include "annotators/annotator.h"

TaskSet tasks_reached(const TaskRelation relation, TaskSet from, TaskSet within)
{
    TaskSet reached = 0;
    for (TaskSet frontier = from; frontier;) {
        TaskSet next = 0;
        FOR_EACH_TASK (task, frontier)
            next |= relation[task] & within;
        frontier = next & ~reached;
        reached |= next;
    }
    return reached;
}

TaskSet tasks_related_to(const TaskRelation relation, TaskSet targets, TaskSet within)
{
    TaskSet related = 0;
    FOR_EACH_TASK (task, within)
        if (relation[task] & targets)
            related |= task_set_of(task);
    return related;
}

TaskSet tasks_reaching(const TaskRelation relation, TaskSet targets, TaskSet within)
{
    TaskSet reaching = 0;
    for (TaskSet frontier = targets; frontier; reaching |= frontier)
        frontier = tasks_related_to(relation, frontier, within & ~reaching);
    return reaching;
}

TaskSet tasks_sources(const TaskRelation relation, TaskSet within)
{
    return within & ~tasks_related_to(relation, within, within);
}

TaskSet tasks_where(const TaskGraph *graph, ScheduleTest *test)
{
    TaskSet found = 0;
    FOR_EACH_TASK (task, graph->tasks)
        if (test(graph->step[task]))
            found |= task_set_of(task);
    return found;
}

Weight tasks_weight(const TaskGraph *graph, TaskSet set)
{
    Weight total = 0;
    FOR_EACH_TASK (task, set)
        total += graph->step[task]->weight;
    return total;
}

unsigned tasks_best_local(const TaskGraph *graph, TaskSet set)
{
    const double clearly_more = 4;
    unsigned best = task_set_first(set);
    FOR_EACH_TASK (task,
                   graph->options->grain > 0 && schedule_is_heavy(graph->step[best]) ? set : 0)
        if (graph->step[task]->weight > clearly_more * graph->step[best]->weight)
            best = task;
    return best;
}

unsigned tasks_next(const TaskGraph *graph, TaskSet set, TaskSet preferred)
{
    TaskSet ready = tasks_sources(graph->follows, set);
    return task_set_first(ready & preferred ? ready & preferred : ready);
}

bool tasks_can_merge(const TaskGraph *graph, TaskSet set)
{
    TaskSet before = tasks_reached(graph->follows, set, graph->tasks);
    TaskSet after = tasks_reaching(graph->follows, set, graph->tasks);
    return !(before & after & ~set);
}

static void contract(TaskRelation relation, TaskSet tasks, TaskSet set, unsigned merged)
{
    FOR_EACH_TASK (member, set)
        relation[merged] |= relation[member];
    relation[merged] &= ~set;
    FOR_EACH_TASK (task, tasks_related_to(relation, set, tasks & ~set))
        relation[task] = (relation[task] & ~set) | task_set_of(merged);
}

unsigned tasks_merge(TaskGraph *graph, TaskSet set, const Schedule *step)
{
    unsigned merged = task_set_first(set);
    contract(graph->waits_for, graph->tasks, set, merged);
    contract(graph->follows, graph->tasks, set, merged);
    graph->tasks &= ~set | task_set_of(merged);
    graph->step[merged] = step;
    return merged;
}

void tasks_remove(TaskGraph *graph, TaskSet set)
{
    graph->tasks &= ~set;
    FOR_EACH_TASK (task, graph->tasks) {
        graph->waits_for[task] &= ~set;
        graph->follows[task] &= ~set;
    }
}

void tasks_keep_source_order(TaskGraph *graph)
{
    FOR_EACH_TASK (task, graph->tasks)
        graph->follows[task] = graph->tasks & task_set_before(task);
}

void tasks_start_local_ones_in_place(TaskGraph *graph)
{
    FOR_EACH_TASK (task, graph->tasks & ~tasks_where(graph, schedule_is_publishable))
        graph->waits_for[task] = graph->follows[task];
}

const Schedule *tasks_in_parallel(const TaskGraph *graph, TaskSet set)
{
    /* A task that must stay on this worker can only be the first branch. */
    TaskSet local = ~tasks_where(graph, schedule_is_publishable);
    const Schedule *branches[TASK_LIMIT];
    unsigned count = 0;
    while (set) {
        TaskSet ready = tasks_sources(graph->follows, set);
        bool free_to_choose = count == 0 && !(ready & local);
        unsigned task =
            free_to_choose ? tasks_best_local(graph, ready) : tasks_next(graph, set, local);
        branches[count++] = graph->step[task];
        set &= ~task_set_of(task);
    }
    return schedule_side_by_side(graph->arena, branches, count);
}
