/* Tick's weight of a published goal, for --steal=heaviest. */
#pragma once

#include "runtime/machine/code.h"

/* Worked out when first asked for. Any worker may call this. */
double fork_weight(Fork *fork);
