/* The end of a task, for its parent: joined, cancelled or recalled. */
#include "runtime/machine/collector.h"
#include "runtime/machine/heap.h"
#include "runtime/machine/predicate.h"
#include "runtime/machine/stack.h"
#include "runtime/machine/trail.h"
#include "runtime/scheduler/backoff.h"
#include "runtime/scheduler/held_output.h"
#include "runtime/scheduler/search/shares.h"
#include "runtime/scheduler/workers.h"

enum {
    /* A task is worth its hand-over if it ran beside its parent for this many nanoseconds. */
    WORTHWHILE_OVERLAP = 5000,
    BYTES_COPIED_A_NANOSECOND = 2, /* to pages that are new */
    COPIES_OF_A_STACK = 3,
};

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

Task *task_new(Machine *parent, Fork *fork, Machine *machine)
{
    Task *task = g_new(Task, 1);
    *task = (Task){.parent = parent, .fork = fork, .machine = machine, .state = TASK_PARKED};
    task->family = parent->task ? parent->task->family : &task->own_family;
    task->held_bytes = &task->own_held_bytes;
    machine->task = task;
    return task;
}

void task_stop_and_undo(Task *task, Worker *worker)
{
    workers_stop_task(task);
    if (task->machine)
        discard_work(task->machine, worker);
}

void task_free(Task *task)
{
    if (task->machine)
        workers_release_machine(task->machine);
    g_queue_clear_full(&task->posted, (GDestroyNotify)journal_free);
    g_clear_pointer(&task->journal, journal_free);
    g_aligned_free(task->taker);
    g_free(task->ball);
    g_free(task);
}

/* Afterwards the goal looks as if it had never been taken. */
static void forget(Task *task)
{
    g_ptr_array_remove(task->parent->pending, task);
    find_taken_frame(task->parent);
    task_free(task);
}

static void cancel(Task *task, Worker *worker)
{
    task_stop_and_undo(task, worker);
    worker->counters.cancelled++;
    fork_note_loss(task->fork, 0);
    forget(task);
}

void discard_work(Machine *machine, Worker *worker)
{
    shares_drop_all(machine, worker);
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

bool tasks_are_older(const Machine *machine, Choice *choice)
{
    for (size_t i = 0; i < machine->pending->len; i++) {
        if (!is_newer_than_fork(machine, choice, pending_task(machine, i)))
            return false;
    }
    return true;
}

void tasks_recall_newer(Machine *machine, Choice *choice)
{
    for (size_t i = machine->pending->len; i-- > 0;) {
        if (!is_newer_than_fork(machine, choice, pending_task(machine, i)))
            cancel(pending_task(machine, i), machine->worker);
    }
}

void tasks_cancel_since(Machine *machine, Choice *choice)
{
    if (machine->shares->len)
        shares_drop_since(machine, choice);
    tasks_recall_newer(machine, choice);
}

void tasks_recall_readers(Machine *machine, StateSet parts)
{
    for (size_t i = machine->pending->len; i-- > 0;) {
        if (atomic_load(&pending_task(machine, i)->family->reads) & parts)
            cancel(pending_task(machine, i), machine->worker);
    }
}

void tasks_recall_all(Machine *machine)
{
    while (machine->pending->len)
        cancel(pending_task(machine, machine->pending->len - 1), machine->worker);
    shares_recall_all(machine);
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

/* The choice points that a goal leaves are copied at its join, and again at each join above. */
static int64_t copying_time(const Task *task)
{
    if (task->outcome != OUTCOME_SUCCESS)
        return 0;
    return (int64_t)stack_offset(task->machine, task->machine->choice) / BYTES_COPIED_A_NANOSECOND;
}

static void judge(const Task *task)
{
    const int64_t overlap = MIN(task->ended_at, task->wanted_at) - task->started_at;
    const int64_t copying = COPIES_OF_A_STACK * copying_time(task);
    /* A hand-over leaves a chunk part empty, and so brings the next collection nearer. */
    const int64_t price = WORTHWHILE_OVERLAP + 2 * collection_time_per_chunk() + copying;
    if (task->outcome == OUTCOME_ABANDONED)
        fork_note_loss(task->fork, MAX(task->ended_at - task->wanted_at, 0));
    else if (overlap < price)
        fork_note_loss(task->fork, copying > WORTHWHILE_OVERLAP ? COPIES_OF_A_STACK * copying : 0);
    else
        fork_note_gain(task->fork);
}

static StepResult deliver(Machine *machine, const Task *task)
{
    judge(task);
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
        machine->outputs_to_skip += task->outputs_shown;
        return STEP_JUMP; /* to the same join, which now finds its goal untaken */
    }
}

/* Returns false after raising an error. */
static bool show_output(Machine *machine, Task *task)
{
    bool is_shown = true;
    for (Journal *journal; is_shown && (journal = workers_collect_journal(task));) {
        for (JournalEntry entry; is_shown && journal_peek(journal, &entry); task->outputs_shown++)
            is_shown = output_pass_on(machine, journal, &entry);
        journal_free(journal);
    }
    return is_shown;
}

StepResult tasks_join(Machine *machine, void *fork)
{
    Task *task = find_task(machine, fork, machine->frame);
    if (!task)
        return STEP_NEXT;
    /* A cleanup goal that is due comes before the goal, and runs at the goal's first call. */
    if (machine->due.length || (!team.options.stress && workers_take_back(task))) {
        cancel(task, machine->worker);
        return STEP_JUMP;
    }
    if (!task->wanted_at)
        task->wanted_at = clock_now();
    const bool is_done = task_state(task) == TASK_DONE;
    if (!show_output(machine, task))
        return STEP_FAIL;
    if (!is_done)
        return task_wait_for(machine, task);
    const StepResult step = deliver(machine, task);
    forget(task);
    request_collection_if_due(machine);
    return step;
}

Pinned tasks_pinned(const Machine *machine)
{
    const size_t count = machine->pending->len;
    const Pinned by_goals = count ? pending_task(machine, count - 1)->pinned : (Pinned){0};
    const Pinned by_searches = shares_pinned(machine);
    return by_goals.chunks >= by_searches.chunks ? by_goals : by_searches;
}

void tasks_unpin_lost_chunks(Machine *machine)
{
    for (size_t i = 0; i < machine->pending->len; i++)
        unpin_lost_chunks(&pending_task(machine, i)->pinned, machine);
    shares_unpin_lost_chunks(machine);
}
