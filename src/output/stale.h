/* Finds the copies that no longer match their originals, because one of them has been edited.
 *
 *     fib(N, F) :- N < 3, !, F = 1.
 *     'fib$seq'(N, F) :- N < 2, !, F = N.
 *
 * The options that made a copy are not known, so it is compared, and not made again.
 *
 *  1. 'foo$par' and 'foo$seq' have the clauses of foo, with the same heads and goals. What
 *     scheduling may change is ignored: the order of goals, run-time tests and renamed variables.
 *  2. The helpers of a loop or a search have every name and number of the clauses that they run,
 *     but for the names of predicates that may have been unfolded.
 *  3. The helper of a call such as foldl/4 has that call's closure in its head. */
#pragma once

#include "program/program.h"

/* From the Functor of each predicate that has such a copy to the copy's name, an Atom. `source` is
 * the file with its generated code. The caller unrefs the table. */
GHashTable *stale_copies(const Source *source, const ProgramOptions *options);
