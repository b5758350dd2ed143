/* Loop fission, for a recursion that does its work after the recursive call. The *call loop*
 * gathers, last first, the values that the clause would keep on the stack. The *return loop* is an
 * ordinary loop over them, whose accumulators are the recursion's outputs:
 *
 *     total([], 0).                          returns([], Sum, Sum).
 *     total([X|Xs], Sum) :-                  returns([X|Xs], Sum0, Last) :-
 *         total(Xs, Sum0),                       steps(X, N),
 *         steps(X, N), Sum is Sum0 + N.          Sum is Sum0 + N, returns(Xs, Sum, Last).
 */
#pragma once

#include "transform/loops/draft.h"

/* Starts the draft of the return loop. Fails if the recursion cannot be split. */
bool fission_open(const Draft *call_loop, Draft *return_loop);
/* Once the return loop is filled in, fills in its call loop. */
void fission_close(const Draft *return_loop);
