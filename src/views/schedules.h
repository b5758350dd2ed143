/* The view of --dump=schedule. */
#pragma once

#include "transform/plan.h"

/* Each conjunction of two goals or more, with its goals, their weights and its schedule. Then each
 * search, with its goals and what became of it. */
void schedules_write(GString *out, const Plan *plan);
