/* Bounds: tests of counters and of the ends of lists, which can be made far ahead of the loop.
 * While they hold, the loop does not end. The clause `count(I, N) :- I > N, !` gives the bound I =<
 * N. */
#pragma once

#include "transform/loops/draft.h"

void bounds_add(Draft *draft, const Term *test);
/* Moves the actions that are bounds to the draft's bounds. */
void bounds_take(Draft *draft, GPtrArray *actions);
/* Adds a bound under which these goals, of Term, fail before they do anything else. */
bool bounds_rule_out(Draft *draft, const GPtrArray *goals);
/* Whether it cannot fail, like L \== [], where L is a list that goes on. */
bool test_surely_holds(const Term *goal);
