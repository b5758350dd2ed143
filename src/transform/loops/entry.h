/* What must hold of a call for the loop to run in parallel: its inputs are ground, its outputs are
 * unbound and independent, and the numbers that it starts from meet their needs. */
#pragma once

#include "transform/loops/draft.h"

/* Sets the loop's modes. Fails if no call that is reached may have them. */
bool entry_choose_modes(Draft *draft);
/* Sets the loop's mode_test and number_test. */
void entry_add_tests(const Draft *draft);
