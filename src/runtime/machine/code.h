/* Compiled code, and what the compiler tells the rest of the runtime about it. */
#pragma once

#include "runtime/machine/builtin.h"

typedef struct RuntimePredicate RuntimePredicate;
typedef struct Site Site;
typedef struct Fork Fork;
typedef struct SearchExit SearchExit;
typedef struct SwitchTable SwitchTable;
typedef union Code Code;

/* What the machine does after a step. */
typedef enum StepResult {
    STEP_NEXT,  /* the following instruction */
    STEP_JUMP,  /* the one that the step chose */
    STEP_ENTER, /* the same, at a place with a Site: attend to signals first */
    STEP_FAIL,  /* backtrack, or handle what was raised */
    STEP_STOP,  /* return to the scheduler */
} StepResult;

/* An instruction written in C, for control that needs no speed. It finds the registers in the
 * machine, and sets them. */
typedef StepResult Callback(Machine *machine, void *data);

/* An evaluable functor. It takes a number for each argument, and gives NO_CELL after an error. */
typedef Cell Evaluator(Machine *machine, const Cell *operands);

/* An instruction is the address of its handler, then its operands. */
union Code {
    const void *handler;
    intptr_t slot; /* in the current frame */
    size_t count;
    Cell cell;
    const Code *label;
    RuntimePredicate *predicate;
    const Site *site;
    Fork *fork;
    const SwitchTable *table;
    Evaluator *evaluator;
    Callback *callback;
    void *data;
};

typedef enum SiteRole {
    SITE_PLAIN,
    SITE_CATCH,   /* the alternative of catch/3; slot 0 is bound once its goal has exited */
    SITE_CLEANUP, /* the alternative of setup_call_cleanup/3; slot 0 is the cleanup goal */
    SITE_CURSOR,  /* the next clause of a dynamic predicate; the frame ends in a cursor */
    SITE_RANGE, /* the next integer of between/3; slots 0 and 1 are the last given and the limit */
    SITE_ENDLESS_RANGE, /* the same, with no limit */
    SITE_GATE,          /* in a shared search: where an item starts, or is replayed */
    SITE_ITEM,          /* the alternative that ends an item, in the taker of a search */
} SiteRole;

/* What the rest of a clause does with the choice points that a call in it leaves. */
typedef enum Fate {
    FATE_KEPT,      /* it returns, and leaves them to its caller */
    FATE_EXHAUSTED, /* it fails back into them, as findall/3 does */
    FATE_CUT,       /* it may remove them */
} Fate;

/* A place where a frame can wait: a predicate's entry, the return from a call, or the alternative
 * of a choice point. The word before that code points to its Site. */
struct Site {
    SiteRole role;
    size_t frame_size;
    const uint64_t *live; /* a bit for each slot that holds a term still needed */
    size_t live_count;    /* without `live`, the slots below this one are the live ones */
    Fork *const *forks;   /* those passed and not yet joined, oldest first */
    size_t fork_count;

    /* After a call. */
    Fate fate;
    bool receives;            /* the code starts with a `receive` */
    const SearchExit *search; /* if the call is the A of `A &* B` */
};

static inline const Site *site_of(const Code *code)
{
    return code[-1].site;
}

static inline bool site_is_live(const Site *site, size_t slot)
{
    return site->live ? site->live[slot / 64] >> slot % 64 & 1 : slot < site->live_count;
}

/* How a variable of a published goal passes between the clause and a worker that takes it. */
typedef struct ForkArgument {
    enum {
        FORK_INPUT,  /* read from its slot */
        FORK_OUTPUT, /* made by the taker, and stored in its slot at the join */
        FORK_UNUSED, /* made by the taker, and not needed afterwards */
    } role;
    intptr_t slot;
    const char *name;
    bool is_answered; /* in a search: what follows the search can see its value */
} ForkArgument;

/* A published goal in a clause. Untaken, it runs in line at its join; taken, as a predicate. */
struct Fork {
    RuntimePredicate *goal;
    ForkArgument *arguments;
    Site root_site;       /* of the taker's first frame, which holds the arguments */
    Code resume[3];       /* a Site, and a jump to what follows the join */
    const Source *source; /* NULL in a goal built at run time */
    Span span;
    bool is_part_of_block; /* some items of a par_ loop: see scheduler/blocks.h */

    /* Hints that all workers share, for backing off. */
    atomic_uint strikes;
    _Atomic int64_t paused_until;

    atomic_bool is_weighed;
    double weight;
};

enum {
    NO_RESULT = -1
};

/* How one frame holds the variables of a search, and where it goes on with an answer. */
struct SearchExit {
    struct SearchFork *search;
    const ForkArgument *arguments;
    const Code *resume;
};

/* `A &* B` in a clause. */
typedef struct SearchFork {
    Fork *work; /* B, as a predicate of the variables of both goals */
    int result; /* the argument that A's call returns, or NO_RESULT */
    SearchExit exit;

    _Atomic(struct TakerCode *) taker_code; /* made when it is first shared */
    atomic_uint depth;                      /* a hint: how many calls inside A to split it */
} SearchFork;

typedef struct SwitchEntry {
    Cell key;
    const Code *label;
} SwitchEntry;

/* Open addressing, at most half full. An empty entry has the label for all other keys. */
struct SwitchTable {
    size_t mask;
    SwitchEntry entries[];
};

/* What indexing tells bound terms apart by. All boxes have one key, which no clause is filed under.
 */
ALWAYS_INLINE Cell index_key(Cell term)
{
    if (is_structure(term))
        return *pointer_of(term);
    return holds_pointer(term) ? (Cell)tag_of(term) : term;
}

ALWAYS_INLINE size_t switch_position(const SwitchTable *table, Cell key)
{
    size_t position = key * UINT64_C(0x9e3779b97f4a7c15) >> 32 & table->mask;
    while (table->entries[position].key != key && table->entries[position].key != NO_CELL)
        position = (position + 1) & table->mask;
    return position;
}

/* Sets of types, for the test `if_type`: a bit for each tag, and one for boxed floats. */
typedef enum TypeSet {
    TYPES_VARIABLE = 1 << TAG_REFERENCE,
    TYPES_COMPOUND = 1 << TAG_STRUCTURE | 1 << TAG_LIST,
    TYPES_ATOM = 1 << TAG_ATOM,
    TYPES_FLOAT = 1 << TAG_FLOAT | 1 << TAG_HEADER,
    TYPES_INTEGER = 1 << TAG_INTEGER | 1 << TAG_BOX,
    TYPES_NUMBER = TYPES_FLOAT | TYPES_INTEGER,
    TYPES_ATOMIC = TYPES_ATOM | TYPES_NUMBER,
    TYPES_CALLABLE = TYPES_ATOM | TYPES_COMPOUND,
    TYPES_BOUND = TYPES_ATOMIC | TYPES_COMPOUND,
} TypeSet;

ALWAYS_INLINE TypeSet type_of(Cell term)
{
    const bool boxed_float = UNLIKELY(is_box(term)) && box_kind(term) == BOX_FLOAT;
    return (TypeSet)(1 << (boxed_float ? TAG_HEADER : tag_of(term)));
}
