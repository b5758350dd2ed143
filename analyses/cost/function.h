/* From a formula to the Cost that describes it. */
#pragma once

#include "analyses/cost/formula.h"

/* A size at which a loop of one inference a step is well worth publishing. */
#define LARGE_SIZE 1e4

/* It keeps a copy of the function. The caller fills in `estimate` and `divides`. */
Cost *cost_new(Arena *arena, const Formula *function);

/* The value of the formula, or its value with 0 for each size that lowers it, as a counter's start
 * does: whichever is greater. */
double formula_evaluate_high(const Formula *formula, Valuation *value_of, const void *context);
