/* The pass that specialises. A predicate is scheduled for all its calls at once, so one call of
 * which little is known keeps it sequential for the rest. The pass gives the better calls a copy:
 *
 *     size(t(L, R), N) :-            size(T, N) :- var(N), ground(T), !, 'size$par'(T, N).
 *         size(L, A),                size(T, N) :- 'size$any'(T, N).
 *         size(R, B),                'size$any'(t(L, R), N) :- ...      % as it was written
 *         N is A + B.                'size$par'(t(L, R), N) :-
 *                                        'size$par'(L, A) & 'size$par'(R, B), N is A + B.
 *
 * 1. Each parallel loop is a copy, for the modes that it needs (loop_copies.h).
 * 2. Other modes get a copy if under them the predicate publishes more goals or, where it runs too
 *    often to test anything, reaches more copies (specialise.c).
 * 3. A goal that is known to fit a copy calls it. Other goals reach it through one test on entry,
 *    which a recursion never repeats (routing.h).
 * 4. A copy that nothing calls is left out. */
#pragma once

#include "transform/version.h"

/* `general` has only general versions. */
const Versions *specialise(const Planner *planner, const Versions *general, Arena *arena,
                           Diagnostics *diagnostics);
