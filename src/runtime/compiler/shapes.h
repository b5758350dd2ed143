/* Control constructs that are called at run time.
 *
 * The shape of ( p(a), q(X, b) ; r ) is the clause  shape(A, B, C) :- ( p(A), q(B, C) ; r ).
 * It is compiled once and serves every goal of that shape, so there is no interpreter. */
#pragma once

#include "runtime/compiler/goals.h"
#include "runtime/machine/walk.h"

/* Appends the arguments to call it with. NULL if an error was raised. Any worker may call this. */
const RuntimePredicate *predicate_for_shape(Machine *machine, Cell goal, bool has_callers_choice,
                                            Cells *arguments);

/* Checks a body for assert, and wraps each variable that stands as a goal in call/1. */
bool convert_to_body(Machine *machine, Cell *body);

/* Whether it is the library's `&*`, which a called goal has in line as it does control constructs.
 */
bool is_search_construct(const Functor *functor);
