/* How heavy an iteration is sure to be, and so how long a loop runs in order before it shares.
 *
 * An estimate alone cannot tell: one that is unknown, or rests on the assumed length of a list,
 * may stand for three inferences. */
#pragma once

#include "transform/loops/draft.h"

/* Whether an iteration only makes light tests, such as member/2, and hands nothing on. */
bool weight_is_slight(const Draft *draft);
/* Sets the loop's warm-ups, and lengthens the shortest run of a loop that has one. */
void weight_choose_warm_up(const Draft *draft);
