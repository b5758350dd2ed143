#include "runtime/scheduler/search/stand_in.h"

#include "runtime/machine/heap.h"
#include "runtime/machine/stack.h"
#include "runtime/machine/trail.h"
#include "runtime/scheduler/search/past.h"
#include "runtime/scheduler/search/snapshot.h"
#include "runtime/scheduler/search/taker.h"

/* The copies go in a list in the first frame, where the collector keeps track of them. */
static void keep_variables(StandIn *stand_in, const GArray *variables, const TakerCode *code)
{
    Machine *machine = stand_in->task->machine;
    Cell copies = NIL;
    for (guint i = 0; i < variables->len; i++) {
        const CopiedVariable *variable = &g_array_index(variables, CopiedVariable, i);
        copies = MAKE(machine, ".", variable->copy, copies);
        g_array_append_val(stand_in->originals, variable->original);
    }
    machine_root_frame(machine)[code->copies_slot] = copies;
}

static bool catch_up(Share *share, StandIn *stand_in)
{
    Machine *machine = stand_in->task->machine;
    g_autoptr(GArray) variables = snapshot_item(share, machine);
    if (!variables)
        return false;
    keep_variables(stand_in, variables, taker_code(share->split.exit->search));
    machine->worker = share->owner->worker;
    machine->outputs_to_skip = UINT64_MAX;
    stand_in->task->reads = STATE_ALL; /* the writer is waiting for it */
    stand_in->task->answers_to_skip = share->replay.answers_given;
    return machine_run(machine) == OUTCOME_SUCCESS;
}

void stand_in_take_over(Share *share)
{
    Machine *owner = share->owner;
    const int64_t start = clock_now();
    share_dismiss_takers(share, owner->worker);
    tasks_recall_newer(owner, stack_item(owner, share->replay.choice));
    StandIn *stand_in = g_new(StandIn, 1);
    *stand_in = (StandIn){
        .task = task_new(owner, share->split.exit->search->work, workers_acquire_machine(true)),
        .originals = g_array_new(false, false, sizeof(Cell)),
    };
    stand_in->is_ready = catch_up(share, stand_in);
    share->stand_in = stand_in;
    share->pinned = whole_heap(owner); /* so that the originals do not move */
    share->time_lost += clock_now() - start;
    owner->guard = owner->choice;
}

void stand_in_free(StandIn *stand_in, Worker *worker)
{
    discard_work(stand_in->task->machine, worker);
    task_free(stand_in->task);
    g_array_unref(stand_in->originals);
    g_free(stand_in);
}

/* From now on they are the same variables, even to a goal that reaches them by b_getval/2. */
static void bind_originals(Machine *owner, const StandIn *stand_in, const TakerCode *code)
{
    Cell copies = machine_root_frame(stand_in->task->machine)[code->copies_slot];
    for (guint i = stand_in->originals->len; i-- > 0; copies = argument(copies, 1))
        bind_variable(owner, g_array_index(stand_in->originals, Cell, i), arguments_of(copies)[0]);
}

static void adopt(Machine *owner, const StandIn *stand_in, const SearchExit *exit)
{
    Machine *machine = stand_in->task->machine;
    bind_originals(owner, stand_in, taker_code(exit->search));
    if (!stack_adopt(owner, machine, exit->resume))
        return;
    trail_adopt(owner, machine);
    heap_adopt(owner, machine);
}

StepResult stand_in_adopt(Share *share)
{
    Machine *owner = share->owner;
    StandIn *stand_in = g_steal_pointer(&share->stand_in);
    const Split split = share->split;
    share_close(share);
    owner->frame = stack_item(owner, split.search_frame);
    if (stand_in->is_ready)
        adopt(owner, stand_in, split.exit);
    else
        raise_resource_error(owner, "memory");
    stand_in_free(stand_in, owner->worker);
    return STEP_FAIL;
}

/* Once it is adopted, the owner's variables are its own, and only the new ones need passing on. */
StepResult stand_in_answer(Machine *machine, const TakerCode *code)
{
    Cell *frame = machine->frame;
    if (!header_of(frame)->parent)
        return --machine->task->answers_to_skip ? STEP_FAIL : task_stop(machine, OUTCOME_SUCCESS);
    const SearchExit *exit = (const SearchExit *)pointer_of(frame[code->exit_slot]);
    for (size_t i = 0; i < code->copies_slot; i++) {
        if (exit->arguments[i].is_answered && is_made_by_search(exit, i))
            parent_frame(frame)[exit->arguments[i].slot] = frame[i];
    }
    return stack_return(machine);
}
