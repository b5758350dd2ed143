/* Handing published goals over, as a machine sees it. Each function is called by the worker that is
 * running the machine.
 *
 * A task is a published goal that was handed over. It runs on a machine of its own, reads its
 * inputs in place and binds its outputs in place. At the join its heap, its trail and any choice
 * points it left become the parent's, which then goes on exactly as if it had run the goal itself.
 * A task that cannot finish without being seen is abandoned, and its goal runs in line at the join.
 * Searches are handed over in another way: see search/share.h. */
#pragma once

#include "runtime/machine/machine.h"

/* Hands a goal over, if there is one and a worker is still idle. */
void tasks_offer(Machine *machine);
/* The same for a search, just before backtracking. */
void tasks_offer_on_failure(Machine *machine);
/* Call when a fork is compiled: the first starts the other workers. */
void tasks_expect_forks(void);
void tasks_expect_searches(void);

/* A join in a frame of which some goal was taken. Its data is the Fork. */
Callback tasks_join;

/* Stops the tasks whose forks are undone by backtracking to this choice point. */
void tasks_cancel_since(Machine *machine, Choice *choice);
/* Stops all its tasks, and leaves their goals and items to be run in their turn. */
void tasks_recall_all(Machine *machine);

/* The oldest part of a heap, which tasks may be reading. */
typedef struct Pinned {
    size_t chunks;
    size_t units;
} Pinned;

static inline Pinned whole_heap(const Machine *machine)
{
    return (Pinned){machine->heap.chunks->len, machine->heap.units};
}

static inline void unpin_lost_chunks(Pinned *pinned, const Machine *machine)
{
    if (pinned->chunks > machine->heap.chunks->len)
        *pinned = whole_heap(machine);
}

Pinned tasks_pinned(const Machine *machine);
void tasks_unpin_lost_chunks(Machine *machine);

/* At a Site, after SIGNAL_REPORT. It may stop the machine, which later goes on from there. */
StepResult tasks_report(Machine *machine);

/* Under --stress and --span, at every call. Returns more signals to act on. */
unsigned tasks_observe_call(Machine *machine);

/* For --stats and --trace. */
void tasks_count_fork(Machine *machine);
void tasks_count_redo(Machine *machine);
void tasks_count_collection(Machine *machine, int64_t start);

/* In nanoseconds. */
int64_t clock_now(void);
