/* Gives each value of a block a slot of the frame.
 *
 * A value that is live at a Site keeps its slot for good, because backtracking may return there
 * long after its last use. Any other gives its slot up at its last use. A value that is passed in a
 * last call takes that argument's slot if it is free, so that a loop often moves nothing. */
#pragma once

#include "runtime/compiler/block.h"

typedef struct SlotMap {
    unsigned *of_value; /* in the block's arena */
    size_t frame_size;
} SlotMap;

/* Also fills in the plans' live values, and removes instructions whose result nothing reads. */
SlotMap assign_slots(CodeBlock *block);

static inline size_t set_words(size_t members)
{
    return members / 64 + 1;
}

static inline bool set_has(const uint64_t *set, size_t member)
{
    return set[member / 64] >> member % 64 & 1;
}

static inline void set_add(uint64_t *set, size_t member)
{
    set[member / 64] |= UINT64_C(1) << member % 64;
}

static inline void set_remove(uint64_t *set, size_t member)
{
    set[member / 64] &= ~(UINT64_C(1) << member % 64);
}
