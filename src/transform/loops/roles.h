/* Gives each argument of a recursion its role, from what the recursive calls pass for it.
 *
 *     p([X|Xs], K, I, Sum0, [Y|Ys]) :-
 *         I1 is I + 1, f(X, K, Y), Sum is Sum0 + Y, p(Xs, K, I1, Sum, Ys).
 *
 * Here they are a list, a fixed parameter, a counter, an accumulator and an output. */
#pragma once

#include "transform/loops/draft.h"

/* Makes the loop's parameters. Fails unless one is a list or a counter. */
bool roles_find(Draft *draft);
