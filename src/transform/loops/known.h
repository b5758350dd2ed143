/* What the analysis knows of one argument of a predicate, over its calls. */
#pragma once

#include "analyses/analysis.h"

typedef struct Known {
    Mode mode; /* in every call */
    Type type;
    bool ever_ground, ever_var, ever_integer, ever_float; /* in some call, as a hint */
} Known;

/* Under one variant or, given NULL, all that are reached. */
Known known_of_argument(const Analysis *analysis, const Predicate *predicate,
                        const Variant *variant, unsigned argument);
