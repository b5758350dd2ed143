/* What the slots in the templates of helpers.c stand for, in one loop. slots.c lists them. */
#pragma once

#include "syntax/template.h"
#include "transform/plan.h"

/* One loop whose helpers are being built. */
typedef struct LoopBuilder {
    const Plan *plan;
    const Loop *loop;
    Arena *arena;
    TemplateSlots *slots;
} LoopBuilder;

/* With its slots filled. The names of the helpers start with `name`. The caller frees the slots. */
LoopBuilder loop_builder(Arena *arena, const Plan *plan, const Loop *loop, const Atom *name);
/* Whether the results of a block need a pass of their own, to do the rest of each iteration. */
bool slots_have_rest(const LoopBuilder *builder);
/* Whether calls go to a clause that comes before the blocks. */
bool slots_need_entry(const LoopBuilder *builder);
/* Whether some calls run their first iterations in order; see start.h. */
bool slots_have_start(const LoopBuilder *builder);
