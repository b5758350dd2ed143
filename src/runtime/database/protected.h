/* The standard's control constructs and builtins, which no program may redefine. */
#pragma once

#include "syntax/atom.h"

#include <stdbool.h>

bool is_protected(const Functor *functor);
