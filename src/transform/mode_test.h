/* The run-time test that a call has the modes of a special copy. */
#pragma once

#include "transform/plan.h"

/* The goals that take constant time come first. */
Term *mode_test(Arena *arena, const Plan *plan, const Term *call, const Version *copy);
