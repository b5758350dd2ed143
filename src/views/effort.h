/* What a schedule is estimated to take, in logical inferences, from the costs of its nodes. */
#pragma once

#include "transform/plan.h"

typedef struct Effort {
    double work; /* on one worker */
    double span; /* on as many as it can use, if every run-time condition holds */
} Effort;

/* That of its body, with the schedules of the conjunctions that are nested in it. A call counts in
 * full: the parallelism within its own clauses is not looked into. */
Effort clause_effort(const ClausePlan *plan);

static inline double effort_speedup(Effort effort)
{
    return effort.span > 0 ? effort.work / effort.span : 1;
}
