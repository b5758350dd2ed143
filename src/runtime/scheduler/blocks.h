/* The run-time test of the par_ predicates: how many of the next items are independent.
 *
 * A loop runs in order, and makes this test only after an idle worker has asked for work. All the
 * tests of one machine take a small share of its time, whatever the size of the items: a test stops
 * when that share is spent, and gives the items that it has got through. */
#pragma once

#include "runtime/machine/builtin.h"

extern const RuntimeBuiltin block_builtins[];
