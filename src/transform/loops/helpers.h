/* The predicates that run a parallel loop. docs/loops.md shows them whole. */
#pragma once

#include "transform/new_clause.h"
#include "transform/plan.h"

/* Appends a ClauseGroup for each helper that belongs after the predicate: those of its own loop,
 * and of the library loops that it is the first to call. */
void loop_helpers_add(GPtrArray *groups, Arena *arena, const Plan *plan,
                      const Predicate *predicate);
