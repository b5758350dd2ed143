/* Starts the engine, defines its own builtins, and runs the main goal. */
#include "runtime/runtime.h"

#include "runtime/compiler/compiler.h"
#include "runtime/compiler/optimisations.h"
#include "runtime/database/database.h"
#include "runtime/database/protected.h"
#include "runtime/machine/bags.h"
#include "runtime/machine/calls.h"
#include "runtime/machine/coroutines.h"
#include "runtime/machine/globals.h"
#include "runtime/machine/stack.h"
#include "runtime/machine/unwind.h"
#include "runtime/numbers/arithmetic.h"
#include "runtime/scheduler/blocks.h"
#include "runtime/scheduler/probes.h"
#include "runtime/scheduler/reports.h"

enum {
    LONGEST_CALL = 12, /* call/N */
    LEAST_STACK_LIMIT = 8 * UNIT_BYTES,
    STATUS_BROKEN = 2,
};

void runtime_define_builtins(const RuntimeBuiltin *table)
{
    for (const RuntimeBuiltin *builtin = table; builtin->name; builtin++) {
        g_assert(builtin->arity <= LARGEST_BUILTIN_ARITY);
        const Functor *functor = functor_intern(atom_intern(builtin->name), builtin->arity);
        library_predicate(functor)->builtin = builtin;
    }
}

/* '$request_collection': it happens at the next call. */
static bool request_collection(Machine *machine, const Cell *args G_GNUC_UNUSED)
{
    machine_signal(machine, SIGNAL_COLLECT_ALL);
    return true;
}

static void define_engine_builtins(void)
{
    static const RuntimeBuiltin memory_builtins[] = {
        {"$request_collection", 0, request_collection, BUILTIN_PURE},
        {0},
    };
    const RuntimeBuiltin *tables[] = {bag_builtins,    coroutine_builtins, global_builtins,
                                      memory_builtins, probe_builtins,     block_builtins,
                                      unwind_builtins};
    for (size_t i = 0; i < G_N_ELEMENTS(tables); i++)
        runtime_define_builtins(tables[i]);
    for (uint32_t arity = 1; arity <= LONGEST_CALL; arity++)
        library_predicate(functor_intern(ATOM("call"), arity))->callback = call_closure;
    library_predicate(FUNCTOR("$dynamic_clause", 2))->callback = search_clauses;
    library_predicate(FUNCTOR("$retract", 2))->callback = retract_clauses;
}

/* Makes what is otherwise made on first use, while there is one thread. */
static void make_shared_tables(void)
{
    arithmetic_initialise();
    database_initialise();
    failing_code();
    is_protected(functor_list);
}

Machine *runtime_start(const RuntimeOptions *options, GError **error)
{
    machine_memory_limit = chunks_reserve(MAX(options->stack_limit, LEAST_STACK_LIMIT));
    if (machine_memory_limit == 0) {
        g_set_error_literal(error, G_FILE_ERROR, G_FILE_ERROR_NOMEM, "too little memory to start");
        return NULL;
    }
    compiler_modes.probes = options->check || options->span;
    compiler_modes.probes_searches = options->span;
    compiler_modes.counts_forks = options->stats;
    workers_initialise(options);
    make_shared_tables();
    define_engine_builtins();

    static const Site no_arguments;
    Machine *machine = team.main_machine = machine_new();
    machine_begin(machine, &no_arguments);
    globals_initialise(machine);
    return machine;
}

int runtime_run(Machine *machine, const Atom *name)
{
    if (team.options.stress || team.options.span)
        machine_signal(machine, SIGNAL_EVERY_CALL);
    machine_call_goal(machine, library_predicate(functor_intern(name, 0)));
    workers_run(machine);
    if (team.options.stats)
        print_statistics(stderr);
    if (team.options.report)
        print_optimisations(stderr);
    if (team.options.span)
        print_span(stderr);
    if (team.options.trace)
        write_trace(team.options.trace);
    return machine->outcome == OUTCOME_HALT ? machine->exit_status : STATUS_BROKEN;
}

RuntimeUsage runtime_usage(const Machine *machine)
{
    const size_t unused =
        bytes_between(MIN(machine->heap.top, machine->heap.end), machine->heap.end);
    return (RuntimeUsage){
        .heap_bytes = machine->heap.units * UNIT_BYTES - unused,
        .stack_bytes = stack_bytes_used(machine),
        .trail_bytes = machine->trail.top * sizeof(Cell),
        .collections = collection_count(),
        .collection_seconds = collection_seconds(),
    };
}
