/* Sharing a search: the parts, and how they work together.
 *
 *     select(Row, Rows, Others) &* ( safe(Row), place(Others) )
 *
 * The machine that entered the search is its *owner*. Each answer of the *generator*, with the work
 * that follows it, is an *item*, and items are numbered in Prolog's order.
 *
 * 1. Asked for work, the owner finds a generator from its choice points (splits.c). It makes the
 *    generator return to a *gate* (gates.c), and so sees each item start.
 * 2. Once the search has run for longer than a hand-over takes, the owner copies the generator's
 *    choice points to another machine, a *taker* (snapshot.c, past.c). Ground terms stay in place.
 * 3. Owner and takers all run the whole generator, and count its answers. Each claims batches of
 *    items in one *ledger* (ledger.c), and fails at once out of the items that are another's.
 * 4. A taker writes what its items print, answer and throw in a journal (taker.c). When the owner
 *    comes to such an item, it replays the journal in place of the work (replay.c).
 *
 * The owner never gives up a choice point, so it can always take the search back: an item that
 * reaches an effect in a taker is simply run by the owner. The one hard case is an item of which
 * the owner has replayed some answers already. That needs a *stand-in* (stand_in.c).
 *
 * If generating costs as much as the work, step 3 gains nothing. The search is then split at a call
 * inside the generator, and the rest of the generator counts as work:
 *
 *     frames:   clause with &*  <-  permutation/2  <-  select/3
 *               `search_frame`      `item_frame`       the generator now
 */
#pragma once

#include "runtime/scheduler/search/gates.h"
#include "runtime/scheduler/search/ledger.h"

/* Where a search is split. The places are offsets in the owner's stack. */
typedef struct Split {
    const SearchExit *exit;
    size_t search_frame;
    size_t item_frame;     /* the one that the generator returns to, */
    const Code *item_code; /* and where */
    size_t floor;          /* the newest choice point that is older than the generator */
    size_t top;            /* the newest when the current item started */
    bool may_be_cut;       /* so later items may never be needed */
    bool can_go_deeper;
} Split;

/* How far the owner has got. */
typedef struct Replay {
    uint64_t next_item;
    uint64_t own_until;   /* it runs the items before this itself */
    uint64_t quiet_until; /* or the items before this are known to fail without a trace */
    uint64_t own_first;
    int64_t own_since;
    Journal *journal;

    /* Of the current item. */
    uint64_t answers_given;
    uint64_t outputs_shown; /* since its last answer */
    size_t choice;          /* the offset of the one that leads to its next answer, or 0 */
    int64_t waiting_since;
} Replay;

/* A search that is open to takers. They read only the split's first and last parts and the ledger;
 * all else is the owner's. */
typedef struct Share {
    Split split;
    Ledger ledger;
    TaskFamily family;

    Machine *owner;
    const Gate *gate;
    Replay replay;
    GPtrArray *takers; /* of Task */
    Pinned pinned;
    struct StandIn *stand_in;

    int64_t next_recruit; /* the earliest time to add a taker */
    int64_t time_lost;    /* by the owner, on adding takers and on items that it ran again */
    bool has_recruited;
    uint64_t promised_item; /* under --stress: the first of the only taker, or 0 */
} Share;

/* Whether this variable's slot is set by an answer. The others are set before the generator runs.
 */
static inline bool is_made_by_search(const SearchExit *exit, size_t variable)
{
    return exit->arguments[variable].role != FORK_INPUT || (int)variable == exit->search->result;
}

/* splits.c. The oldest that is in no share yet, if its frame is below the limit. */
bool find_split(Machine *machine, size_t limit, int64_t now, Split *split);

/* shares.c */

/* Of the generator that has returned to the current frame through this gate; or NULL. */
Share *find_share(const Machine *machine, const Gate *gate);
/* Whether a share, but for the one given, has choice points above `floor` and up to `top`. */
bool shares_overlap(const Machine *machine, size_t floor, size_t top, const Share *except);
/* Call at the start of an item. Adds a taker if one is wanted, and wakes those that have room. */
void share_attend(Share *share, bool will_wait);
void share_free_ended_takers(Share *share);
/* Stops the takers, and throws away what they have done. */
void share_dismiss_takers(Share *share, Worker *worker);
/* The generator goes on as if it had never been shared. */
void share_close(Share *share);

/* replay.c */

/* Their data is the Gate. */
Callback replay_arrive, replay_continue;
