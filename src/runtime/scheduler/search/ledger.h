/* Who runs which items of a shared search, and the journals that wait for the owner.
 *
 *     items     0 ... 7 | 8 ... 15 | 16 ... 19 | 20 ... 35 | 36 ...
 *               owner's | a batch  | a gap     | a batch   | unclaimed
 *
 * A batch holds as many items as take a small share of the search's time so far, so that it is long
 * beside a claim and short beside the whole. One that proves slow is cut short, and leaves a gap.
 * Each function takes the ledger's own lock. */
#pragma once

#include "runtime/scheduler/workers.h"

typedef struct ItemBatch ItemBatch;

typedef struct Ledger {
    int64_t opened_at;
    size_t most_batches;
    atomic_size_t held_bytes;
    _Atomic int64_t owners_item_time; /* in the quickest batch that it ran itself, or 0 */

    /* Under the lock. */
    pthread_mutex_t lock;
    GQueue batches;    /* in order */
    uint64_t frontier; /* the owner has run or replayed all before this, or is about to */
    uint64_t limit;    /* takers claim nothing from here on */
    uint64_t batch_size;
    int64_t item_time;   /* in the latest batch */
    int64_t time_gained; /* that takers spent on batches which paid, and which the owner reached */
    int64_t time_lost;   /* that they spent on batches which did not pay */
} Ledger;

void ledger_init(Ledger *ledger, size_t most_batches);
/* Once the takers have stopped. Throws their journals away. */
void ledger_empty(Ledger *ledger);
void ledger_clear(Ledger *ledger);

/* How long a batch should take now, in nanoseconds. */
int64_t ledger_batch_time(const Ledger *ledger, int64_t now);
void ledger_note_speed(Ledger *ledger, uint64_t items, int64_t since, int64_t now);
void ledger_lower_limit(Ledger *ledger, uint64_t limit);
/* No more is claimed by takers, and this much time counts as lost. */
void ledger_give_up(Ledger *ledger, int64_t lost);

/* For a taker */

typedef enum ClaimKind {
    CLAIM_GRANTED, /* up to `until` */
    CLAIM_SKIP,    /* the items before `until` are taken */
    CLAIM_FULL,    /* the takers are too far ahead */
    CLAIM_OVER,
} ClaimKind;

typedef struct ItemClaim {
    ClaimKind kind;
    uint64_t until;
    ItemBatch *batch;
    int64_t item_time;
} ItemClaim;

ItemClaim ledger_claim(Ledger *ledger, Task *task, uint64_t item);

/* Takes the journal. `end` is where the batch now ends; if the journal is done until there, the
 * batch is no longer the taker's. `gain` is its time then, or less than 0 if it did not pay. */
void ledger_post(Ledger *ledger, ItemBatch *batch, Journal *journal, uint64_t end, int64_t gain);

/* For the owner */

/* With none of these set, no taker has this item or will have any later one. */
typedef struct Prospect {
    Journal *journal;   /* the next that may tell of the item */
    Task *task;         /* that must be waited for */
    uint64_t own_until; /* the owner has claimed the items up to here */
} Prospect;

Prospect ledger_look(Ledger *ledger, uint64_t item);
void ledger_free_journal(Ledger *ledger, Journal *journal);
/* Gives up the owner's claim from this item on. */
void ledger_release(Ledger *ledger, uint64_t item);

typedef enum Vacancy {
    VACANCY_NONE,
    VACANCY_AT_END,
    VACANCY_GAP, /* which takers that are further on cannot go back to */
} Vacancy;

/* What a taker could claim, if the owner gave up its claim from this item on. */
Vacancy ledger_vacancy(Ledger *ledger, uint64_t item, bool is_own);
