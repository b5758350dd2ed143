/* Each loss in a row doubles the pause: up to two milliseconds for a hand-over that was merely too
 * small, and up to so many times what it lost, so that losses stay a small share of any run. */
#include "runtime/scheduler/backoff.h"

#include "runtime/scheduler/tasks.h"

enum {
    FREE_STRIKES = 3,
    FIRST_PAUSE = 4000,
    MOST_DOUBLINGS = 9,
    LONGEST_PAUSE_PER_LOSS = 32,
};

void fork_note_gain(Fork *fork)
{
    if (atomic_load_explicit(&fork->strikes, memory_order_relaxed))
        atomic_store_explicit(&fork->strikes, 0, memory_order_relaxed);
}

void fork_note_loss(Fork *fork, int64_t lost)
{
    const unsigned before = atomic_load_explicit(&fork->strikes, memory_order_relaxed);
    const unsigned strikes = MIN(before + 1, FREE_STRIKES + 1 + MOST_DOUBLINGS);
    atomic_store_explicit(&fork->strikes, strikes, memory_order_relaxed);
    int64_t pause = lost * MIN(1 << before, LONGEST_PAUSE_PER_LOSS);
    if (strikes > FREE_STRIKES)
        pause += (int64_t)FIRST_PAUSE << (strikes - FREE_STRIKES - 1);
    const int64_t until = pause > 0 ? clock_now() + pause : 0;
    if (until > atomic_load_explicit(&fork->paused_until, memory_order_relaxed))
        atomic_store_explicit(&fork->paused_until, until, memory_order_relaxed);
}
