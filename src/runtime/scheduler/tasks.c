/* The end of a task, for its parent: joined, cancelled or recalled. */
#include "runtime/machine/collector.h"
#include "runtime/machine/heap.h"
#include "runtime/machine/predicate.h"
#include "runtime/machine/stack.h"
#include "runtime/machine/trail.h"
#include "runtime/scheduler/workers.h"

/* A task is worth its hand-over if it ran beside its parent for this many nanoseconds. A fork whose
 * tasks keep falling short is paused for twice as long each time, up to two milliseconds. */
enum {
    WORTHWHILE_OVERLAP = 5000,
    FREE_STRIKES = 3,
    FIRST_PAUSE = 4000,
    MOST_DOUBLINGS = 9,
};

static atomic_bool is_writing;

static void judge_fork(Fork *fork, bool was_worthwhile)
{
    const unsigned before = atomic_load_explicit(&fork->strikes, memory_order_relaxed);
    const unsigned strikes =
        was_worthwhile ? 0 : MIN(before + 1, FREE_STRIKES + 1 + MOST_DOUBLINGS);
    if (strikes != before)
        atomic_store_explicit(&fork->strikes, strikes, memory_order_relaxed);
    if (strikes > FREE_STRIKES) {
        const int64_t pause = (int64_t)FIRST_PAUSE << (strikes - FREE_STRIKES - 1);
        atomic_store_explicit(&fork->paused_until, clock_now() + pause, memory_order_relaxed);
    }
}

static Task *pending_task(const Machine *machine, size_t index)
{
    return g_ptr_array_index(machine->pending, index);
}

Task *find_task(const Machine *machine, const Fork *fork, const Cell *frame)
{
    if (frame > machine->taken_frame)
        return NULL;
    for (size_t i = machine->pending->len; i-- > 0;) {
        Task *task = pending_task(machine, i);
        if (task->fork == fork && task->frame_offset == stack_offset(machine, frame))
            return task;
    }
    return NULL;
}

static void find_taken_frame(Machine *machine)
{
    size_t newest = 0;
    for (size_t i = 0; i < machine->pending->len; i++)
        newest = MAX(newest, pending_task(machine, i)->frame_offset);
    machine->taken_frame = stack_item(machine, newest);
}

/* Afterwards the goal looks as if it had never been taken. */
static void forget(Task *task)
{
    g_ptr_array_remove(task->parent->pending, task);
    find_taken_frame(task->parent);
    if (task->machine)
        workers_release_machine(task->machine);
    g_free(task->ball);
    g_free(task);
}

static void cancel(Task *task, Worker *worker)
{
    workers_stop_task(task);
    if (task->machine)
        discard_work(task->machine, worker);
    worker->counters.cancelled++;
    judge_fork(task->fork, false);
    forget(task);
}

void discard_work(Machine *machine, Worker *worker)
{
    while (machine->pending->len)
        cancel(pending_task(machine, machine->pending->len - 1), worker);
    trail_undo(&machine->trail, 0);
    machine_clear(machine);
}

static bool is_open_at(const Fork *fork, const Site *site)
{
    for (size_t i = 0; i < site->fork_count; i++) {
        if (site->forks[i] == fork)
            return true;
    }
    return false;
}

/* A choice point is newer than a fork if it leads back to the fork's frame at a place between the
 * fork and its join. A wrong no costs only the task's work. */
static bool is_newer_than_fork(const Machine *machine, Choice *choice, Task *task)
{
    if (stack_offset(machine, choice) > task->inner_offset)
        return true;
    const Cell *home = stack_item(machine, task->frame_offset);
    const Code *resume = choice->alternative;
    const void *inner = choice;
    Cell *frame = choice_frame(choice);
    for (; frame > home; frame = parent_frame(frame)) {
        resume = header_of(frame)->continuation;
        inner = frame;
    }
    if (frame != home || !is_open_at(task->fork, site_of(resume)))
        return false;
    task->inner_offset = stack_offset(machine, inner);
    return true;
}

void tasks_cancel_since(Machine *machine, Choice *choice)
{
    for (size_t i = machine->pending->len; i-- > 0;) {
        if (!is_newer_than_fork(machine, choice, pending_task(machine, i)))
            cancel(pending_task(machine, i), machine->worker);
    }
}

void tasks_recall_all(Machine *machine)
{
    while (machine->pending->len)
        cancel(pending_task(machine, machine->pending->len - 1), machine->worker);
}

static bool adopt_answer(Machine *machine, const Task *task)
{
    const Fork *fork = task->fork;
    Machine *taker = task->machine;
    if (taker->choice->previous && !stack_adopt(machine, taker, &fork->resume[1])) {
        discard_work(taker, machine->worker);
        return false;
    }
    for (size_t i = 0; i < fork->goal->functor->arity; i++) {
        if (fork->arguments[i].role == FORK_OUTPUT)
            machine->frame[fork->arguments[i].slot] = machine_root_frame(taker)[i];
    }
    trail_adopt(machine, taker);
    heap_adopt(machine, taker);
    machine_clear(taker);
    machine->pc = &fork->resume[1];
    return true;
}

static Step deliver(Machine *machine, const Task *task)
{
    const int64_t overlap = MIN(task->ended_at, task->wanted_at) - task->started_at;
    /* A hand-over leaves a chunk part empty, and so brings the next collection nearer. */
    const int64_t price = WORTHWHILE_OVERLAP + 2 * collection_time_per_chunk();
    judge_fork(task->fork, task->outcome != OUTCOME_ABANDONED && overlap >= price);
    switch (task->outcome) {
    case OUTCOME_SUCCESS:
        return adopt_answer(machine, task) ? STEP_JUMP : STEP_FAIL;
    case OUTCOME_EXCEPTION:
        raise_ball(machine, make_from_record(machine, task->ball));
        return STEP_FAIL;
    case OUTCOME_FAILURE:
        return STEP_FAIL;
    default:
        machine->worker->counters.rerun++;
        return STEP_JUMP; /* to the same join, which now finds its goal untaken */
    }
}

Step tasks_join(Machine *machine, void *fork)
{
    Task *task = find_task(machine, fork, machine->frame);
    if (!task)
        return STEP_NEXT;
    if (!team.options.stress && workers_take_back(task)) {
        cancel(task, machine->worker);
        return STEP_JUMP;
    }
    if (!task->wanted_at)
        task->wanted_at = clock_now();
    if (atomic_load_explicit(&task->state, memory_order_acquire) != TASK_DONE) {
        machine->awaited = task;
        machine->outcome = OUTCOME_WAITING;
        return STEP_STOP;
    }
    const Step step = deliver(machine, task);
    forget(task);
    request_collection_if_due(machine);
    return step;
}

Pinned tasks_pinned(const Machine *machine)
{
    const size_t count = machine->pending->len;
    return count ? pending_task(machine, count - 1)->pinned : (Pinned){0};
}

void tasks_unpin_lost_chunks(Machine *machine)
{
    for (size_t i = 0; i < machine->pending->len; i++) {
        Task *task = pending_task(machine, i);
        if (task->pinned.chunks > machine->heap.chunks->len)
            task->pinned = (Pinned){machine->heap.chunks->len, machine->heap.units};
    }
}

/* A reader marks its family and then looks for a writer; a writer marks itself and then looks for
 * readers. All four are sequentially consistent, so at least one of the two gives way. */
bool tasks_begin_reading(Machine *machine)
{
    Task *task = machine->task;
    if (!task || task->has_read)
        return true;
    atomic_store_explicit(&task->root->family_has_read, true, memory_order_seq_cst);
    task->has_read = true;
    return !atomic_load_explicit(&is_writing, memory_order_seq_cst) || require_own_turn(machine);
}

bool tasks_begin_writing(Machine *machine)
{
    if (!require_own_turn(machine))
        return false;
    if (machine->pending->len)
        atomic_store_explicit(&is_writing, true, memory_order_seq_cst);
    for (size_t i = machine->pending->len; i-- > 0;) {
        if (atomic_load_explicit(&pending_task(machine, i)->family_has_read, memory_order_seq_cst))
            cancel(pending_task(machine, i), machine->worker);
    }
    return true;
}

void tasks_end_writing(void)
{
    atomic_store_explicit(&is_writing, false, memory_order_release);
}
