#include "runtime/scheduler/search/taker.h"

#include "runtime/machine/calls.h"
#include "runtime/machine/predicate.h"
#include "runtime/machine/stack.h"
#include "runtime/scheduler/search/stand_in.h"

/* Times are in nanoseconds. */
enum {
    /* Roughly what sharing adds to the work, in the taker and the owner together. */
    COST_OF_ITEM = 15,
    COST_OF_ENTRY = 50,
    COST_OF_BYTE = 1,
    /* Those figures cannot judge an item this short. There, the takers together may need this
     * percentage of the time that the owner alone has been seen to. */
    TINY_ITEM = 150,
    MOST_TIME_IN_TAKERS = 80,
    POOR_BATCHES_TO_GIVE_UP = 6,

    /* Passing over the others' items may take this percentage of the time that running them does.
     * The first limit holds where the search could be split inside its generator instead. */
    MOST_SKIPPING_IF_AVOIDABLE = 20,
    MOST_SKIPPING = 45,
    SHORTEST_TELLING_SKIP = 5000,
    SLOW_SKIPS_TO_GIVE_UP = 3,

    SLOW_BATCH_FACTOR = 4,
    LONG_SPECULATION = 1000000,
};

/* What a batch has done so far. */
typedef struct BatchTally {
    uint64_t first;
    uint64_t entries;
    uint64_t bytes;
    uint64_t abandoned;
} BatchTally;

struct Taker {
    alignas(CACHE_LINE) Share *share; /* each item writes here, so no other thread's data is near */
    uint64_t item;                    /* the current one, or between two the next */
    bool is_in_item;

    ItemBatch *batch; /* NULL between two */
    uint64_t until;   /* the end of the batch, or else of the items to pass over */
    uint64_t posted_until;
    _Atomic int64_t since; /* when either began */
    BatchTally tally;

    unsigned poor_batches; /* of late */
    unsigned slow_skips;
};

Task *taker_new(Share *share, Machine *machine)
{
    Task *task = task_new(share->owner, share->split.exit->search->work, machine);
    task->taker = g_aligned_alloc(1, sizeof(Taker), alignof(Taker));
    *task->taker = (Taker){.share = share, .item = share->replay.next_item};
    task->held_bytes = &share->ledger.held_bytes;
    if (!share->owner->task)
        task->family = &share->family;
    return task;
}

void taker_prepare(Task *task)
{
    machine_place_cut_mark(task->machine);
    task->machine->guard = task->machine->choice;
    if (team.options.stress)
        machine_signal(task->machine, SIGNAL_EVERY_CALL);
}

bool taker_may_be_cut(const Task *task)
{
    return task->taker->share->split.may_be_cut;
}

static int64_t since_of(const Taker *taker)
{
    return atomic_load_explicit(&taker->since, memory_order_relaxed);
}

bool taker_is_speculating(const Task *task, int64_t now)
{
    const int64_t since = since_of(task->taker);
    return taker_may_be_cut(task) && since && now - since > LONG_SPECULATION;
}

/* Batches */

static void post(Task *task, int64_t gain)
{
    Taker *taker = task->taker;
    Journal *journal = task->journal ? g_steal_pointer(&task->journal) : journal_new();
    journal->done_until = taker->posted_until = taker->item;
    ledger_post(&taker->share->ledger, taker->batch, journal, taker->until, gain);
}

static bool has_paid(const Taker *taker, int64_t time)
{
    const BatchTally *tally = &taker->tally;
    const uint64_t items = taker->item - tally->first;
    const uint64_t cost =
        items * COST_OF_ITEM + tally->entries * COST_OF_ENTRY + tally->bytes * COST_OF_BYTE;
    const int64_t item_time = time / (int64_t)items;
    const int64_t owners_time = atomic_load(&taker->share->ledger.owners_item_time);
    const bool is_slowed =
        item_time < TINY_ITEM && owners_time &&
        item_time * 100 > owners_time * team.options.workers * MOST_TIME_IN_TAKERS;
    return team.options.stress ||
           (2 * tally->abandoned < items && 2 * cost < (uint64_t)time && !is_slowed);
}

static void end_batch(Task *task)
{
    Taker *taker = task->taker;
    Ledger *ledger = &taker->share->ledger;
    const int64_t now = clock_now();
    const int64_t time = now - since_of(taker);
    taker->tally.bytes += task->journal ? journal_bytes(task->journal) : 0;
    if (taker->item > taker->tally.first)
        ledger_note_speed(ledger, taker->item - taker->tally.first, since_of(taker), now);
    const bool is_poor = taker->item > taker->tally.first && !has_paid(taker, time);
    taker->poor_batches = is_poor ? taker->poor_batches + 1 : taker->poor_batches / 2;
    if (taker->poor_batches >= POOR_BATCHES_TO_GIVE_UP)
        ledger_give_up(ledger, 0);
    taker->until = taker->item;
    post(task, is_poor ? -time : time);
    taker->batch = NULL;
    atomic_store_explicit(&taker->since, 0, memory_order_relaxed);
}

void taker_pass_journal_on(Task *task)
{
    Taker *taker = task->taker;
    if (!taker->batch)
        return;
    const int64_t now = clock_now();
    const int64_t longest = SLOW_BATCH_FACTOR * ledger_batch_time(&taker->share->ledger, now);
    const bool is_too_long = now - since_of(taker) > longest && taker->until > taker->item + 1;
    if (is_too_long)
        taker->until = taker->item + 1;
    taker->tally.bytes += task->journal ? journal_bytes(task->journal) : 0;
    if (is_too_long || task->journal || taker->item > taker->posted_until)
        post(task, 0);
}

/* However it ended, no other taker would get further. */
void taker_end(Task *task)
{
    ledger_lower_limit(&task->taker->share->ledger, task->taker->item);
    if (task->taker->batch)
        end_batch(task);
}

/* A generator that costs nearly as much as its work is better split further in, or not at all. */
static void judge_skip(Taker *taker, int64_t item_time, int64_t now)
{
    Share *share = taker->share;
    const int64_t time = now - since_of(taker);
    if (!since_of(taker) || time < SHORTEST_TELLING_SKIP || !item_time || team.options.stress)
        return;
    const int64_t percentage = 100 * time / (int64_t)(taker->item - taker->tally.first) / item_time;
    const int most = share->split.can_go_deeper ? MOST_SKIPPING_IF_AVOIDABLE : MOST_SKIPPING;
    taker->slow_skips = percentage > most ? taker->slow_skips + 1 : 0;
    if (taker->slow_skips < SLOW_SKIPS_TO_GIVE_UP)
        return;
    ledger_give_up(&share->ledger, share->split.can_go_deeper ? 0 : now - share->ledger.opened_at);
    if (share->split.can_go_deeper)
        atomic_fetch_add_explicit(&share->split.exit->search->depth, 1, memory_order_relaxed);
}

/* Returns STEP_JUMP, to arrive again, unless the taker must stop. */
static StepResult claim_items(Machine *machine, Taker *taker)
{
    const ItemClaim claim = ledger_claim(&taker->share->ledger, machine->task, taker->item);
    const int64_t now = clock_now();
    judge_skip(taker, claim.item_time, now);
    const bool goes_on = claim.kind == CLAIM_GRANTED || claim.kind == CLAIM_SKIP;
    atomic_store_explicit(&taker->since, goes_on ? now : 0, memory_order_relaxed);
    if (!goes_on)
        return task_stop(machine, claim.kind == CLAIM_FULL ? OUTCOME_PARKING : OUTCOME_FAILURE);
    taker->batch = claim.batch;
    taker->until = claim.until;
    taker->posted_until = taker->item;
    taker->tally = (BatchTally){.first = taker->item};
    return STEP_JUMP;
}

/* Items */

StepResult taker_arrive(Machine *machine, void *data)
{
    const Gate *gate = data;
    Taker *taker = machine->task->taker;
    if (taker->item >= taker->until)
        return claim_items(machine, taker);
    if (!taker->batch) {
        taker->item++;
        taker->item += skip_integers(machine, gate->for_taker.start, taker->until - taker->item);
        return STEP_FAIL;
    }
    Cell *top = stack_top(machine, machine->frame, gate->before.frame_size);
    if (top > machine->stack_limit)
        return stack_reserve(machine, gate->before.frame_size) ? STEP_JUMP : STEP_FAIL;
    push_choice(machine, (Choice *)top, machine->frame, gate->item_end.start, machine->heap.top);
    taker->is_in_item = true;
    machine->pc = gate->resume;
    return STEP_JUMP;
}

static void note_abandonment(Machine *machine, Taker *taker)
{
    journal_add(task_journal(machine->task), (JournalEntry){ENTRY_ABANDONED, .item = taker->item},
                NULL);
    machine->was_abandoned = false;
    machine->outputs_to_skip = 0;
    g_clear_pointer(&machine->thrown, g_free);
    taker->tally.abandoned++;
}

/* The ball will end the search, if the owner gets this far. */
static StepResult note_ball(Machine *machine, Taker *taker)
{
    const JournalEntry entry = {ENTRY_BALL, .item = taker->item++,
                                .size = record_bytes(machine->thrown)};
    journal_add(task_journal(machine->task), entry, machine->thrown);
    return task_stop(machine, OUTCOME_EXCEPTION);
}

StepResult taker_end_item(Machine *machine, void *gate G_GNUC_UNUSED)
{
    Taker *taker = machine->task->taker;
    taker->is_in_item = false;
    if (UNLIKELY(machine->was_abandoned))
        note_abandonment(machine, taker);
    else if (UNLIKELY(machine->thrown))
        return note_ball(machine, taker);
    if (++taker->item < taker->until)
        return STEP_FAIL;
    machine->worker->counters.items_taken += taker->item - taker->tally.first;
    end_batch(machine->task);
    machine->pc = failing_code();
    return task_give_way(machine);
}

/* Of the answered variables in the current frame. */
static Cell make_answer(Machine *machine, const TakerCode *code)
{
    const Cell answer = make_compound(machine, code->answer, NULL);
    for (size_t i = 0, count = 0; i < code->copies_slot; i++) {
        if (code->exit.arguments[i].is_answered)
            arguments_of(answer)[count++] = machine->frame[i];
    }
    return answer;
}

StepResult taker_answer(Machine *machine, void *code)
{
    if (header_of(machine->frame)->parent || !machine->task->taker)
        return stand_in_answer(machine, code);
    Taker *taker = machine->task->taker;
    const bool is_last = site_of(machine->choice->alternative)->role == SITE_ITEM;
    const JournalEntry entry = {is_last ? ENTRY_LAST_ANSWER : ENTRY_ANSWER, .item = taker->item};
    if (!journal_add_term(task_journal(machine->task), entry, machine, make_answer(machine, code)))
        return STEP_FAIL;
    taker->tally.entries++;
    task_note_entry(machine);
    machine->pc = failing_code();
    return is_last ? STEP_FAIL : STEP_ENTER; /* nothing may abandon an item that is complete */
}

bool taker_note_output(Machine *machine, uint64_t *item)
{
    Taker *taker = machine->task->taker;
    *item = taker->item;
    taker->tally.entries++;
    return taker->is_in_item || require_own_turn(machine);
}
