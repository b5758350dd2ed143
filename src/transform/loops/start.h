/* The first iterations of a loop, which run in order and test nothing. They are the clauses as
 * written, with a count:
 *
 *     'total$loop_start'([], Sum, Sum, _).
 *     'total$loop_start'([X|Xs], Sum0, Sum, Left) :-
 *         steps(X, N), Sum1 is Sum0 + N,
 *         (   Left > 1
 *         ->  Left1 is Left - 1, 'total$loop_start'(Xs, Sum1, Sum, Left1)
 *         ;   'total$loop_long'(Xs, Sum1, Sum)
 *         ).
 *
 * So a loop that is short, or fails early, pays for no test and no look-ahead. Where some callers
 * are not known to have the loop's modes, a last argument says whether this one is. */
#pragma once

#include "transform/plan.h"

/* Whether some calls of the loop are not known to have its modes. */
bool loop_has_untested_calls(const Plan *plan, const Loop *loop);
bool loop_has_start(const Plan *plan, const Loop *loop);

/* The goal that starts the loop on the arguments of `call`. */
Term *start_call(Arena *arena, const Plan *plan, const Loop *loop, const Term *call,
                 bool has_modes);
/* Appends a Term for each clause. Their variables are not yet named. */
void start_add_clauses(GPtrArray *clauses, Arena *arena, const Plan *plan, const Loop *loop);
