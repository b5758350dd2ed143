/* What builtins and library predicates cost, and the sizes of what they make. Those that have a
 * model in the table of builtins are analysed like the program's own, and never come here. */
#pragma once

#include "analyses/cost/sizes.h"

/* Of one call. */
typedef struct LibraryYield {
    Formula work; /* for all its answers */
    Formula answers;
} LibraryYield;

/* For a GOAL_BUILTIN. It binds the goal's variables. */
LibraryYield library_run(Sizes *sizes, const Goal *goal);
