/* The life of a shared search in its owner: opened, given takers, recalled and closed. */
#include "runtime/scheduler/search/shares.h"

#include "runtime/machine/stack.h"
#include "runtime/scheduler/backoff.h"
#include "runtime/scheduler/search/snapshot.h"
#include "runtime/scheduler/search/stand_in.h"
#include "runtime/scheduler/search/taker.h"

/* Times are in nanoseconds. */
enum {
    LEAST_AGE = 20000, /* of a search that gets a taker */
    /* A snapshot may take so many steps, and one more for each so much of the search's age. */
    FREE_STEPS = 2000,
    AGE_PER_STEP = 48,
    MOST_STEPS = 1 << 23,
    BEARABLE_LOSS = 16, /* a search may lose this fraction of its time, and not be paused */
    TIME_PER_OFFERING = 16,
    MOST_SAVED = 4000000,
    /* How far takers may run ahead, in batches for each worker. */
    BATCHES_AHEAD = 64,
    BATCHES_AHEAD_OF_A_CUT = 8,
};

static Share *share_at(const Machine *machine, size_t index)
{
    return g_ptr_array_index(machine->shares, index);
}

static Cell *item_frame(const Share *share)
{
    return stack_item(share->owner, share->split.item_frame);
}

static bool is_generating(const Share *share)
{
    return returns_to(share->owner->frame, item_frame(share), share->gate->for_owner.start);
}

static void redirect(const Share *share, const Code *from, const Code *to)
{
    const Choice *floor = stack_item(share->owner, share->split.floor);
    redirect_returns(share->owner, item_frame(share), floor, from, to);
}

Share *find_share(const Machine *machine, const Gate *gate)
{
    for (size_t i = machine->shares->len; i-- > 0;) {
        Share *share = share_at(machine, i);
        if (share->gate == gate && item_frame(share) == machine->frame)
            return share;
    }
    return NULL;
}

bool shares_overlap(const Machine *machine, size_t floor, size_t top, const Share *except)
{
    for (size_t i = 0; i < machine->shares->len; i++) {
        const Share *share = share_at(machine, i);
        const size_t reach = MAX(share->split.top, share->replay.choice);
        if (share != except && share->split.floor < top && floor < reach)
            return true;
    }
    return false;
}

/* Opening */

static Share *open_share(Machine *machine, const Split *split)
{
    Share *share = g_new(Share, 1);
    *share = (Share){
        .split = *split,
        .owner = machine,
        .gate = gate_for(split->item_code),
        .takers = g_ptr_array_new(),
        .replay = {.next_item = 1, .own_until = 1},
    };
    const size_t ahead = split->may_be_cut ? BATCHES_AHEAD_OF_A_CUT : BATCHES_AHEAD;
    ledger_init(&share->ledger, ahead * team.options.workers);
    share->next_recruit = share->ledger.opened_at + (team.options.stress ? 0 : LEAST_AGE);
    redirect(share, split->item_code, share->gate->for_owner.start);
    g_ptr_array_add(machine->shares, share);
    machine->guard = machine->choice;
    machine_place_cut_mark(machine);
    return share;
}

typedef struct Crew {
    unsigned active;
    unsigned queued;
    unsigned parked;
    unsigned deferred;
} Crew;

void share_free_ended_takers(Share *share)
{
    for (guint i = share->takers->len; i-- > 0;) {
        if (task_state(share->takers->pdata[i]) == TASK_DONE) {
            task_free(g_ptr_array_steal_index(share->takers, i));
            share->promised_item = 0;
        }
    }
}

static Crew count_takers(const Share *share)
{
    Crew crew = {0};
    for (guint i = share->takers->len; i-- > 0;) {
        const TaskState state = task_state(share->takers->pdata[i]);
        crew.active += state == TASK_RUNNING || state == TASK_WAITING;
        crew.queued += state == TASK_QUEUED;
        crew.parked += state == TASK_PARKED;
        crew.deferred += state == TASK_DEFERRED;
    }
    return crew;
}

static Vacancy find_vacancy(Share *share)
{
    const Replay *replay = &share->replay;
    return ledger_vacancy(&share->ledger, replay->next_item, replay->next_item < replay->own_until);
}

static bool wants_taker(Share *share)
{
    const Crew crew = count_takers(share);
    if (share->split.top <= share->split.floor || share->stand_in || crew.deferred ||
        crew.active + crew.queued >= team.options.workers)
        return false;
    const Vacancy vacancy = find_vacancy(share);
    if (vacancy == VACANCY_GAP)
        return crew.queued == 0 && crew.parked < team.options.workers;
    return vacancy == VACANCY_AT_END && crew.parked == 0;
}

static size_t steps_allowed(const Share *share, int64_t now)
{
    const int64_t age = now - share->ledger.opened_at;
    return (size_t)MIN(FREE_STEPS + age / AGE_PER_STEP, MOST_STEPS);
}

/* The rest of the owner's own batch is open to takers again. */
static void release_own_batch(Share *share)
{
    Replay *replay = &share->replay;
    if (replay->next_item < replay->own_until) {
        replay->own_until = replay->next_item;
        ledger_release(&share->ledger, replay->next_item);
    }
}

static void start_taker(Share *share, Task *task)
{
    release_own_batch(share);
    share->pinned = whole_heap(share->owner);
    share->owner->guard = share->owner->choice;
    share->owner->worker->counters.searches_shared += !share->has_recruited;
    share->has_recruited = true;
    const bool is_alone = share->takers->len == 0 && share->ledger.batches.length == 0;
    share->promised_item = team.options.stress && is_alone ? share->replay.next_item : 0;
    g_ptr_array_add(share->takers, task);
    workers_submit(task);
}

/* The owner must be inside an item. After a failure it waits until it may take twice the steps. */
static bool recruit(Share *share)
{
    const Split *split = &share->split;
    const int64_t start = clock_now();
    if (start < share->next_recruit || chunks_are_scarce() ||
        shares_overlap(share->owner, split->floor, split->top, share))
        return false;
    Machine *machine = workers_acquire_machine(false);
    if (!machine)
        return false;
    Task *task = taker_new(share, machine);
    const bool is_copied = snapshot_generator(share, machine, steps_allowed(share, start));
    if (is_copied) {
        taker_prepare(task);
        start_taker(share, task);
    } else {
        discard_work(machine, share->owner->worker);
        task_free(task);
    }
    const int64_t end = clock_now();
    share->time_lost += end - start;
    if (!is_copied)
        share->next_recruit = end + (end - share->ledger.opened_at);
    return is_copied;
}

static void unpark_takers(Share *share)
{
    for (guint i = 0; i < share->takers->len; i++) {
        Task *task = share->takers->pdata[i];
        if (task_state(task) == TASK_PARKED && find_vacancy(share) != VACANCY_NONE)
            workers_unpark(task);
    }
}

/* An owner that waits answers no idle worker, so it first leaves a taker for each. */
void share_attend(Share *share, bool will_wait)
{
    unpark_takers(share);
    if ((!will_wait && !workers_want_task()) || clock_now() < share->next_recruit)
        return;
    while (wants_taker(share) && recruit(share) && will_wait)
        continue;
}

static bool is_too_young(const Share *share, int64_t now)
{
    return now < share->ledger.opened_at + LEAST_AGE;
}

/* The oldest that could use another taker, now or when it is old enough. */
static Share *find_wanting(const Machine *machine, size_t limit, int64_t now)
{
    Share *oldest = NULL;
    for (size_t i = 0; i < machine->shares->len; i++) {
        Share *share = share_at(machine, i);
        if (share->split.search_frame < limit &&
            (!oldest || share->split.floor < oldest->split.floor) &&
            (now >= share->next_recruit || is_too_young(share, now)) && wants_taker(share))
            oldest = share;
    }
    return oldest;
}

/* If the owner is between two items, the taker is added when the next one starts. */
static void serve(Share *share, int64_t now)
{
    if (is_too_young(share, now))
        return;
    if (is_generating(share))
        release_own_batch(share);
    else
        recruit(share);
}

static bool offer(Machine *machine, size_t limit, int64_t now)
{
    Share *share = find_wanting(machine, limit, now);
    Split split;
    if (!share && find_split(machine, limit, now, &split))
        share = open_share(machine, &split);
    if (share)
        serve(share, now);
    return share;
}

/* Most alternatives of a deep search fail at once, and a machine could spend all its time handing
 * those over. So it spends a fixed share, though it may save some up. */
bool shares_offer(Machine *machine, size_t limit, int64_t now)
{
    Offering *offering = &machine->offering;
    if (!atomic_load_explicit(&team.has_searches, memory_order_relaxed) ||
        now < offering->next_search)
        return false;
    const int64_t start = clock_now();
    const bool is_offered = offer(machine, limit, now);
    offering->next_search =
        MAX(offering->next_search, start - MOST_SAVED) + (clock_now() - start) * TIME_PER_OFFERING;
    return is_offered;
}

/* Closing */

void share_dismiss_takers(Share *share, Worker *worker)
{
    for (guint i = 0; i < share->takers->len; i++)
        task_stop_and_undo(share->takers->pdata[i], worker);
    while (share->takers->len)
        task_free(g_ptr_array_steal_index(share->takers, share->takers->len - 1));
    if (share->replay.journal)
        ledger_free_journal(&share->ledger, g_steal_pointer(&share->replay.journal));
    ledger_empty(&share->ledger);
}

static void judge(const Share *share)
{
    Fork *work = share->split.exit->search->work;
    const int64_t lost = share->time_lost + share->ledger.time_lost;
    if (share->ledger.time_gained > 2 * lost)
        fork_note_gain(work);
    else if (lost * BEARABLE_LOSS > clock_now() - share->ledger.opened_at)
        fork_note_loss(work, lost);
}

/* Its frames are dead, or no longer return to its gate. */
static void drop(Share *share, Worker *worker)
{
    share_dismiss_takers(share, worker);
    if (share->stand_in)
        stand_in_free(share->stand_in, worker);
    judge(share);
    g_ptr_array_remove(share->owner->shares, share);
    machine_place_cut_mark(share->owner);
    ledger_clear(&share->ledger);
    g_ptr_array_unref(share->takers);
    g_free(share);
}

void share_close(Share *share)
{
    redirect(share, share->gate->for_owner.start, share->split.item_code);
    drop(share, share->owner->worker);
}

void shares_drop_since(Machine *machine, const Choice *choice)
{
    for (size_t i = machine->shares->len; i-- > 0;) {
        if (stack_offset(machine, choice) <= share_at(machine, i)->split.floor)
            drop(share_at(machine, i), machine->worker);
    }
}

void shares_drop_all(Machine *machine, Worker *worker)
{
    while (machine->shares->len)
        drop(share_at(machine, machine->shares->len - 1), worker);
}

/* In a taker, a cut in the generator may name a choice point that only the owner has. */
static size_t oldest_choice_offset(const Machine *machine)
{
    return stack_offset(machine, machine_root_frame(machine) + machine->root_site->frame_size);
}

size_t shares_cut_mark(const Machine *machine)
{
    size_t mark = machine->task && machine->task->taker ? oldest_choice_offset(machine) : 0;
    for (size_t i = 0; i < machine->shares->len; i++)
        mark = MAX(mark, share_at(machine, i)->split.floor + sizeof(Cell));
    return mark;
}

/* A cut inside a generator is the same in every taker, so the share goes on. */
Choice *shares_cut(Machine *machine, Choice *target)
{
    Choice *oldest = stack_item(machine, oldest_choice_offset(machine));
    target = (uintptr_t)target < (uintptr_t)oldest ? oldest : target;
    for (size_t i = machine->shares->len; i-- > 0;) {
        Share *share = share_at(machine, i);
        if (stack_offset(machine, target) <= share->split.floor && !is_generating(share))
            drop(share, machine->worker);
    }
    return target;
}

/* A task need not recall an item that it has begun to replay: nothing that it does can spoil it. */
static void recall(Share *share)
{
    if (!share->replay.choice)
        share_close(share);
    else if (!share->owner->task && !share->stand_in)
        stand_in_take_over(share);
}

void shares_recall_all(Machine *machine)
{
    for (size_t i = machine->shares->len; i-- > 0;)
        recall(share_at(machine, i));
}

void shares_recall_readers(Machine *machine, StateSet parts)
{
    for (size_t i = machine->shares->len; i-- > 0;) {
        Share *share = share_at(machine, i);
        if (share->has_recruited)
            atomic_fetch_or(&share->family.spoiled, parts);
        if (atomic_load(&share->family.reads) & parts)
            recall(share);
    }
}

bool shares_close_all(Machine *machine)
{
    shares_recall_all(machine);
    return machine->shares->len == 0 || require_own_turn(machine);
}

Pinned shares_pinned(const Machine *machine)
{
    Pinned most = {0};
    for (size_t i = 0; i < machine->shares->len; i++) {
        if (share_at(machine, i)->pinned.chunks > most.chunks)
            most = share_at(machine, i)->pinned;
    }
    return most;
}

void shares_unpin_lost_chunks(Machine *machine)
{
    for (size_t i = 0; i < machine->shares->len; i++)
        unpin_lost_chunks(&share_at(machine, i)->pinned, machine);
}

GPtrArray *shares_stand_ins(const Machine *machine)
{
    GPtrArray *machines = g_ptr_array_new();
    for (size_t i = 0; i < machine->shares->len; i++) {
        const StandIn *stand_in = share_at(machine, i)->stand_in;
        if (stand_in && stand_in->is_ready)
            g_ptr_array_add(machines, stand_in->task->machine);
    }
    return machines;
}
