/* What the algorithms that write &> and <& share: a clause body under construction. */
#pragma once

#include "annotators/tasks.h"

typedef struct Body {
    TaskGraph *graph;  /* the tasks that have no place yet */
    TaskSet published; /* Pub in the thesis */
    const Schedule *steps[2 * TASK_LIMIT];
    unsigned count;
} Body;

/* Merges each chain that starts at an unpublished source into one task (Figures 4.7 and 4.10). */
void body_group_chains(Body *body);

/* Publishes those of the tasks that are worth it, allowed to move and not yet published. */
void body_fork(Body *body, TaskSet tasks);

/* Gives the tasks their places: joins those that were published, and runs the others. */
void body_place(Body *body, TaskSet tasks);

/* The body, with `&` wherever a fork and its join nest, and without forks that overlap nothing. */
const Schedule *body_finish(const Body *body);
