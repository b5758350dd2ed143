/* Where findall/3 keeps its answers while it backtracks. Calls nest, so the bags are a stack. */
#pragma once

#include "runtime/machine/machine.h"

typedef struct Bags Bags;

Bags *bags_new(void);
size_t bags_bytes(const Bags *bags);

/* Drops the bags of the calls that an exception leaves: those opened while the newest choice point
 * was at this stack offset or above. */
void bags_drop_above(Machine *machine, size_t choice_offset);

extern const RuntimeBuiltin bag_builtins[];
