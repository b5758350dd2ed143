#include "runtime/scheduler/search/ledger.h"

/* Times are in nanoseconds. */
enum {
    SHORTEST_BATCH = 10000,
    LONGEST_BATCH = 400000,
    BATCHES_SO_FAR = 32, /* a batch takes this share of the search's time so far */
    LARGEST_BATCH = 1 << 20,
    LARGEST_STRESSED_BATCH = 5,
};

struct ItemBatch {
    uint64_t first;
    uint64_t end;
    Task *task; /* NULL once all its journals are here */
    GQueue journals;
    int64_t time_gained;
};

void ledger_init(Ledger *ledger, size_t most_batches)
{
    *ledger = (Ledger){
        .opened_at = clock_now(),
        .most_batches = most_batches,
        .lock = PTHREAD_ADAPTIVE_MUTEX_INITIALIZER_NP,
        .limit = UINT64_MAX,
        .batch_size = 1,
    };
}

static void free_batch(Ledger *ledger, ItemBatch *batch)
{
    while (batch->journals.length)
        ledger_free_journal(ledger, g_queue_pop_head(&batch->journals));
    g_free(batch);
}

void ledger_empty(Ledger *ledger)
{
    while (ledger->batches.length)
        free_batch(ledger, g_queue_pop_head(&ledger->batches));
    ledger->limit = 0;
}

void ledger_clear(Ledger *ledger)
{
    ledger_empty(ledger);
    pthread_mutex_destroy(&ledger->lock);
}

int64_t ledger_batch_time(const Ledger *ledger, int64_t now)
{
    return CLAMP((now - ledger->opened_at) / BATCHES_SO_FAR, SHORTEST_BATCH, LONGEST_BATCH);
}

/* The size shrinks at once, but at most doubles, since a few quick items prove little. */
void ledger_note_speed(Ledger *ledger, uint64_t items, int64_t since, int64_t now)
{
    const int64_t item_time = MAX((now - since) / (int64_t)items, 1);
    const uint64_t fitting = (uint64_t)(ledger_batch_time(ledger, now) / item_time);
    pthread_mutex_lock(&ledger->lock);
    ledger->item_time = item_time;
    ledger->batch_size = CLAMP(fitting, 1, MIN(2 * MAX(items, ledger->batch_size), LARGEST_BATCH));
    if (team.options.stress)
        ledger->batch_size = 1 + (uint64_t)now % LARGEST_STRESSED_BATCH + items / 2;
    pthread_mutex_unlock(&ledger->lock);
}

void ledger_lower_limit(Ledger *ledger, uint64_t limit)
{
    pthread_mutex_lock(&ledger->lock);
    ledger->limit = MIN(ledger->limit, limit);
    pthread_mutex_unlock(&ledger->lock);
}

void ledger_give_up(Ledger *ledger, int64_t lost)
{
    pthread_mutex_lock(&ledger->lock);
    ledger->limit = 0;
    ledger->time_lost += lost;
    pthread_mutex_unlock(&ledger->lock);
}

/* Moves the item on to the first that is in no batch. Returns the link of the batch after that. */
static GList *find_gap(const Ledger *ledger, uint64_t *item)
{
    GList *link = ledger->batches.head;
    for (; link && ((ItemBatch *)link->data)->first <= *item; link = link->next)
        *item = MAX(*item, ((ItemBatch *)link->data)->end);
    return link;
}

static uint64_t end_of_claim(const Ledger *ledger, uint64_t first, const GList *next)
{
    return MIN(first + ledger->batch_size, next ? ((ItemBatch *)next->data)->first : UINT64_MAX);
}

static bool is_full(const Ledger *ledger)
{
    return ledger->batches.length >= ledger->most_batches ||
           atomic_load(&ledger->held_bytes) > MOST_HELD_BYTES;
}

static ItemClaim claim_locked(Ledger *ledger, Task *task, uint64_t item)
{
    uint64_t first = MAX(item, ledger->frontier);
    GList *next = find_gap(ledger, &first);
    if (first >= ledger->limit)
        return (ItemClaim){.kind = CLAIM_OVER};
    if (!next && is_full(ledger))
        return (ItemClaim){.kind = CLAIM_FULL};
    if (first > item)
        return (ItemClaim){CLAIM_SKIP, .until = first};
    ItemBatch *batch = g_new(ItemBatch, 1);
    *batch = (ItemBatch){.first = first, .end = end_of_claim(ledger, first, next), .task = task};
    g_queue_insert_before(&ledger->batches, next, batch);
    return (ItemClaim){CLAIM_GRANTED, .until = batch->end, .batch = batch};
}

ItemClaim ledger_claim(Ledger *ledger, Task *task, uint64_t item)
{
    pthread_mutex_lock(&ledger->lock);
    ItemClaim claim = claim_locked(ledger, task, item);
    claim.item_time = ledger->item_time;
    pthread_mutex_unlock(&ledger->lock);
    return claim;
}

void ledger_post(Ledger *ledger, ItemBatch *batch, Journal *journal, uint64_t end, int64_t gain)
{
    atomic_fetch_add(&ledger->held_bytes, journal_bytes(journal));
    pthread_mutex_lock(&ledger->lock);
    g_queue_push_tail(&batch->journals, journal);
    atomic_store(&batch->task->has_news, true);
    batch->end = end;
    if (journal->done_until == end)
        batch->task = NULL;
    batch->time_gained += MAX(gain, 0);
    ledger->time_lost += MAX(-gain, 0);
    pthread_mutex_unlock(&ledger->lock);
}

static void drop_batches_before(Ledger *ledger, uint64_t item)
{
    for (ItemBatch *batch; (batch = g_queue_peek_head(&ledger->batches));) {
        if (batch->end > item || batch->task)
            return;
        ledger->time_gained += batch->time_gained;
        free_batch(ledger, g_queue_pop_head(&ledger->batches));
    }
}

static Prospect look_in_batch(Ledger *ledger, ItemBatch *batch)
{
    ledger->time_gained += batch->time_gained;
    batch->time_gained = 0;
    if (batch->journals.length)
        return (Prospect){.journal = g_queue_pop_head(&batch->journals)};
    atomic_store(&batch->task->has_news, false);
    return (Prospect){.task = batch->task};
}

static Prospect look_locked(Ledger *ledger, uint64_t item)
{
    drop_batches_before(ledger, item);
    ledger->frontier = MAX(ledger->frontier, item + 1);
    GList *link = ledger->batches.head;
    while (link && ((ItemBatch *)link->data)->end <= item)
        link = link->next;
    if (link && ((ItemBatch *)link->data)->first <= item)
        return look_in_batch(ledger, link->data);
    if (!link && item >= ledger->limit)
        return (Prospect){0};
    ledger->frontier = end_of_claim(ledger, item, link);
    return (Prospect){.own_until = ledger->frontier};
}

Prospect ledger_look(Ledger *ledger, uint64_t item)
{
    pthread_mutex_lock(&ledger->lock);
    const Prospect prospect = look_locked(ledger, item);
    pthread_mutex_unlock(&ledger->lock);
    return prospect;
}

void ledger_free_journal(Ledger *ledger, Journal *journal)
{
    atomic_fetch_sub(&ledger->held_bytes, journal_bytes(journal));
    journal_free(journal);
}

void ledger_release(Ledger *ledger, uint64_t item)
{
    pthread_mutex_lock(&ledger->lock);
    ledger->frontier = item;
    pthread_mutex_unlock(&ledger->lock);
}

Vacancy ledger_vacancy(Ledger *ledger, uint64_t item, bool is_own)
{
    pthread_mutex_lock(&ledger->lock);
    uint64_t first = is_own ? item : MAX(item, ledger->frontier);
    const bool is_gap = find_gap(ledger, &first) != NULL;
    const bool is_closed = first >= ledger->limit || (!is_gap && is_full(ledger));
    pthread_mutex_unlock(&ledger->lock);
    if (is_closed)
        return VACANCY_NONE;
    return is_gap ? VACANCY_GAP : VACANCY_AT_END;
}
