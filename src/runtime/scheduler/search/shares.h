/* A machine's shared searches, as the rest of the runtime sees them. share.h tells how they work.
 * Each function is called by the worker that runs the machine, or that has stopped it. */
#pragma once

#include "runtime/scheduler/state.h"
#include "runtime/scheduler/tasks.h"

/* Takes a step towards sharing the oldest search whose frame is below this offset. Returns false if
 * there is none that could use another worker. */
bool shares_offer(Machine *machine, size_t limit, int64_t now);

/* Ends those whose generators are undone by backtracking to this choice point. */
void shares_drop_since(Machine *machine, const Choice *choice);
void shares_drop_all(Machine *machine, Worker *worker);

/* A cut to below this offset must call shares_cut, and go to the choice point that it returns. */
size_t shares_cut_mark(const Machine *machine);
Choice *shares_cut(Machine *machine, Choice *target);

/* These leave the later items to the machine itself. */
void shares_recall_all(Machine *machine);
void shares_recall_readers(Machine *machine, StateSet parts);
/* Before a task's choice points pass to its parent. False if the task is abandoned instead. */
bool shares_close_all(Machine *machine);

Pinned shares_pinned(const Machine *machine);
void shares_unpin_lost_chunks(Machine *machine);

/* Of Machine: those whose choice points will become this one's. The caller frees the array. */
GPtrArray *shares_stand_ins(const Machine *machine);
