/* Copying a machine's terms as they were at its choice points.
 *
 * Nothing is undone to see the past, since other workers may be reading. The trail tells which
 * bindings are newer than the moment, and those are taken as not made. A subterm that was ground at
 * the first moment is not copied: it stays as it is until the machine backtracks further still. */
#pragma once

#include "runtime/machine/machine.h"

typedef struct Past Past;

typedef struct CopiedVariable {
    Cell original;
    Cell copy;
} CopiedVariable;

/* With this many steps, every subterm is copied, and no copy fails. */
#define COPY_EVERYTHING SIZE_MAX

Past *past_new(const Machine *from, Machine *to, const Choice *first, size_t most_steps);
void past_free(Past *past);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Past, past_free)

/* Stores a copy of the term at the place. It is final once the moment is settled. */
void past_copy(Past *past, Cell term, Cell *place);
/* Call after the last copy of each moment. */
void past_settle(Past *past);

/* Moves on to a newer choice point, and binds the copies of the variables bound before it. */
void past_advance(Past *past, const Choice *choice);

/* Whether it ran out of steps or met a frozen variable. The copies are then worthless. */
bool past_has_failed(const Past *past);

/* Of CopiedVariable. */
const GArray *past_variables(const Past *past);
