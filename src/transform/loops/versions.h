/* Parallel loops in the plan. Each is a special copy of its predicate, such as 'total$loop', which
 * calls reach like any other. The general version is what it falls back on. */
#pragma once

#include "transform/plan.h"

/* The special copy that runs the loop; NULL if no call goes there. */
const Version *plan_loop_version(const Plan *plan, const Loop *loop);
/* The name to call one of the loop's goals by. */
const Atom *plan_loop_callee(const Plan *plan, const Loop *loop, const Term *goal);
