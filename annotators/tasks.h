/* The graph that the algorithms work on: a segment of a conjunction, with its goals grouped.
 *
 * A task is a goal or a group of goals. Tasks are numbered in source order, and a set of them is
 * one machine word, so the set algebra of the papers is written with &, | and ~. */
#pragma once

#include "annotators/schedule.h"

enum {
    TASK_LIMIT = 64
};

typedef uint64_t TaskSet;
/* For each task, the earlier tasks that it is related to. */
typedef TaskSet TaskRelation[TASK_LIMIT];

typedef struct TaskGraph {
    Arena *arena;       /* where steps are made */
    const Graph *goals; /* the graph that the tasks were made from */
    const struct AnnotatorOptions *options;
    TaskSet tasks; /* those not yet removed or merged */
    const Schedule *step[TASK_LIMIT];
    TaskRelation waits_for; /* data edges: these must end before the task starts */
    TaskRelation follows;   /* all edges: these come before the task in the erased clause */
} TaskGraph;

static inline TaskSet task_set_of(unsigned task)
{
    return (TaskSet)1 << task;
}

static inline TaskSet task_set_before(unsigned task)
{
    return task_set_of(task) - 1;
}

/* The set must not be empty. */
static inline unsigned task_set_first(TaskSet set)
{
    return __builtin_ctzll(set);
}

static inline unsigned task_set_last(TaskSet set)
{
    return TASK_LIMIT - 1 - __builtin_clzll(set);
}

static inline unsigned task_set_size(TaskSet set)
{
    return __builtin_popcountll(set);
}

/* From left to right. The set is evaluated once. */
#define FOR_EACH_TASK(task, set)                                      \
    for (TaskSet task##_rest = (set), (task) = 0;                     \
         task##_rest && ((task) = task_set_first(task##_rest), true); \
         task##_rest &= task##_rest - 1)

/* Walks of a relation, which never leave `within`. */

/* The ancestors of a set: what it reaches in one step or more. */
TaskSet tasks_reached(const TaskRelation relation, TaskSet from, TaskSet within);
/* Its successors, and its descendants. */
TaskSet tasks_related_to(const TaskRelation relation, TaskSet targets, TaskSet within);
TaskSet tasks_reaching(const TaskRelation relation, TaskSet targets, TaskSet within);
/* The tasks with no incoming edge. */
TaskSet tasks_sources(const TaskRelation relation, TaskSet within);

typedef bool ScheduleTest(const Schedule *step);
TaskSet tasks_where(const TaskGraph *graph, ScheduleTest *test);

Weight tasks_weight(const TaskGraph *graph, TaskSet set);
/* Which of these to run while the others are published. The longest loses most by the delay of a
 * hand-over, but estimates are rough: it is the leftmost unless another is clearly heavier. */
unsigned tasks_best_local(const TaskGraph *graph, TaskSet set);

/* The leftmost task of the set that follows no other in it; a preferred one if there is one. */
unsigned tasks_next(const TaskGraph *graph, TaskSet set, TaskSet preferred);

/* Whether the set can become one task: no other task has to come between two of its members. */
bool tasks_can_merge(const TaskGraph *graph, TaskSet set);
/* Replaces the set by one task, with the edges of all its members. Returns its number. */
unsigned tasks_merge(TaskGraph *graph, TaskSet set, const Schedule *step);
void tasks_remove(TaskGraph *graph, TaskSet set);

/* Adds the order edges that forbid any move in the erased clause. */
void tasks_keep_source_order(TaskGraph *graph);
/* A task that cannot be published starts where it stands, so it waits for all that it follows. */
void tasks_start_local_ones_in_place(TaskGraph *graph);

/* One step for tasks that do not wait for each other, in an order that the edges allow. */
const Schedule *tasks_in_parallel(const TaskGraph *graph, TaskSet set);
