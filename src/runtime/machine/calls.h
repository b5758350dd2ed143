/* The calls that compiled code does not make in line. Each finds its arguments in the frame. */
#pragma once

#include "runtime/machine/machine.h"

/* The data of each of these is the predicate. */
Callback call_many, execute_many; /* the instructions of those names */
Callback call_builtin;
Callback call_closure; /* call/N */
StepResult call_undefined(Machine *machine, const RuntimePredicate *predicate);

/* A last call of a term. With `has_callers_choice`, a cut in it removes the newest choice point. */
StepResult call_term(Machine *machine, Cell goal, bool has_callers_choice);

Cell strip_modules(Cell term);

/* Has a Site with nothing live. */
const Code *failing_code(void);
