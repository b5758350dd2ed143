/* What a running task tells its parent, and when it lets other work go first. */
#include "runtime/scheduler/search/taker.h"
#include "runtime/scheduler/ticker.h"

enum {
    FULL_JOURNAL_BYTES = 64 << 10,
};

Journal *task_journal(Task *task)
{
    if (!task->journal) {
        task->journal = journal_new();
        ticker_request();
    }
    return task->journal;
}

void task_note_entry(Machine *machine)
{
    if (journal_bytes(machine->task->journal) > FULL_JOURNAL_BYTES)
        machine_signal(machine, SIGNAL_REPORT);
}

static void pass_journal_on(Task *task)
{
    if (task->taker)
        taker_pass_journal_on(task);
    else if (task->journal)
        workers_post_journal(task);
}

StepResult task_stop(Machine *machine, RunOutcome outcome)
{
    machine->outcome = outcome;
    return STEP_STOP;
}

/* A task writes `has_news` and then reads `is_awaited`; its parent does the opposite. */
StepResult task_give_way(Machine *machine)
{
    const Task *task = machine->task;
    const bool is_awaited = atomic_load(&task->is_awaited);
    if (is_awaited && atomic_load(&task->has_news))
        return task_stop(machine, OUTCOME_YIELDING);
    if (!is_awaited && atomic_load(task->held_bytes) > MOST_HELD_BYTES)
        return task_stop(machine, OUTCOME_PARKING);
    return STEP_JUMP;
}

static bool is_within_taker(const Task *task)
{
    while (task && !task->taker)
        task = task->parent->task;
    return task;
}

/* Whether it works for a long item that a cut may yet make needless. */
static bool is_far_ahead(const Task *task, int64_t now)
{
    for (; task; task = task->parent->task) {
        if (task->taker && !atomic_load(&task->is_awaited) && taker_is_speculating(task, now))
            return true;
    }
    return false;
}

StepResult tasks_report(Machine *machine)
{
    Task *task = machine->task;
    if (!task)
        return STEP_JUMP;
    pass_journal_on(task);
    if (task_give_way(machine) == STEP_STOP)
        return STEP_STOP;
    const int64_t now = clock_now();
    if (now >= task->defer_at && is_far_ahead(task, now))
        return task_stop(machine, OUTCOME_DEFERRING);
    task_resume_ticks(task);
    return STEP_JUMP;
}

void task_resume_ticks(const Task *task)
{
    if (task->journal || is_within_taker(task))
        ticker_request();
}

StepResult task_wait_for(Machine *machine, Task *awaited)
{
    if (machine->task) {
        pass_journal_on(machine->task);
        if (task_give_way(machine) == STEP_STOP)
            return STEP_STOP;
    }
    machine->awaited = awaited;
    return task_stop(machine, OUTCOME_WAITING);
}
