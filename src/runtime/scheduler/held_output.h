/* Output of a goal that started early.
 *
 * A task holds each piece of output in its journal, and its parent shows the pieces in their turn.
 * A parent that waits is shown them as they come, so a goal that never ends still prints. If the
 * task is then abandoned, the parent runs the goal itself and skips as many pieces as it has shown.
 */
#pragma once

#include "runtime/scheduler/journal.h"

static inline bool output_is_held(const Machine *machine)
{
    return machine->task || machine->outputs_to_skip;
}

/* Call only if output is held. Copies the data. False if the machine's task is abandoned. */
bool output_hold(Machine *machine, ShowFunction *show, const void *data, size_t size);

/* Takes an entry of output from a child's journal, and shows it or holds it in turn. Returns false
 * after raising an error. */
bool output_pass_on(Machine *machine, Journal *journal, const JournalEntry *entry);
