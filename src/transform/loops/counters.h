/* Recognises a counter: an argument whose next value follows from its last and from fixed ones, as
 * in `I1 is I + Step` or `succ(I1, I)`. Its values can be computed far ahead of the loop. */
#pragma once

#include "transform/loops/draft.h"

/* If the argument is a counter, sets its update, its needs and the Advance of each goal that steps
 * it. */
bool counter_recognise(Draft *draft, unsigned argument);
