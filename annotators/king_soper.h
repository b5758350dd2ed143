/* King and Soper's division of a clause into threads (Serialisation Analysis, section 4). */
#pragma once

#include "annotators/tasks.h"

/* A clause in the paper's terms. Its atoms are numbered as tasks are. */
typedef struct SerialisationProblem {
    TaskSet atoms;
    TaskRelation depends_on; /* δ: may lead from a later atom, and may have cycles */
    TaskSet non_linear;      /* γ relates each of these to the others */
} SerialisationProblem;

/* The atoms in their new order, cut into threads. */
typedef struct Threads {
    unsigned order[TASK_LIMIT];
    TaskSet thread[TASK_LIMIT];
    unsigned count;
} Threads;

/* Atoms on a cycle of δ get different threads, and so do non-linear ones. Any other dependency
 * between threads leads from an earlier one to a later one. */
void serialise(const SerialisationProblem *problem, Threads *threads);
