/* The builtins of the language, one table to a file. Those whose names begin with `$` are the
 * deterministic steps of predicates that the library completes in Prolog. */
#pragma once

#include "runtime/machine/builtin.h"

/* Defines them all, and sets up the standard streams, flags and operators. `arguments`, which ends
 * in NULL and must outlive the run, is the value of the argv flag. */
void builtins_start(const char *const *arguments);

extern const Builtin atom_builtins[];
extern const Builtin character_builtins[];
extern const Builtin flag_builtins[];
extern const Builtin format_builtins[];
extern const Builtin stored_value_builtins[];
extern const Builtin operator_builtins[];
extern const Builtin read_builtins[];
extern const Builtin sorting_builtins[];
extern const Builtin stream_builtins[];
extern const Builtin system_builtins[];
extern const Builtin term_builtins[];
extern const Builtin write_builtins[];
