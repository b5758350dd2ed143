/* Changing what predicates are: loading, assert and its family, and asking about them. */
#pragma once

#include "runtime/machine/builtin.h"

extern const RuntimeBuiltin definition_builtins[];
