/* Parallel loops in the plan. Each is a special copy of its predicate, such as 'total$loop', which
 * calls reach like any other. The general version is what it falls back on. */
#pragma once

#include "transform/plan.h"

/* Whether the predicate's own clauses need no annotation, because every call goes to its loop. */
bool plan_leaves_to_loop(const Plan *plan, const Predicate *predicate);
/* The special copy that runs the loop; NULL if no call goes there. */
Version *plan_loop_version(const Plan *plan, const Loop *loop);
/* The name to call one of the loop's goals by. */
const Atom *plan_loop_callee(const Plan *plan, const Loop *loop, const Term *goal);

/* The steps of plan_new, in their order. A library predicate cannot have an entry test, so calls of
 * one that may fit its loop get a version that tests, or else its par_ form. `repeated` tells, by
 * Predicate.id, where a test would cost too much. */
void plan_add_loops(Plan *plan);
void plan_test_library_loops(Plan *plan, const GPtrArray *versions, const bool *repeated);
void plan_name_loops(Plan *plan);
