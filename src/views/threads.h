/* The threads into which King and Soper's serialisation puts a clause of a committed-choice
 * program. They are of the goals as written, not of the Prolog that those were translated into. */
#pragma once

#include "annotators/king_soper.h"
#include "notations/committed/serialised.h"
#include "transform/plan.h"

#define SYNCHRONISATIONS_FORMAT "synchronisations: %u removed, %u kept"

typedef struct ThreadGoal {
    const char *text; /* printable */
    bool may_wait;
    unsigned thread;    /* from 0 */
    TaskSet depends_on; /* the processes, by their places here, that produce what it consumes */
} ThreadGoal;

typedef struct ClauseThreads {
    ThreadGoal *processes; /* thread by thread, each in the order in which it runs */
    unsigned process_count;
    unsigned thread_count;
    unsigned kept, removed; /* synchronisations */
} ClauseThreads;

/* NULL for a clause of any other kind. It lives in the arena. */
const ClauseThreads *threads_of_clause(Arena *arena, const Plan *plan, const Clause *clause);

/* The goals of one thread, joined by commas. The caller frees it. */
char *thread_text(const ClauseThreads *threads, unsigned thread);
