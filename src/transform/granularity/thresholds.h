/* Thresholds and sequential copies, for recursions in which a fork that nobody takes has a price.
 */
#pragma once

#include "transform/plan.h"

/* The special copies must be in the plan already. */
void plan_add_thresholds(Plan *plan);
