/* Goals frozen on variables, at no cost to a program that has none.
 *
 * A frozen variable is an ordinary variable that lives as the first argument of a
 * structure with `frozen_functor`; the second is its goals. It is always old enough to be trailed,
 * and once there is one, every trail entry takes the slow path, which looks at the cell before the
 * variable. Only the main machine has frozen variables. */
#pragma once

#include "runtime/machine/machine.h"

/* It is not interned, so no term that a program builds has it. */
extern const Functor frozen_functor;

static inline bool is_frozen(const Machine *machine, const Cell *variable)
{
    return machine->has_frozen && variable != chunk_of(variable)->start &&
           variable[-1] == functor_header(&frozen_functor);
}

/* The next trail entry is of a frozen variable. */
void note_woken(Machine *machine);

/* One goal that runs all that are due, or NO_CELL. */
Cell take_woken_goals(Machine *machine);

/* Errs towards yes on a large term. */
bool may_reach_frozen(Machine *machine, Cell term);

extern const RuntimeBuiltin coroutine_builtins[];
