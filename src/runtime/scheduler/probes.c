#include "runtime/scheduler/probes.h"

#include "runtime/machine/predicate.h"
#include "runtime/machine/stack.h"
#include "runtime/machine/walk.h"
#include "runtime/scheduler/workers.h"

#include <inttypes.h>

/* The arguments of the term that one probe leaves for the next. */
enum {
    STATE_FORK,
    STATE_OWN,    /* the goal's unbound variables at the fork, each as ArgumentIndex-Variable */
    STATE_SHARED, /* those of them that the goals beside it could reach */
    STATE_FORKED_AT,
    STATE_JOINED_AT,
    STATE_STACK, /* the bytes in use at the join */
    STATE_SIZE,
};

enum {
    /* A hand-over takes about as long as this many calls. */
    HAND_OVER_CALLS = 500,
    ANSWER_CALLS = 10, /* and so does the copying of an answer */
    /* In the time of one call, a test walks so many compound terms, and so many bytes of a goal's
     * choice points are copied at its join. */
    TERMS_WALKED_A_CALL = 2,
    BYTES_COPIED_A_CALL = 20,
    MOST_PREDICTED_CORES = 256,
};

/* The calls so far that could have run beside others. The rest are the critical path. */
static int64_t overlapped_calls;

/* What the plain program would not do. */
static int64_t helper_calls, terms_walked;

/* The calls that only '$probed_search'/2 makes, and no real run. */
static int64_t probing_calls;

static int64_t time_in_calls(const Worker *worker)
{
    return (int64_t)worker->counters.calls - probing_calls + terms_walked / TERMS_WALKED_A_CALL;
}

static Cell path_length(const Machine *machine)
{
    return small_cell(time_in_calls(machine->worker) - overlapped_calls);
}

/* '$probe_helper': the next call is bookkeeping. */
static bool probe_helper(Machine *machine G_GNUC_UNUSED, const Cell *args G_GNUC_UNUSED)
{
    helper_calls++;
    return true;
}

void probes_note_walk(size_t terms)
{
    terms_walked += (int64_t)terms;
}

/* '$probe_walk'(+Term): a test is about to walk it, at worst to its end. */
static bool probe_walk(Machine *machine G_GNUC_UNUSED, const Cell *args)
{
    LOCAL_CELLS(later);
    LOCAL_WATCH(watch);
    cells_push(&later, args[0]);
    while (later.count) {
        const Cell term = deref(cells_pop(&later));
        if (!is_compound(term) || watch_step(&watch, term, NO_CELL, term))
            continue;
        for (size_t i = functor_of(term)->arity; i-- > 0;)
            cells_push(&later, arguments_of(term)[i]);
    }
    probes_note_walk(watch.steps);
    return true;
}

static void list_variables(Machine *machine, Cell arguments, Cell neighbours, Cell *state)
{
    g_autoptr(GArray) variables = g_array_new(false, false, sizeof(Cell));
    g_autoptr(GHashTable) reachable = g_hash_table_new(NULL, NULL);
    collect_variables(neighbours, variables);
    for (guint i = 0; i < variables->len; i++)
        g_hash_table_add(reachable, (gpointer)g_array_index(variables, Cell, i));
    for (size_t index = is_compound(arguments) ? functor_of(arguments)->arity : 0; index-- > 0;) {
        g_array_set_size(variables, 0);
        collect_variables(argument(arguments, index), variables);
        for (guint i = 0; i < variables->len; i++) {
            const Cell variable = g_array_index(variables, Cell, i);
            const Cell pair = MAKE(machine, "-", small_cell((int64_t)index), variable);
            state[STATE_OWN] = MAKE(machine, ".", pair, state[STATE_OWN]);
            if (g_hash_table_contains(reachable, (gpointer)variable))
                state[STATE_SHARED] = MAKE(machine, ".", pair, state[STATE_SHARED]);
        }
    }
}

static void report_dependence(const Fork *fork, size_t argument_index, const char *how)
{
    const char *name = fork->arguments[argument_index].name;
    const Functor *origin = fork->goal->origin;
    g_autoptr(Diagnostics) diagnostics = diagnostics_new();
    diagnostics_add(diagnostics, SEVERITY_ERROR, fork->source, fork->span,
                    "this published goal of %s/%u is not independent: %s %s", origin->name->text,
                    origin->arity, name ? name : "one of its variables", how);
    (void)fflush(stdout);
    diagnostics_flush(diagnostics, stderr);
}

/* Ends the run if one of the variables has been bound, even to another variable. */
static bool check_unbound(Machine *machine, const Cell *state, size_t list, const char *how)
{
    for (Cell pairs = state[list]; pairs != NIL; pairs = argument(pairs, 1)) {
        const Cell pair = argument(pairs, 0);
        const Cell variable = arguments_of(pair)[1];
        if (*(const Cell *)variable != variable) {
            const Fork *fork = (const Fork *)pointer_of(state[STATE_FORK]);
            report_dependence(fork, (size_t)small_of(argument(pair, 0)), how);
            return raise_halt(machine, 2);
        }
    }
    return true;
}

/* '$probe_fork'(+Fork, +Variables, +Neighbours, -State) */
static bool probe_fork(Machine *machine, const Cell *args)
{
    const Cell now = path_length(machine);
    Cell state[STATE_SIZE] = {args[0], NIL, NIL, now, now, small_cell(0)};
    machine->worker->counters.published++;
    if (team.options.check)
        list_variables(machine, args[1], args[2], state);
    return unify(machine, args[3], make_compound(machine, FUNCTOR("$probe", STATE_SIZE), state));
}

/* '$probe_join'(+State) */
static bool probe_join(Machine *machine, const Cell *args)
{
    Cell *state = arguments_of(args[0]);
    state[STATE_JOINED_AT] = path_length(machine);
    state[STATE_STACK] = small_cell((int64_t)stack_bytes_used(machine));
    return check_unbound(machine, state, STATE_OWN, "is bound by another goal before the join");
}

/* '$probe_exit'(+State). The goal could have overlapped what ran between its fork and its join; its
 * further answers could not, so backtracking does not undo the update of the times. */
static bool probe_exit(Machine *machine, const Cell *args)
{
    Cell *state = arguments_of(args[0]);
    const int64_t beside = small_of(state[STATE_JOINED_AT]) - small_of(state[STATE_FORKED_AT]);
    const int64_t goal = small_of(path_length(machine)) - small_of(state[STATE_JOINED_AT]);
    const int64_t left =
        (int64_t)stack_offset(machine, machine->choice) - small_of(state[STATE_STACK]);
    const int64_t price = HAND_OVER_CALLS + MAX(left, 0) / BYTES_COPIED_A_CALL;
    overlapped_calls += MAX(MIN(beside, goal) - price, 0);
    state[STATE_FORKED_AT] = state[STATE_JOINED_AT] = path_length(machine);
    return check_unbound(machine, state, STATE_SHARED,
                         "is bound by it, and a goal beside it can reach the same variable");
}

/* The state of a search: its items could all overlap, so only the longest is on the critical path.
 * Hand-overs, and the copying of answers, are a debt that is paid from what overlaps. */
enum {
    SEARCH_LONGEST,
    SEARCH_ITEM,  /* the length so far of the item that is running */
    SEARCH_SINCE, /* when that was last entered */
    SEARCH_DEBT,
    SEARCH_STATE_SIZE,
};

/* '$probe_search'(-State) */
static bool probe_search(Machine *machine, const Cell *args)
{
    probing_calls += 2; /* that predicate, and call/1 for the generator */
    const Cell zero = small_cell(0);
    const Cell state[SEARCH_STATE_SIZE] = {zero, zero, zero, small_cell(HAND_OVER_CALLS)};
    return unify(machine, args[0], make_compound(machine, FUNCTOR("$probe", 4), state));
}

/* '$probe_enter'(+State, +Port), where Port is `call` for a new item and `redo` after an answer. */
static bool probe_enter(Machine *machine, const Cell *args)
{
    Cell *state = arguments_of(args[0]);
    const bool is_new = args[1] == atom_cell(ATOM("call"));
    if (is_new)
        state[SEARCH_ITEM] = small_cell(0);
    else
        state[SEARCH_DEBT] = small_cell(small_of(state[SEARCH_DEBT]) + ANSWER_CALLS);
    state[SEARCH_SINCE] = path_length(machine);
    probing_calls += is_new; /* call/1 for the work */
    return true;
}

/* '$probe_leave'(+State) */
static bool probe_leave(Machine *machine, const Cell *args)
{
    Cell *state = arguments_of(args[0]);
    const int64_t longest = small_of(state[SEARCH_LONGEST]);
    const int64_t piece = small_of(path_length(machine)) - small_of(state[SEARCH_SINCE]);
    const int64_t item = small_of(state[SEARCH_ITEM]) + piece;
    const int64_t overlap = piece - MAX(item - longest, 0);
    const int64_t paid = MIN(overlap, small_of(state[SEARCH_DEBT]));
    overlapped_calls += overlap - paid;
    state[SEARCH_DEBT] = small_cell(small_of(state[SEARCH_DEBT]) - paid);
    state[SEARCH_ITEM] = small_cell(item);
    state[SEARCH_LONGEST] = small_cell(MAX(item, longest));
    return true;
}

const RuntimeBuiltin probe_builtins[] = {
    {"$probe_helper", 0, probe_helper, BUILTIN_PURE},
    {"$probe_walk", 1, probe_walk, BUILTIN_PURE},
    {"$probe_search", 1, probe_search, BUILTIN_PURE},
    {"$probe_enter", 2, probe_enter, BUILTIN_PURE},
    {"$probe_leave", 1, probe_leave, BUILTIN_PURE},
    {"$probe_fork", 4, probe_fork, BUILTIN_PURE},
    {"$probe_join", 1, probe_join, BUILTIN_PURE},
    {"$probe_exit", 1, probe_exit, BUILTIN_PURE},
    {0},
};

/* A greedy scheduler takes at most the critical path, plus the rest shared equally (Brent's bound).
 * That time includes the overhead; the work that it is compared with is the plain program's. */
void print_span(FILE *stream)
{
    const Worker *worker = &team.workers[0];
    const int64_t total = MAX(time_in_calls(worker), 1);
    const int64_t work = MAX((int64_t)worker->counters.calls - probing_calls - helper_calls, 1);
    const int64_t span = MAX(total - overlapped_calls, 1);
    (void)fprintf(stream, "work: %" PRId64 " calls\ncritical path: %" PRId64 " calls\n", work,
                  span);
    for (int cores = 2; cores <= MOST_PREDICTED_CORES; cores *= 2) {
        const double time = (double)span + (double)(total - span) / cores;
        (void)fprintf(stream, "predicted speedup on %d cores: %.2f\n", cores, (double)work / time);
    }
    if (total > work)
        (void)fprintf(stream, "overhead: %" PRId64 " calls\n", total - work);
}
