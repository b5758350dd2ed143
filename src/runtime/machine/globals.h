/* Global variables that backtracking restores. They are a list on the main machine's heap. */
#pragma once

#include "runtime/machine/builtin.h"

/* Call before the machine's first choice point takes the top of its heap. */
void globals_initialise(Machine *machine);

extern const RuntimeBuiltin global_builtins[];
