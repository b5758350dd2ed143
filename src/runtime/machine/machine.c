/* A machine's life: its first frame, its signals, and its reuse. */
#include "runtime/machine/machine.h"

#include "runtime/machine/bags.h"
#include "runtime/machine/collector.h"
#include "runtime/machine/coroutines.h"
#include "runtime/machine/heap.h"
#include "runtime/machine/instructions.h"
#include "runtime/machine/predicate.h"
#include "runtime/machine/stack.h"
#include "runtime/machine/trail.h"
#include "runtime/machine/unwind.h"
#include "runtime/scheduler/search/shares.h"
#include "runtime/scheduler/tasks.h"

size_t machine_memory_limit;

Machine *machine_new(void)
{
    Machine *machine = g_aligned_alloc0(1, sizeof(Machine), alignof(Machine));
    machine->heap.chunks = g_ptr_array_new();
    machine->pending = g_ptr_array_new();
    machine->shares = g_ptr_array_new();
    machine->woken = g_array_new(false, false, sizeof(size_t));
    machine->cleanups = g_array_new(false, false, sizeof(size_t));
    machine->bags = bags_new();
    return machine;
}

/* The goal returns here. Once the stack has been adopted, the first frame has a caller. */
static StepResult exit_goal(Machine *machine, void *data G_GNUC_UNUSED)
{
    if (!header_of(machine->frame)->parent) {
        if (!shares_close_all(machine))
            return STEP_FAIL;
        machine->outcome = OUTCOME_SUCCESS;
        return STEP_STOP;
    }
    tasks_count_redo(machine);
    return stack_return(machine);
}

static StepResult fail_goal(Machine *machine, void *data G_GNUC_UNUSED)
{
    if (header_of(machine->frame)->parent) {
        tasks_count_redo(machine);
        return STEP_FAIL;
    }
    machine->outcome = OUTCOME_FAILURE;
    return STEP_STOP;
}

typedef struct GoalEnds {
    CallbackCode exit;
    CallbackCode fail;
} GoalEnds;

static const GoalEnds *make_goal_ends(void)
{
    static GoalEnds ends;
    callback_code_init(&ends.exit, 0, exit_goal, NULL);
    callback_code_init(&ends.fail, 0, fail_goal, NULL);
    return &ends;
}

/* The main machine begins first, so no two threads make these. */
static const GoalEnds *goal_ends(void)
{
    return INTERNED_ONCE(GoalEnds, make_goal_ends());
}

Cell *machine_root_frame(const Machine *machine)
{
    return machine->stack + HEADER_CELLS;
}

Cell *machine_begin(Machine *machine, const Site *root_site)
{
    heap_open(machine);
    stack_open(machine, 2 * root_site->frame_size);
    machine->root_site = root_site;
    machine->offering = (Offering){.was_asked = true};
    machine->frame = machine_root_frame(machine);
    *header_of(machine->frame) = (FrameHeader){0};
    machine->choice = machine->guard = (Choice *)(machine->frame + root_site->frame_size);
    *machine->choice = (Choice){
        .frame = root_site->frame_size * sizeof(Cell),
        .alternative = goal_ends()->fail.code + 1,
    };
    return machine->frame;
}

void machine_call_goal(Machine *machine, RuntimePredicate *goal)
{
    machine->choice->heap_top = machine->heap.boundary = machine->heap.top;
    const Cell *arguments = machine->frame;
    machine->frame = push_frame(machine, machine->frame, 0, goal_ends()->exit.code + 1);
    memcpy(machine->frame, arguments, goal->functor->arity * sizeof(Cell));
    machine->pc = predicate_code(goal);
}

void machine_clear(Machine *machine)
{
    heap_close(machine);
    stack_close(machine);
    trail_close(machine);
    bags_drop_above(machine, 0);
    g_clear_pointer(&machine->thrown, g_free);
    machine->raised = RAISED_NOTHING;
    machine->outputs_to_skip = 0;
    atomic_store_explicit(&machine->signals, 0, memory_order_relaxed);
}

void machine_place_cut_mark(Machine *machine)
{
    const size_t offset = MAX(newest_cleanup_offset(machine), shares_cut_mark(machine));
    machine->cut_mark = stack_item(machine, offset);
}

/* A sender sets a signal and then clears `poll_at`; the owner sets `poll_at` and then reads the
 * signals. All four are sequentially consistent, so one of the two sees the other. */
void machine_signal(Machine *machine, Signal signal)
{
    atomic_fetch_or_explicit(&machine->signals, signal, memory_order_seq_cst);
    atomic_store_explicit(&machine->poll_at, NULL, memory_order_seq_cst);
}

void machine_arm_poll(Machine *machine)
{
    atomic_store_explicit(&machine->poll_at, machine->heap.end, memory_order_seq_cst);
    if (atomic_load_explicit(&machine->signals, memory_order_seq_cst))
        atomic_store_explicit(&machine->poll_at, NULL, memory_order_relaxed);
}

static unsigned take_signals(Machine *machine)
{
    const unsigned waiting = atomic_load_explicit(&machine->signals, memory_order_relaxed);
    if (waiting == SIGNAL_EVERY_CALL)
        return waiting;
    const unsigned signals =
        atomic_fetch_and_explicit(&machine->signals, SIGNAL_EVERY_CALL, memory_order_seq_cst);
    machine_arm_poll(machine);
    return signals;
}

/* Cleanup goals and woken goals run as if the code had called them just here. */
static StepResult run_interrupting_goals(Machine *machine)
{
    const Cell goal = machine->due.length ? take_due_cleanups(machine) : take_woken_goals(machine);
    if (machine->woken->len)
        machine_signal(machine, SIGNAL_INTERRUPT);
    if (goal == NO_CELL)
        return machine_poll(machine);
    /* A predicate that is not yet compiled does not know how large its frame will be. */
    const size_t frame_size = MAX(site_of(machine->pc)->frame_size, FRAME_MARGIN);
    if (!stack_reserve(machine, frame_size))
        return STEP_FAIL;
    machine->frame = push_frame(machine, machine->frame, frame_size, machine->pc);
    machine->frame[0] = goal;
    machine->pc = predicate_code(library_predicate(FUNCTOR("call", 1)));
    return STEP_JUMP;
}

StepResult machine_poll(Machine *machine)
{
    heap_reserve(machine, 0);
    unsigned signals = take_signals(machine);
    if (signals & SIGNAL_CANCEL) {
        machine->raised = RAISED_CANCEL;
        return STEP_FAIL;
    }
    if (signals & SIGNAL_EVERY_CALL)
        signals |= tasks_observe_call(machine);
    if (signals & SIGNAL_INTERRUPT) {
        /* The collector does not know of woken goals, so the rest waits for the next call. */
        machine_signal(machine, signals & ~SIGNAL_INTERRUPT);
        return run_interrupting_goals(machine);
    }
    if ((signals & (SIGNAL_COLLECT | SIGNAL_COLLECT_ALL)) &&
        !collect_garbage(machine, signals & SIGNAL_COLLECT_ALL))
        return STEP_FAIL;
    if (signals & SIGNAL_ASK)
        tasks_offer(machine);
    if (machine->raised || !stack_reserve(machine, 0))
        return STEP_FAIL;
    return signals & SIGNAL_REPORT ? tasks_report(machine) : STEP_JUMP;
}

size_t machine_memory_used(const Machine *machine)
{
    return machine->heap.units * UNIT_BYTES + stack_bytes_used(machine) +
           machine->trail.top * sizeof(Cell) + bags_bytes(machine->bags);
}
