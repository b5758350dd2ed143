/* Finding a published goal or a search to hand over.
 *
 * The frames of the stack say which forks have been passed and not joined. Only a request from an
 * idle worker makes a machine look, and it spends a small share of its time looking, however deep
 * its stack. */
#include "runtime/machine/coroutines.h"
#include "runtime/machine/heap.h"
#include "runtime/machine/predicate.h"
#include "runtime/machine/stack.h"
#include "runtime/scheduler/backoff.h"
#include "runtime/scheduler/search/shares.h"
#include "runtime/scheduler/weights.h"
#include "runtime/scheduler/workers.h"

enum {
    /* A look that took longer than QUICK_LOOK nanoseconds is followed by a rest so many times as
     * long. */
    QUICK_LOOK = 2000,
    REST_AFTER_LOOK = 40,
    /* Under --stress, the most calls between two disturbances, beyond what the last one cost. */
    STRESS_INTERVAL = 24,
};

typedef struct OfferCandidate {
    Fork *fork;
    Cell *frame;
    double weight;
} OfferCandidate;

static bool is_available(const Machine *machine, const Fork *fork, const Cell *frame, int64_t now)
{
    return !fork_is_paused(fork, now) && !find_task(machine, fork, frame);
}

/* From the youngest to the oldest. Of equal weights the oldest wins. */
static OfferCandidate find_candidate(const Machine *machine, StealPolicy policy, int64_t now)
{
    OfferCandidate best = {0};
    const Code *resume = machine->pc;
    for (Cell *frame = machine->frame; resume; frame = parent_frame(frame)) {
        const Site *site = site_of(resume);
        for (size_t i = site->fork_count; i-- > 0;) {
            Fork *fork = site->forks[i];
            if (!is_available(machine, fork, frame, now))
                continue;
            const double weight = policy == STEAL_HEAVIEST ? fork_weight(fork) : 0;
            if (weight >= best.weight)
                best = (OfferCandidate){fork, frame, weight};
            if (policy == STEAL_YOUNGEST)
                return best;
        }
        resume = header_of(frame)->continuation;
    }
    return best;
}

static bool inputs_may_be_frozen(Machine *machine, const OfferCandidate *candidate)
{
    const Fork *fork = candidate->fork;
    /* A block's items were tested when it was found. Its lists must not be walked again: they go
     * on into items that other workers are binding. */
    if (fork->is_part_of_block)
        return false;
    for (size_t i = 0; i < fork->goal->functor->arity; i++) {
        const ForkArgument *argument = &fork->arguments[i];
        if (argument->role == FORK_INPUT &&
            may_reach_frozen(machine, candidate->frame[argument->slot]))
            return true;
    }
    return false;
}

static void load_goal(Machine *taker, const OfferCandidate *candidate)
{
    const Fork *fork = candidate->fork;
    Cell *arguments = machine_begin(taker, &fork->root_site);
    for (size_t i = 0; i < fork->goal->functor->arity; i++) {
        const ForkArgument *argument = &fork->arguments[i];
        arguments[i] =
            argument->role == FORK_INPUT ? candidate->frame[argument->slot] : make_variable(taker);
    }
    machine_call_goal(taker, fork->goal);
    if (team.options.stress)
        machine_signal(taker, SIGNAL_EVERY_CALL);
}

static void hand_over(Machine *machine, const OfferCandidate *candidate, Machine *taker)
{
    Task *task = task_new(machine, candidate->fork, taker);
    task->frame_offset = stack_offset(machine, candidate->frame);
    task->inner_offset = SIZE_MAX;
    task->pinned = whole_heap(machine);
    machine->taken_frame = MAX(machine->taken_frame, candidate->frame);
    machine->guard = machine->choice;
    g_ptr_array_add(machine->pending, task);
    load_goal(taker, candidate);
    workers_submit(task);
}

/* Its fork is NULL if there is none that may go. */
static OfferCandidate choose_goal(Machine *machine, StealPolicy policy, int64_t now)
{
    const OfferCandidate candidate = find_candidate(machine, policy, now);
    if (!candidate.fork || chunks_are_scarce() || inputs_may_be_frozen(machine, &candidate))
        return (OfferCandidate){0};
    return candidate;
}

static void try_hand_over(Machine *machine, OfferCandidate candidate)
{
    Machine *taker = candidate.fork ? workers_acquire_machine(false) : NULL;
    if (taker)
        hand_over(machine, &candidate, taker);
}

/* Whichever of the two is older is likely to hold more work. */
static bool offer_search_instead(Machine *machine, const OfferCandidate *candidate, int64_t now)
{
    if (candidate->fork && team.options.steal != STEAL_OLDEST)
        return false;
    const size_t limit = candidate->fork ? stack_offset(machine, candidate->frame) : SIZE_MAX;
    return shares_offer(machine, limit, now);
}

void tasks_offer(Machine *machine)
{
    machine->offering.was_asked = true;
    if (!workers_want_task())
        return;
    const int64_t start = clock_now();
    if (start < machine->offering.next_look)
        return;
    const OfferCandidate candidate = choose_goal(machine, team.options.steal, start);
    const int64_t spent = clock_now() - start;
    if (spent > QUICK_LOOK)
        machine->offering.next_look = start + REST_AFTER_LOOK * spent;
    if (offer_search_instead(machine, &candidate, start))
        return;
    try_hand_over(machine, candidate);
    if (!candidate.fork && atomic_load_explicit(&team.has_searches, memory_order_relaxed)) {
        machine->offering.looks_on_failure = true;
        machine->guard = (Choice *)machine->stack_limit;
    }
}

/* If the work of a search makes no call, all calls are the generator's, made between two items. */
void tasks_offer_on_failure(Machine *machine)
{
    machine->offering.looks_on_failure = false;
    if (workers_want_task())
        shares_offer(machine, SIZE_MAX, clock_now());
}

static unsigned disturb(Machine *machine, Worker *worker)
{
    const int choice = g_rand_int_range(worker->random, 0, 32);
    worker->calls_to_stress = (size_t)g_rand_int_range(worker->random, 0, STRESS_INTERVAL) +
                              stack_bytes_used(machine) / 256 + worker->counters.calls / 2048;
    if (choice == 0) {
        worker->calls_to_stress += machine->heap.units * UNIT_BYTES / 16384;
        return g_rand_boolean(worker->random) ? SIGNAL_COLLECT : SIGNAL_COLLECT_ALL;
    }
    if (choice == 2)
        heap_grow(machine, 0);
    else if (choice == 1)
        tasks_recall_all(machine);
    else if (choice % 4 == 3)
        shares_offer(machine, SIZE_MAX, INT64_MAX);
    else
        try_hand_over(machine,
                      choose_goal(machine, choice % 2 ? STEAL_OLDEST : STEAL_YOUNGEST, INT64_MAX));
    return 0;
}

/* Disturbances thin out as a run goes on, so that a long one still ends soon. */
unsigned tasks_observe_call(Machine *machine)
{
    Worker *worker = machine->worker;
    worker->counters.calls++;
    if (!team.options.stress || worker->calls_to_stress-- > 0)
        return 0;
    return disturb(machine, worker);
}
