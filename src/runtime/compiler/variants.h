/* Copies of a predicate for calls whose outputs are known.
 *
 * A fresh argument (facts.h) matches any head, and nothing can see when it is bound. So a variant
 * binds it as late as it can without losing a last call, by which time the clause is chosen:
 *
 *     double([X|Xs], [Y|Ys]) :- X > 0, !, Y is 2 * X, double(Xs, Ys).
 *     double([X|Xs], Out)    :- X > 0, !, Y is 2 * X, Out = [Y|Ys], double(Xs, Ys).
 *
 * One output that does not exist before the call may be left out altogether. The variant builds
 * that argument of its head as it returns, and gives it to the caller's slot.
 *
 * Only compiled calls reach a variant, so it is entered only where its pattern is proved. */
#pragma once

#include "runtime/compiler/goals.h"

enum {
    LARGEST_VARIANT_ARITY = 32
};

bool has_variants(const RuntimePredicate *predicate);

/* Made if it is new. The pattern may be weakened, but its result is kept. */
RuntimePredicate *variant_for(RuntimePredicate *general, CallPattern pattern);

/* Of StaticClause: those of its general predicate, rewritten. */
GPtrArray *variant_clauses(const RuntimePredicate *variant);

/* results.c: whether a variant could return this argument and still keep all its last calls. */
bool can_return_argument(RuntimePredicate *predicate, unsigned argument);
