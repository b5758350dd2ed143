/* Whether clauses are meant as alternatives, each of which may answer the same call.
 *
 *     pick(X, [X|Xs], Xs).                        size(0, 0).
 *     pick(X, [Y|Ys], [Y|Zs]) :- ...              size(N, S) :- ...
 *
 * Those on the left are. Those on the right are cases: they overlap too, but only because the
 * author has left out a cut or a test. This tells the two apart by their looks. */
#pragma once

#include "transform/search/usage.h"

/* Both are clauses of one predicate. */
bool clauses_are_alternatives(const Usage *usage, const Clause *earlier, const Clause *later);
bool predicate_has_alternatives(const Usage *usage, const Predicate *predicate);

/* Whether it has a cut that removes the later clauses. */
bool clause_cuts(const Clause *clause);
