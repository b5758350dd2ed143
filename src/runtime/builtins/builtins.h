/* The builtins of the language, one table to a file. Those whose names begin with `$` are the
 * deterministic steps of predicates that the library completes in Prolog. */
#pragma once

#include "runtime/machine/builtin.h"

/* Defines them all, and sets up the standard streams, flags and operators. `arguments`, which ends
 * in NULL and must outlive the run, is the value of the argv flag. */
void builtins_start(const char *const *arguments);

extern const RuntimeBuiltin atom_builtins[];
extern const RuntimeBuiltin character_builtins[];
extern const RuntimeBuiltin clause_builtins[];
extern const RuntimeBuiltin flag_builtins[];
extern const RuntimeBuiltin format_builtins[];
extern const RuntimeBuiltin stored_value_builtins[];
extern const RuntimeBuiltin operator_builtins[];
extern const RuntimeBuiltin read_builtins[];
extern const RuntimeBuiltin sorting_builtins[];
extern const RuntimeBuiltin stream_builtins[];
extern const RuntimeBuiltin system_builtins[];
extern const RuntimeBuiltin term_builtins[];
extern const RuntimeBuiltin write_builtins[];
