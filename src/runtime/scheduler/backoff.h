/* Pausing a fork or a search whose hand-overs do not pay. All workers share what is learnt. */
#pragma once

#include "runtime/machine/code.h"

/* `lost` is the time, in nanoseconds, that the hand-over cost the goal's owner beyond the usual. */
void fork_note_loss(Fork *fork, int64_t lost);
void fork_note_gain(Fork *fork);

static inline bool fork_is_paused(const Fork *fork, int64_t now)
{
    return now < atomic_load_explicit(&fork->paused_until, memory_order_relaxed);
}
