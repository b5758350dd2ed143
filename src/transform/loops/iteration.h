/* Reads the clauses of a recursion as one iteration over its parameters.
 *
 *     count(I, N, C, C) :- I > N, !.                              bounds:   I =< N
 *     count(I, N, C0, C) :- prime(I), !,
 *         C1 is C0 + 1, I1 is I + 1, count(I1, N, C1, C).         actions:  (   prime(I)
 *     count(I, N, C0, C) :- I1 is I + 1, count(I1, N, C0, C).               ->  C1 is C0 + 1
 *                                                                           ;   C1 = C0 )
 *
 * Each way to end the loop must be ruled out by a bound, and the other clauses must exclude each
 * other, by a cut or by their guards. */
#pragma once

#include "transform/loops/draft.h"

/* Fills in the draft's bounds, actions and unwinding, afresh each time. */
bool iteration_read(Draft *draft);
