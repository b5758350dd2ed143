/* The one clause of a predicate whose calls may fit a special copy, but are not known to:
 *
 *     qsort(A, B) :-
 *         (   var(B), ground(A)
 *         ->  'qsort$par'(A, B)
 *         ;   'qsort$any'(A, B)
 *         ). */
#pragma once

#include "transform/new_clause.h"
#include "transform/plan.h"

NewClause entry_test_clause(Arena *arena, const Plan *plan, const PredicatePlan *predicate);
