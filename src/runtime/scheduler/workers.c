#include "runtime/scheduler/workers.h"

#include "runtime/machine/trail.h"
#include "runtime/scheduler/reports.h"
#include "runtime/scheduler/search/shares.h"
#include "runtime/scheduler/search/taker.h"
#include "runtime/scheduler/threads.h"

#include <sched.h>
#include <time.h>

/* Times are in nanoseconds. */
enum {
    SECOND = 1000000000,
    USEFUL_RUN = 20000,
    SHORTEST_SPIN = 20000,
    LONGEST_SPIN = 4000000,
    SPINNING_ASK_INTERVAL = 10000,
    SHORTEST_SLEEP = 100000,
    LONGEST_SLEEP = 4000000,
    LAST_RESORT_AFTER = 200000, /* of asking in vain, a worker takes a deferred task */
    LEAST_PATIENCE = 1000000,
    MOST_PATIENCE = 8000000,
    SPINS_BEFORE_YIELD = 200,
    MACHINES_PER_WORKER = 48,
};

Team team;

static struct {
    pthread_mutex_t lock;
    pthread_cond_t wake_up;
    GQueue queue;
    GQueue deferred; /* the newest first: it is nearest to being needed */
    unsigned sleepers;
    GPtrArray *spare_machines;
    unsigned machine_count;

    /* Written under the lock, and read without it as hints. */
    alignas(CACHE_LINE) atomic_uint queued;
    atomic_uint idle;
    atomic_bool has_deferred;
    atomic_bool is_over;
} shared = {
    .lock = PTHREAD_ADAPTIVE_MUTEX_INITIALIZER_NP,
    .wake_up = PTHREAD_COND_INITIALIZER,
};

int64_t clock_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * SECOND + now.tv_nsec;
}

/* The lock is held so briefly that to sleep for it would cost more than a hand-over. */
static void lock(void)
{
    for (int i = 0; i < SPINS_BEFORE_YIELD; i++) {
        if (pthread_mutex_trylock(&shared.lock) == 0)
            return;
    }
    pthread_mutex_lock(&shared.lock);
}

static void unlock(void)
{
    atomic_store_explicit(&shared.queued, shared.queue.length, memory_order_relaxed);
    atomic_store_explicit(&shared.has_deferred, shared.deferred.length, memory_order_relaxed);
    pthread_mutex_unlock(&shared.lock);
}

static void relax(unsigned spins)
{
    if (spins % SPINS_BEFORE_YIELD == SPINS_BEFORE_YIELD - 1)
        sched_yield();
}

static void set_state(Task *task, TaskState state)
{
    if (task)
        atomic_store_explicit(&task->state, state, memory_order_release);
}

bool workers_want_task(void)
{
    return atomic_load_explicit(&shared.idle, memory_order_relaxed) >
           atomic_load_explicit(&shared.queued, memory_order_relaxed);
}

Machine *workers_acquire_machine(bool is_needed)
{
    Machine *machine = NULL;
    lock();
    if (shared.spare_machines->len) {
        machine = g_ptr_array_steal_index(shared.spare_machines, shared.spare_machines->len - 1);
        atomic_store_explicit(&machine->signals, 0, memory_order_relaxed);
    } else if (is_needed || shared.machine_count < MACHINES_PER_WORKER * team.options.workers) {
        shared.machine_count++;
        machine = machine_new();
    }
    unlock();
    return machine;
}

void workers_release_machine(Machine *machine)
{
    lock();
    g_ptr_array_add(shared.spare_machines, machine);
    unlock();
}

/* Lets go of the lock. */
static void enqueue_and_unlock(Task *task)
{
    set_state(task, TASK_QUEUED);
    g_queue_push_tail(&shared.queue, task);
    const unsigned awake =
        atomic_load_explicit(&shared.idle, memory_order_relaxed) - shared.sleepers;
    const bool must_wake = shared.sleepers > 0 && awake < shared.queue.length;
    unlock();
    if (must_wake)
        pthread_cond_signal(&shared.wake_up);
}

void workers_submit(Task *task)
{
    lock();
    enqueue_and_unlock(task);
}

void workers_unpark(Task *task)
{
    lock();
    if (task_state(task) == TASK_PARKED)
        enqueue_and_unlock(task);
    else
        unlock();
}

/* Under the lock. Afterwards no worker will take it. */
static void remove_from_queues(Task *task)
{
    if (task_state(task) == TASK_QUEUED)
        g_queue_remove(&shared.queue, task);
    else if (task_state(task) == TASK_DEFERRED)
        g_queue_remove(&shared.deferred, task);
}

bool workers_take_back(Task *task)
{
    if (task_state(task) != TASK_QUEUED)
        return false;
    lock();
    const bool is_new = task_state(task) == TASK_QUEUED && !task->started_at;
    if (is_new)
        remove_from_queues(task);
    unlock();
    return is_new;
}

void workers_post_journal(Task *task)
{
    atomic_fetch_add(task->held_bytes, journal_bytes(task->journal));
    lock();
    g_queue_push_tail(&task->posted, g_steal_pointer(&task->journal));
    atomic_store(&task->has_news, true);
    unlock();
}

Journal *workers_collect_journal(Task *task)
{
    if (!atomic_load(&task->has_news))
        return NULL;
    lock();
    Journal *journal = g_queue_pop_head(&task->posted);
    atomic_store(&task->has_news, task->posted.length > 0);
    unlock();
    atomic_fetch_sub(task->held_bytes, journal_bytes(journal));
    return journal;
}

/* Returns whether it is still running. */
static bool try_to_stop(Task *task)
{
    lock();
    const TaskState state = task_state(task);
    if (state == TASK_RUNNING)
        machine_signal(task->machine, SIGNAL_CANCEL);
    if (state == TASK_WAITING)
        atomic_store(&task->machine->awaited->is_awaited, false);
    remove_from_queues(task);
    unlock();
    return state == TASK_RUNNING;
}

void workers_stop_task(Task *task)
{
    while (try_to_stop(task)) {
        for (unsigned spins = 0; task_state(task) == TASK_RUNNING && spins < SPINS_BEFORE_YIELD;
             spins++)
            relax(spins);
    }
}

void workers_signal_running(Signal signal)
{
    for (unsigned i = 0; i < team.options.workers; i++) {
        Machine *machine = atomic_load_explicit(&team.workers[i].running, memory_order_acquire);
        if (machine)
            machine_signal(machine, signal);
    }
}

static bool has_news(void)
{
    return atomic_load_explicit(&shared.queued, memory_order_relaxed) > 0 ||
           atomic_load_explicit(&shared.is_over, memory_order_relaxed);
}

static void spin_until(int64_t deadline)
{
    for (unsigned spins = 0; !has_news() && clock_now() < deadline; spins++)
        relax(spins);
}

static void sleep_until(int64_t deadline)
{
    const struct timespec until = {deadline / SECOND, deadline % SECOND};
    lock();
    shared.sleepers++;
    if (!has_news())
        pthread_cond_clockwait(&shared.wake_up, &shared.lock, CLOCK_MONOTONIC, &until);
    shared.sleepers--;
    unlock();
}

static Task *take_deferred(void)
{
    Task *task = g_queue_pop_head(&shared.deferred);
    if (task) {
        task->patience = CLAMP(2 * task->patience, LEAST_PATIENCE, MOST_PATIENCE);
        task->defer_at = clock_now() + task->patience;
    }
    return task;
}

static Task *dequeue(bool as_last_resort)
{
    lock();
    Task *task = g_queue_pop_head(&shared.queue);
    if (!task && as_last_resort)
        task = take_deferred();
    if (task) {
        set_state(task, TASK_RUNNING);
        atomic_fetch_sub_explicit(&shared.idle, 1, memory_order_relaxed);
    }
    unlock();
    return task;
}

static Machine *start_task(Worker *worker, Task *task)
{
    if (!task->started_at) {
        worker->counters.taken += !task->taker;
        task->started_at = clock_now();
    }
    return task->machine;
}

/* Asks often at first, and then ever more rarely. NULL when the run is over. */
static Machine *find_work(Worker *worker)
{
    atomic_fetch_add_explicit(&shared.idle, 1, memory_order_relaxed);
    const int64_t idle_since = clock_now();
    const int64_t patience = SHORTEST_SPIN + worker->spin_credit;
    while (!atomic_load_explicit(&shared.is_over, memory_order_relaxed)) {
        const int64_t now = clock_now();
        const bool has_deferred = atomic_load_explicit(&shared.has_deferred, memory_order_relaxed);
        const bool as_last_resort = has_deferred && now - idle_since > LAST_RESORT_AFTER;
        Task *task = has_news() || as_last_resort ? dequeue(as_last_resort) : NULL;
        if (task) {
            worker->spin_credit -= MIN(now - idle_since, worker->spin_credit);
            return start_task(worker, task);
        }
        if (workers_want_task())
            workers_signal_running(SIGNAL_ASK);
        if ((now - idle_since < patience || has_deferred) && workers_want_task())
            spin_until(now + SPINNING_ASK_INTERVAL);
        else
            sleep_until(now + CLAMP((now - idle_since) / 4, SHORTEST_SLEEP, LONGEST_SLEEP));
    }
    return NULL;
}

/* Under the lock. The task that a chain of waiting ones waits for, if no worker is running it. */
static Task *take_needed(Task *task)
{
    while (task_state(task) == TASK_WAITING)
        task = task->machine->awaited;
    if (task_state(task) == TASK_RUNNING)
        return NULL;
    remove_from_queues(task);
    set_state(task, TASK_RUNNING);
    return task;
}

/* Returns the machine if it need not wait after all. What it waits for runs next, since every other
 * worker might be in an endless goal that will be cancelled. */
static Machine *put_aside(Worker *worker, Machine *machine)
{
    Task *awaited = machine->awaited;
    lock();
    atomic_store(&awaited->is_awaited, true);
    if (task_state(awaited) == TASK_DONE || atomic_load(&awaited->has_news)) {
        atomic_store(&awaited->is_awaited, false);
        unlock();
        return machine;
    }
    set_state(machine->task, TASK_WAITING);
    Task *needed = take_needed(awaited);
    unlock();
    return needed ? start_task(worker, needed) : NULL;
}

/* Under the lock. NULL if it was not waiting for this task. */
static Machine *wake_parent(Task *task)
{
    if (!atomic_exchange(&task->is_awaited, false))
        return NULL;
    set_state(task->parent->task, TASK_RUNNING);
    return task->parent;
}

/* For a task that could go on. Returns the machine to run next. */
static Machine *pause_task(Task *task, RunOutcome outcome)
{
    lock();
    Machine *parent = atomic_load(&task->has_news) ? wake_parent(task) : NULL;
    if (parent) {
        enqueue_and_unlock(task);
        return parent;
    }
    Machine *next = NULL;
    if (outcome == OUTCOME_YIELDING || atomic_load(&task->is_awaited)) {
        next = task->machine;
    } else if (outcome == OUTCOME_DEFERRING) {
        set_state(task, TASK_DEFERRED);
        g_queue_push_head(&shared.deferred, task);
    } else {
        set_state(task, TASK_PARKED);
    }
    unlock();
    return next;
}

/* Returns the parent if it was waiting for this. */
static Machine *end_task(Worker *worker, Task *task)
{
    Machine *machine = task->machine;
    task->outcome = machine->outcome;
    task->ball = g_steal_pointer(&machine->thrown);
    if (task->taker)
        taker_end(task);
    else if (task->journal && task->outcome != OUTCOME_ABANDONED)
        workers_post_journal(task);
    if (task->outcome != OUTCOME_SUCCESS)
        discard_work(machine, worker);
    else if (!machine->choice->previous)
        trail_keep_foreign(machine);
    task->ended_at = clock_now();

    lock();
    if (task->outcome != OUTCOME_SUCCESS)
        g_ptr_array_add(shared.spare_machines, g_steal_pointer(&task->machine));
    Machine *parent = wake_parent(task);
    set_state(task, TASK_DONE);
    unlock();
    return parent;
}

static void end_run(Machine *machine)
{
    shares_drop_all(machine, machine->worker);
    tasks_recall_all(machine);
    lock();
    atomic_store_explicit(&shared.is_over, true, memory_order_relaxed);
    unlock();
    pthread_cond_broadcast(&shared.wake_up);
}

/* Returns the machine to run next, if this one leads to another. */
static Machine *drive(Worker *worker, Machine *machine)
{
    const int64_t start = clock_now();
    machine->worker = worker;
    atomic_store_explicit(&worker->running, machine, memory_order_release);
    if (machine->task)
        task_resume_ticks(machine->task);
    const RunOutcome outcome = machine_run(machine);
    atomic_store_explicit(&worker->running, NULL, memory_order_relaxed);
    const int64_t duration = report_run(worker, machine, start);
    if (duration >= USEFUL_RUN)
        worker->spin_credit = MIN(worker->spin_credit + duration, LONGEST_SPIN);

    if (outcome == OUTCOME_WAITING)
        return put_aside(worker, machine);
    if (outcome > OUTCOME_WAITING)
        return pause_task(machine->task, outcome);
    if (machine->task)
        return end_task(worker, machine->task);
    end_run(machine);
    return NULL;
}

static void work(Worker *worker, Machine *machine)
{
    while (machine || (machine = find_work(worker)))
        machine = drive(worker, machine);
}

static void *run_thread(void *worker)
{
    work(worker, NULL);
    return NULL;
}

void workers_initialise(const RuntimeOptions *options)
{
    team = (Team){.options = *options, .started = 1, .start_time = clock_now()};
    team.workers = g_aligned_alloc0(options->workers, sizeof(Worker), alignof(Worker));
    for (unsigned i = 0; i < options->workers; i++) {
        Worker *worker = &team.workers[i];
        worker->number = i;
        worker->events = g_array_new(false, false, sizeof(TraceEvent));
        if (options->stress)
            worker->random = g_rand_new_with_seed(options->stress_seed + i * 7919);
    }
    shared.spare_machines = g_ptr_array_new();
}

/* Workers beyond the number of CPUs could only slow the others down, so they are not started. If
 * the system refuses a thread, the run goes on with fewer. */
void tasks_expect_forks(void)
{
    if (team.has_forks)
        return;
    team.has_forks = true;
    const unsigned cpus = team.options.stress ? UINT_MAX : threads_cpu_count();
    const unsigned wanted = MIN(team.options.workers, cpus);
    while (team.started < wanted) {
        Worker *worker = &team.workers[team.started];
        if (!threads_start(&worker->thread, run_thread, worker))
            break;
        team.started++;
    }
}

void tasks_expect_searches(void)
{
    atomic_store_explicit(&team.has_searches, true, memory_order_relaxed);
    tasks_expect_forks();
}

void workers_run(Machine *machine)
{
    work(&team.workers[0], machine);
    for (unsigned i = 1; i < team.started; i++)
        pthread_join(team.workers[i].thread, NULL);
}
