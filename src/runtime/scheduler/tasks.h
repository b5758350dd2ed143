/* Handing published goals over, as a machine sees it. Each function is called by the worker that is
 * running the machine.
 *
 * A task is a published goal that was handed over. It runs on a machine of its own, reads its
 * inputs in place and binds its outputs in place. At the join its heap, its trail and any choice
 * points it left become the parent's, which then goes on exactly as if it had run the goal itself.
 * A task that cannot finish without being seen is abandoned, and its goal runs in line at the join.
 */
#pragma once

#include "runtime/machine/machine.h"

/* Hands a goal over, if there is one and a worker is still idle. */
void tasks_offer(Machine *machine);
/* Call when a fork is compiled: the first starts the other workers. */
void tasks_expect_forks(void);

/* A join in a frame of which some goal was taken. Its data is the Fork. */
NativeStep tasks_join;

/* Stops the tasks whose forks are undone by backtracking to this choice point. */
void tasks_cancel_since(Machine *machine, Choice *choice);
/* Stops all its tasks, and leaves their goals to be run at their joins. */
void tasks_recall_all(Machine *machine);

/* The oldest part of a heap, which tasks may be reading. */
typedef struct Pinned {
    size_t chunks;
    size_t units;
} Pinned;

Pinned tasks_pinned(const Machine *machine);
void tasks_unpin_lost_chunks(Machine *machine);

/* Around any use of the database, flags and the like. False if the machine's task is abandoned.
 * A write recalls every task that has read, so none has seen a state that its join would not. */
bool tasks_begin_reading(Machine *machine);
bool tasks_begin_writing(Machine *machine);
void tasks_end_writing(void);

/* Under --stress and --span, at every call. Returns more signals to act on. */
unsigned tasks_observe_call(Machine *machine);

/* For --stats and --trace. */
void tasks_count_fork(Machine *machine);
void tasks_count_redo(Machine *machine);
void tasks_count_collection(Machine *machine, int64_t start);

/* In nanoseconds. */
int64_t clock_now(void);
