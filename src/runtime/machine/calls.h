/* The calls that compiled code does not make in line. Each finds its arguments in the frame. */
#pragma once

#include "runtime/machine/machine.h"

/* The data of each of these is the predicate. */
NativeStep call_many, execute_many; /* the instructions of those names */
NativeStep call_builtin;
NativeStep call_closure; /* call/N */
Step call_undefined(Machine *machine, const Predicate *predicate);

/* A last call of a term. With `has_callers_choice`, a cut in it removes the newest choice point. */
Step call_term(Machine *machine, Cell goal, bool has_callers_choice);

Cell strip_modules(Cell term);

/* Has a Site with nothing live. */
const Code *failing_code(void);
