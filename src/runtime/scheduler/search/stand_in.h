/* Taking back an item that is half replayed.
 *
 *     member(X, Xs) &* edge(X, Y),  assertz(edge(Y, X)),  fail
 *
 * A taker has found all the answers of an item, and the owner has replayed the first. Now the owner
 * changes what the item reads, so the later answers may be wrong. It cannot run the item again
 * afterwards, since the first answer might then differ too.
 *
 * So just before the change, a stand-in runs the item again, in silence, up to the answer that the
 * owner has reached. It is then exactly where the owner would have been. When the owner backtracks
 * for the next answer, it adopts the stand-in's choice points. The same serves an item that reaches
 * an effect after its first answers. Only the main machine has stand-ins. */
#pragma once

#include "runtime/scheduler/search/share.h"

typedef struct StandIn {
    Task *task;
    GArray *originals; /* of Cell: the owner's variables, in the opposite order to their copies */
    bool is_ready;     /* false if it ran out of memory */
} StandIn;

/* Dismisses the takers. The share's replay must have a choice point. */
void stand_in_take_over(Share *share);
/* Call on backtracking to that choice point. Closes the share. */
StepResult stand_in_adopt(Share *share);
void stand_in_free(StandIn *stand_in, Worker *worker);

/* Where the work answers in a stand-in, before it is adopted and after. */
StepResult stand_in_answer(Machine *machine, const TakerCode *code);
