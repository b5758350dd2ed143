/* The taker of a shared search: it claims batches of items, runs them, and keeps a journal. */
#pragma once

#include "runtime/scheduler/search/share.h"

typedef struct Taker Taker;

/* A task for the machine. It is ready to submit once it has a snapshot, and has been prepared. */
Task *taker_new(Share *share, Machine *machine);
void taker_prepare(Task *task);
/* Call when its machine has stopped for good. */
void taker_end(Task *task);

/* The data of the first two is the Gate, and of the last the TakerCode. */
Callback taker_arrive, taker_end_item, taker_answer;

/* Gives the item that prints. The generator's own output is an effect like any other: then this
 * returns false, and the task is abandoned. */
bool taker_note_output(Machine *machine, uint64_t *item);
/* In the middle of a batch, tells the owner what is new. */
void taker_pass_journal_on(Task *task);

/* Any worker may ask these of a task that is its own, or an ancestor of that. */
bool taker_may_be_cut(const Task *task);
/* Whether it has been long on an item that a cut may make needless. */
bool taker_is_speculating(const Task *task, int64_t now);
