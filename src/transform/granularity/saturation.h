/* The pass that omits forks for which no worker would be free. A loop that backtracks over a
 * parallel recursion keeps the workers busy, all in one heap that it uses again and again. Another
 * such recursion gains next to nothing from running beside it, and needs a second heap. Where
 * solve/2 forks as it recurses:
 *
 *     forall(member(P, Ps), solve(P, _)) & solve(Last, S)      as scheduled by itself
 *     forall(member(P, Ps), solve(P, _)), solve(Last, S)       after this pass
 *
 * 1. A goal spreads over the workers if it reaches a recursion that forks, or a parallel loop. It
 *    does so repeatedly if that follows a goal which may have several answers.
 * 2. A conjunction stays as written if every side of its forks spreads, and one does repeatedly.
 * 3. The forks of a recursion are what spreads it, so they always stay. */
#pragma once

#include "transform/version.h"

const Versions *omit_needless_forks(const Planner *planner, const Versions *earlier, Arena *arena);
