/* The workers, and the life of a task.
 *
 *     QUEUED --a worker takes it--> RUNNING --it ends--> DONE
 *                                    |   ^
 *               it reaches a join    v   |    the task that it awaits ends
 *                                   WAITING
 *
 * One lock guards these states and the queue. It is taken a few times for each hand-over, and never
 * for a goal that is not handed over. A machine that must wait is put aside, and the worker that
 * ends the awaited task goes on with it: so no goal is ever trapped under another.
 *
 * An idle worker does not steal. It signals the running machines, and each answers at its next
 * call. */
#pragma once

#include "runtime/runtime.h"
#include "runtime/scheduler/tasks.h"

#include <pthread.h>

typedef enum TaskState {
    TASK_QUEUED,
    TASK_RUNNING,
    TASK_WAITING,
    TASK_DONE,
} TaskState;

struct Task {
    /* Set before it is queued. */
    Machine *parent;
    Task *root; /* its ancestor that the main machine handed over */
    Fork *fork;

    /* The parent's. */
    size_t frame_offset; /* of the clause that published it */
    size_t inner_offset; /* choice points above this are known to be newer than the fork */
    Pinned pinned;
    int64_t wanted_at; /* when the parent reached the join */

    /* Under the lock. The state may be read without it. */
    _Atomic(TaskState) state;
    bool is_awaited;

    /* The running worker's, and the parent's once it is done. */
    Machine *machine; /* NULL once it has ended without an answer */
    Outcome outcome;
    Record *ball;
    int64_t started_at;
    int64_t ended_at;
    bool has_read;

    atomic_bool family_has_read; /* in a root */
};

typedef struct Counters {
    uint64_t calls; /* counted only under --span and --stress */
    uint64_t published;
    uint64_t taken;
    uint64_t cancelled;
    uint64_t rerun;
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
    Machine *main_machine;
    bool has_forks;
    unsigned started; /* threads start once the program has a fork */
    int64_t start_time;
} Team;

/* Only the main machine's worker writes it, and reads what is written after the threads start. */
extern Team team;

void workers_initialise(const RuntimeOptions *options);

/* Runs the main machine, and all that it hands over, until it halts. */
void workers_run(Machine *machine);

bool workers_want_task(void);
/* NULL if too many are in use. */
Machine *workers_acquire_machine(void);
void workers_release_machine(Machine *machine);

void workers_submit(Task *task);
/* Returns false if a worker has taken it. */
bool workers_take_back(Task *task);
/* Returns once the task runs nowhere, and never will. */
void workers_stop_task(Task *task);

/* tasks.c: undoes all that the machine and its tasks have done, and empties it. */
void discard_work(Machine *machine, Worker *worker);
/* tasks.c: the task for this fork in this frame; NULL if its goal has not been taken. */
Task *find_task(const Machine *machine, const Fork *fork, const Cell *frame);
