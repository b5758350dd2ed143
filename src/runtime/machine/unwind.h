/* Leaving goals behind: the slow side of failure, exceptions, and cleanup goals.
 *
 * catch/3 and setup_call_cleanup/3 are written in Prolog, as two clauses each. An exception fails
 * to the choice point between those clauses, and the second one asks whether a ball came with it.
 */
#pragma once

#include "runtime/machine/machine.h"

/* Resumes at the newest choice point, or at a catcher if a ball was raised. Returns STEP_JUMP, or
 * STEP_STOP with the outcome set. */
StepResult backtrack_slowly(Machine *machine);

/* Names the builtin in the context of the error that it has just raised. */
void add_error_context(Machine *machine, const Functor *culprit);

/* A cut that passes the machine's cut mark. */
void cut_slowly(Machine *machine, Choice *target);
/* Of the choice point of the innermost setup_call_cleanup/3; 0 if there is none. */
size_t newest_cleanup_offset(const Machine *machine);
/* One goal that runs all that are due, the innermost first. */
Cell take_due_cleanups(Machine *machine);

extern const RuntimeBuiltin unwind_builtins[];
