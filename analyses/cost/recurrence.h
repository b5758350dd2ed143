/* Solves T(x) = toll(x) + the sum of T(x') over a predicate's calls of itself. The toll is the work
 * of one call, apart from those.
 *
 * First a rank is found: a formula of the inputs that each call makes smaller, by a step or by a
 * ratio. It may be a length, a term's size, the sum of several, or the gap between two integers
 * that are compared. The recurrence is then one in the rank alone, and has a known solution. */
#pragma once

#include "analyses/cost/sizes.h"
#include "analyses/cost/summary.h"

/* The rank of a call is ratio * rank - step. */
typedef struct ArgumentDescent {
    const PendingCall *call;
    double share; /* of all the calls */
    double ratio;
    double step;
} ArgumentDescent;

typedef struct Recurrence {
    unsigned slot_count;
    Formula rank;
    double fanout; /* how many calls of itself a call makes */
    bool divides;  /* some other goal does, such as a call of the predicate in another mode */
    ArgumentDescent descents[MOST_PENDING_CALLS];
    unsigned count;
} Recurrence;

/* False if there is no rank. The recurrence points into the outcome. */
bool recurrence_find(Recurrence *recurrence, const CostSummary *summary, const CostOutcome *outcome,
                     const Bounds *bounds);
/* Changes a loop's rank to the length of a list, if one shrinks with each step. The N of nth/3 may
 * be unknown, but it is no greater than that length. */
void recurrence_prefer_length(Recurrence *recurrence);

/* T, if the calls together counted as many times as `fanout`. */
Formula recurrence_solve(const Recurrence *recurrence, Formula toll, double fanout);

/* T for the work of the outcome, with that of its base cases. */
Formula recurrence_work(const Recurrence *recurrence, const CostOutcome *outcome);

/* By slot, what the inputs are halfway down. The caller frees it. */
Formula *recurrence_midway(const Recurrence *recurrence);

/* A number of calls that varies, as in n!, is taken at a modest size. */
double usual_count(const Formula *count);
