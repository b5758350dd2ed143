/* Which calls of maplist/3 and the like get their par_ form.
 *
 *     maplist(solve, Problems, Answers)     becomes     par_maplist(solve, Problems, Answers)
 *
 * The par_ form tests the independence of its items as it hands them over, so nothing need be known
 * of the lists or the closure's variables. A call gets it if
 *  1. the work for an item is not known to be trivial; and
 *  2. starting the closure early pays, and is safe on the target (see src/transform/early.h).
 *
 * On SWI-Prolog, rule 2 leaves out a lambda with a global variable, where library(yall) may compile
 * it under one name and copy it under the other: such a lambda is an unknown goal. --target=iso
 * follows the same rule, since its output may run there. */
#pragma once

#include "transform/loops/draft.h"

/* The par_ form of a library predicate; or NULL. */
const Functor *form_of_model(const Predicate *model);
/* Whether the goal at this place should get its par_ form. */
bool form_pays(const Draft *common, const Conjunction *conjunction, unsigned at);
