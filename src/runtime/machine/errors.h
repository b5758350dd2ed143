/* Raising exceptions. Each function leaves the ball in the machine and returns false, so a builtin
 * ends with `return raise_...`. The machine adds the context of an error/2 term. */
#pragma once

#include "runtime/machine/terms.h"

bool raise_ball(Machine *machine, Cell ball);
/* error(Formal, _) */
bool raise_error(Machine *machine, Cell formal);

bool raise_instantiation_error(Machine *machine);
bool raise_type_error(Machine *machine, const char *type, Cell culprit);
bool raise_domain_error(Machine *machine, const char *domain, Cell culprit);
bool raise_existence_error(Machine *machine, const char *kind, Cell culprit);
bool raise_permission_error(Machine *machine, const char *action, const char *type, Cell culprit);
bool raise_representation_error(Machine *machine, const char *limit);
bool raise_evaluation_error(Machine *machine, const char *cause);
bool raise_resource_error(Machine *machine, const char *resource);

/* Ends the run in good order with this exit status. Nothing catches it. */
bool raise_halt(Machine *machine, int status);

/* Call this before a step that may take long and cannot be interrupted, such as a huge power.
 * A goal that was started early is dropped, to be run again at its join: the result is then false,
 * and the builtin returns that. */
bool require_own_turn(Machine *machine);

/* True of an atom or a compound. Of any other term, it raises the standard's error. */
bool check_callable(Machine *machine, Cell term);
