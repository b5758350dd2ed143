/* Chooses the quickest LoopKind that keeps a recursion's results:
 *  1. runs, if the rest of an iteration cannot fail, throw, loop or be seen;
 *  2. checked runs, if run-time checks can make it so (sums.h), or if the work always ends and can
 * be thrown away;
 *  3. a window otherwise, and for a recursion that its own iterations call again, as over a tree.
 */
#pragma once

#include "transform/loops/draft.h"

/* Divides the actions into work and rest, and fills in the loop. */
bool kind_choose(Draft *draft);
