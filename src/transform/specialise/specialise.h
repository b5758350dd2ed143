/* Special copies, for the calls under which a predicate is more parallel than it is in general. */
#pragma once

#include "transform/plan.h"

/* Adds the copies, the entry tests and the calls of both to a plan of general versions. */
void plan_specialise(Plan *plan, Diagnostics *diagnostics);
