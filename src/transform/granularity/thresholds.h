/* The pass that stops a recursion from forking once its calls are small. Where a fork that nobody
 * takes has a price, the many small calls at the bottom of a recursion would pay most of it.
 *
 *     fib(N, F) :- ..., fib(A, X) & fib(B, Y), ...      gets, before its other clauses,
 *     fib(N, F) :- integer(N), N < 12, !, 'fib$seq'(N, F).
 *
 * 1. A version gets a threshold if each level of its recursion pays for a fork. On some targets
 *    every fork has a price. On the others only one with a run-time test or a back-binding does.
 * 2. Where every fork has a price, the threshold asks the library whether a worker is free.
 *    Elsewhere it tests the size on which the cost depends: an integer, or the length of a list.
 * 3. Below a threshold the whole recursion runs in sequential copies, so nothing is tested again.
 *    General versions that have no forks serve as those copies.
 * 4. On a target that keeps needless choice points, the copies of a deterministic recursion end
 *    their base cases with a cut. */
#pragma once

#include "transform/version.h"

const Versions *add_thresholds(const Planner *planner, const Versions *earlier, Arena *arena);
