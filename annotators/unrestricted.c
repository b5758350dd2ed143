/* The algorithms publish early and join late, one task at a time. Most of what they write is a
 * plain fork and join, which people read more easily as `&`:
 *
 *     c &> Hc, b &> Hb, a, Hb <&, Hc <&        becomes        a & b & c
 */
#include "annotators/unrestricted.h"

#include "annotators/annotator.h"

#include <string.h>

/* The task that can run straight after `head`, on the same worker, and delay no other. */
static TaskSet next_in_chain(const TaskGraph *graph, unsigned head)
{
    TaskSet successors = tasks_related_to(graph->waits_for, task_set_of(head), graph->tasks);
    TaskSet next = successors & ~tasks_reaching(graph->waits_for, successors, graph->tasks);
    if (task_set_size(next) != 1)
        return 0;
    unsigned task = task_set_first(next);
    bool fits = graph->waits_for[task] == task_set_of(head) &&
                schedule_is_publishable(graph->step[task]) &&
                tasks_can_merge(graph, task_set_of(head) | next);
    return fits ? next : 0;
}

void body_group_chains(Body *body)
{
    TaskGraph *graph = body->graph;
    TaskSet heads = tasks_sources(graph->waits_for, graph->tasks) & ~body->published &
                    tasks_where(graph, schedule_is_publishable);
    FOR_EACH_TASK (head, heads) {
        for (TaskSet next; (next = next_in_chain(graph, head));) {
            const Schedule *chain =
                schedule_then(graph->arena, graph->step[head], graph->step[task_set_first(next)]);
            tasks_merge(graph, task_set_of(head) | next, chain);
        }
    }
}

/* With their own operators, deterministic goals go first: backtracking then never repeats them. */
static TaskSet preferred_tasks(const TaskGraph *graph)
{
    return graph->options->det_ops ? tasks_where(graph, schedule_is_deterministic) : 0;
}

static void fork_each(Body *body, TaskSet tasks)
{
    FOR_EACH_TASK (task, tasks)
        body->steps[body->count++] = schedule_fork(body->graph->arena, body->graph->step[task]);
    body->published |= tasks;
}

void body_fork(Body *body, TaskSet tasks)
{
    const TaskGraph *graph = body->graph;
    tasks &= ~body->published & tasks_where(graph, schedule_is_worth_publishing);
    fork_each(body, tasks & preferred_tasks(graph));
    fork_each(body, tasks & ~preferred_tasks(graph));
}

void body_place(Body *body, TaskSet tasks)
{
    TaskGraph *graph = body->graph;
    for (TaskSet rest = tasks; rest;) {
        unsigned task = tasks_next(graph, rest, preferred_tasks(graph));
        const Schedule *step = graph->step[task];
        bool published = body->published & task_set_of(task);
        body->steps[body->count++] = published ? schedule_join(graph->arena, step) : step;
        rest &= ~task_set_of(task);
    }
    tasks_remove(graph, tasks);
}

static unsigned find_fork(const Body *body, const Schedule *join)
{
    unsigned at = 0;
    while (body->steps[at]->kind != SCHEDULE_FORK || body->steps[at]->task != join->task)
        at++;
    return at;
}

static void remove_steps(Body *body, unsigned start, unsigned end)
{
    memmove(&body->steps[start], &body->steps[end], (body->count - end) * sizeof body->steps[0]);
    body->count -= end - start;
}

/* Ends the body with a join, or with something simpler that allows the same overlaps. */
static void add_join(Body *body, const Schedule *join)
{
    Arena *arena = body->graph->arena;
    unsigned fork = find_fork(body, join);
    unsigned beside = fork + 1; /* forks in a row commute, so those are not in the way */
    while (beside < body->count && body->steps[beside]->kind == SCHEDULE_FORK)
        beside++;

    bool overlaps = false, nests = true;
    for (unsigned at = beside; at < body->count; at++) {
        const Schedule *step = body->steps[at];
        overlaps |= step->kind != SCHEDULE_FORK && schedule_is_heavy(step);
        nests &= step->kind != SCHEDULE_FORK &&
                 (step->kind != SCHEDULE_JOIN || find_fork(body, step) >= beside);
    }
    if (overlaps && !nests && !body->graph->options->no_handles) {
        body->steps[body->count++] = join;
        return;
    }

    const Schedule *last = join->task;
    if (overlaps && nests) {
        const Schedule *left = schedule_sequence(arena, &body->steps[beside], body->count - beside);
        last = schedule_parallel(arena, left, join->task);
        remove_steps(body, beside, body->count);
    }
    remove_steps(body, fork, fork + 1);
    body->steps[body->count++] = last;
}

const Schedule *body_finish(const Body *body)
{
    Body nested = {.graph = body->graph};
    for (unsigned at = 0; at < body->count; at++) {
        if (body->steps[at]->kind == SCHEDULE_JOIN)
            add_join(&nested, body->steps[at]);
        else
            nested.steps[nested.count++] = body->steps[at];
    }
    return schedule_sequence(body->graph->arena, nested.steps, nested.count);
}
