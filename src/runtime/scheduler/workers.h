/* The workers, and the life of a task.
 *
 *        +--it has news for its parent--+
 *        v                              |
 *     QUEUED -----a worker takes it---> RUNNING --it ends--> DONE
 *        ^                              |  |  |
 *        +---its parent has caught up-- PARKED: it is too far ahead
 *                                          |  |
 *                                          DEFERRED: it runs when a worker finds nothing else
 *                                             |
 *                                             WAITING: for a task of its own to end or have news
 *
 * A task that is waited for runs next, whatever its state, so the work that Prolog would do now is
 * always running.
 *
 * One lock guards these states and the queue. It is taken a few times for each hand-over, and never
 * for a goal that is not handed over. A machine that must wait is put aside, and the worker that
 * ends the awaited task goes on with it: so no goal is ever trapped under another.
 *
 * An idle worker does not steal. It signals the running machines, and each answers at its next
 * call. */
#pragma once

#include "runtime/runtime.h"
#include "runtime/scheduler/journal.h"
#include "runtime/scheduler/state.h"
#include "runtime/scheduler/tasks.h"

#include <pthread.h>

enum {
    /* Of the journals of one published goal or one shared search, until they are read. */
    MOST_HELD_BYTES = 4 << 20
};

typedef enum TaskState {
    TASK_QUEUED,
    TASK_RUNNING,
    TASK_PARKED,
    TASK_DEFERRED,
    TASK_WAITING,
    TASK_DONE,
} TaskState;

struct Task {
    /* Set before it is queued. */
    Machine *parent;
    Fork *fork;
    struct Taker *taker; /* NULL unless it takes items of a search */
    TaskFamily *family;
    atomic_size_t *held_bytes;

    /* The parent's. */
    size_t frame_offset; /* of the clause that published it */
    size_t inner_offset; /* choice points above this are known to be newer than the fork */
    Pinned pinned;
    int64_t wanted_at; /* when the parent reached the join */
    uint64_t outputs_shown;

    /* Under the lock. The atomic ones may be read without it. */
    _Atomic(TaskState) state;
    atomic_bool is_awaited;
    atomic_bool has_news; /* a taker's is under its ledger's lock */
    GQueue posted;        /* of Journal */
    int64_t patience;     /* how long it runs, each time that it is the last resort */
    int64_t defer_at;

    /* The running worker's, and the parent's once it is done. */
    Machine *machine; /* NULL once it has ended without an answer */
    RunOutcome outcome;
    Record *ball;
    int64_t started_at;
    int64_t ended_at;
    StateSet reads;
    uint64_t answers_to_skip; /* in the stand-in for an item of a search */
    Journal *journal;         /* NULL if there is nothing to pass on */

    /* What the two pointers above may point to. */
    TaskFamily own_family;
    atomic_size_t own_held_bytes;
};

typedef struct Counters {
    uint64_t calls; /* counted only under --span and --stress */
    uint64_t published;
    uint64_t taken;
    uint64_t cancelled;
    uint64_t rerun;
    uint64_t searches_shared;
    uint64_t items_taken;
    uint64_t items_rerun;
    uint64_t local_backtracks;
    uint64_t remote_backtracks;
    int64_t busy_time;
} Counters;

struct Worker {
    /* Read by the others. */
    alignas(CACHE_LINE) _Atomic(Machine *) running;

    /* Its own. */
    alignas(CACHE_LINE) pthread_t thread;
    unsigned number;
    Counters counters;
    GArray *events; /* for --trace */
    GRand *random;  /* for --stress */
    size_t calls_to_stress;
    int64_t spin_credit; /* useful work earns it the right to spin as long before it sleeps */
};

typedef struct Team {
    RuntimeOptions options;
    Worker *workers;
    bool has_forks;
    atomic_bool has_searches;
    unsigned started; /* threads start once the program has a fork */
    int64_t start_time;
    Machine *main_machine; /* never freed, since the process ends with it; held, so no leak */
} Team;

/* Only the main machine's worker writes it, and reads what is written after the threads start. */
extern Team team;

void workers_initialise(const RuntimeOptions *options);

/* Runs the main machine, and all that it hands over, until it halts. */
void workers_run(Machine *machine);

bool workers_want_task(void);
void workers_signal_running(Signal signal);
/* NULL if too many are in use, unless it is needed. */
Machine *workers_acquire_machine(bool is_needed);
void workers_release_machine(Machine *machine);

void workers_submit(Task *task);
/* Returns false if it has started. */
bool workers_take_back(Task *task);
/* Returns once the task runs nowhere, and never will. */
void workers_stop_task(Task *task);

void workers_unpark(Task *task);

/* A published goal's journal goes to its parent by these. The second gives NULL if none is left. */
void workers_post_journal(Task *task);
Journal *workers_collect_journal(Task *task);

static inline TaskState task_state(const Task *task)
{
    return atomic_load_explicit(&task->state, memory_order_acquire);
}

/* progress.c. The machine goes on from its registers after any of these has stopped it. */

Journal *task_journal(Task *task);
/* Call after adding to the journal. */
void task_note_entry(Machine *machine);
/* Call when the task starts to run again. */
void task_resume_ticks(const Task *task);
StepResult task_stop(Machine *machine, RunOutcome outcome);
/* Stops the machine if its parent waits for what it has passed on, or if it holds too much. */
StepResult task_give_way(Machine *machine);
StepResult task_wait_for(Machine *machine, Task *awaited);

/* tasks.c: it has the machine, and shares in the state that the parent's family has read. */
Task *task_new(Machine *parent, Fork *fork, Machine *machine);
void task_stop_and_undo(Task *task, Worker *worker);
void task_free(Task *task);
/* tasks.c: of the published goals alone. */
void tasks_recall_readers(Machine *machine, StateSet parts);
void tasks_recall_newer(Machine *machine, Choice *choice);
bool tasks_are_older(const Machine *machine, Choice *choice);
/* tasks.c: undoes all that the machine and its tasks have done, and empties it. */
void discard_work(Machine *machine, Worker *worker);
/* tasks.c: the task for this fork in this frame; NULL if its goal has not been taken. */
Task *find_task(const Machine *machine, const Fork *fork, const Cell *frame);
