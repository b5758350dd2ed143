/* The predicates that run a parallel loop. docs/loops.md shows them whole. */
#pragma once

#include "transform/plan.h"

/* Appends those that belong after a predicate's last clause, each after a blank line: of the
 * predicate itself, and of the library loops that it is the first to call. */
void loop_helpers_write(GString *out, const Plan *plan, const Clause *last);
