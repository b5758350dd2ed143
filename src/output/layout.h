/* Writes some goals again in a new arrangement, as their author would have.
 *
 * Each goal keeps its text, the comments above and beside it, and whether it starts a line. */
#pragma once

#include "output/splice.h"
#include "program/program.h"

typedef struct Rearrangement {
    const Clause *clause;
    Span region;              /* holds the old goals and what joins them, and nothing else */
    const Term *const *goals; /* the old goals, in the order of the text */
    unsigned goal_count;
    const Term *result; /* those goals, or others, in conjunctions, annotations and conditionals */
    bool parenthesised; /* its place needs parentheses that lie within the region */
} Rearrangement;

/* Replaces the region by the result. */
void layout_rearrange(Splice *splice, const Rearrangement *change);
