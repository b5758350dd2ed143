#include "runtime/builtins/builtins.h"

#include "runtime/builtins/flags.h"
#include "runtime/builtins/stream.h"
#include "runtime/runtime.h"

static const RuntimeBuiltin *const builtin_tables[] = {
    atom_builtins,     character_builtins,
    clause_builtins,   flag_builtins,
    format_builtins,   stored_value_builtins,
    operator_builtins, read_builtins,
    sorting_builtins,  stream_builtins,
    system_builtins,   term_builtins,
    write_builtins,    NULL,
};

void builtins_start(const char *const *arguments)
{
    flags_start(arguments);
    streams_start();
    for (const RuntimeBuiltin *const *table = builtin_tables; *table; table++)
        runtime_define_builtins(*table);
}
