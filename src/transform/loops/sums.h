/* Makes the rest of an iteration total by run-time checks, where it is simple arithmetic.
 *
 * `Sum1 is Sum0 + sqrt(Y)` may throw, and then the work of later iterations must not have run: it
 * might never end. So the work takes over what does not need the accumulator, and checks it,
 *
 *     Part is sqrt(Y), abs(Part) < 1.0e200
 *
 * and the entry checks Sum0 likewise. What remains, `Sum1 is Sum0 + Part`, cannot go wrong. There
 * are two such arguments: for integers, which never overflow, and for sums of modest numbers. */
#pragma once

#include "transform/loops/slice.h"

/* Adds the checks under which the rest is total, if it is simple arithmetic on numbers
 * that meet the need. Even if it fails, it may have added to the draft's needs. */
bool sums_check(Draft *draft, const Slices *slices, Need need);
