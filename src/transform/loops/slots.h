/* What the variables in the templates of helpers.c stand for, in one loop. */
#pragma once

#include "transform/loops/template.h"
#include "transform/plan.h"

typedef struct Writer {
    GString *out;
    const Plan *plan;
    const Loop *loop;
    Templates *templates;
    Arena *arena;
} Writer;

void slots_fill(const Writer *writer);
/* Once they are filled: whether a block's results need a pass of their own. */
bool slots_have_rest(const Writer *writer);
/* Whether calls go to a clause that tests numbers or takes a closure apart. */
bool loop_needs_entry(const Loop *loop);
