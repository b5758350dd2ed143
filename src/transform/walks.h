/* Goals and tests that walk terms, and whether the work around them can pay for that.
 *
 *     both(K1, K2, Table, S) :- score(K1, Table, A), score(K2, Table, B), S is A + B.
 *
 * If score/3 only looks a key up, ground(Table) at each call makes a linear program quadratic.
 * Such an argument is a *table*: the predicate reads a small part of it, however large it is. */
#pragma once

#include "analyses/cost/cost.h"

/* Whether the goal is one pass over a list or a term, as member/2 is, which takes less than `work`
 * if that is short. Its estimate then rests on a size that may only have been assumed. */
bool is_light_pass(const Cost *cost, double work);

bool has_table_argument(Costs *costs, const Predicate *predicate);
/* Whether a test of these modes walks a table. */
bool test_walks_table(Costs *costs, const Predicate *predicate, const Mode *modes);
