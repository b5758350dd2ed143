/* The first clause of a version that has a threshold. It sends small calls to a sequential copy:
 *
 *     fib(A, B) :-
 *         integer(A), A < 15, !,
 *         'fib$seq'(A, B). */
#pragma once

#include "transform/new_clause.h"
#include "transform/version.h"

NewClause threshold_clause(Arena *arena, const Version *version);
