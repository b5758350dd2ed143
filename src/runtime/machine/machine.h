/* A machine runs one goal: the main goal, or a published goal that a worker took.
 *
 * It has a heap, a trail, and one stack of frames and choice points. Links within the stack are
 * distances, so the stack can be moved to grow, or copied on to another machine's at a join.
 * One worker at a time runs a machine; any worker may send it a signal. */
#pragma once

#include "runtime/machine/chunks.h"
#include "runtime/machine/code.h"

#include <stdalign.h>

/* A frame pointer points to slot 0. Its header is just below. */
typedef struct FrameHeader {
    size_t parent; /* bytes down to the caller's frame; 0 in the first frame */
    const Code *continuation;
} FrameHeader;

/* A choice point lies above its frame, and keeps it from being reused. */
typedef struct Choice {
    size_t previous; /* bytes down to the next older one; 0 in the oldest */
    size_t frame;    /* bytes down to its frame */
    const Code *alternative;
    Cell *heap_top;
    size_t trail_top;
} Choice;

typedef struct Heap {
    Cell *top;
    Cell *boundary; /* cells from here to `top` are newer than every choice point */
    Cell *start;    /* of the last chunk */
    Cell *end;
    GPtrArray *chunks; /* oldest first */
    size_t units;      /* of all the chunks */
    size_t live_units; /* after the last collection */
    size_t old_chunks; /* those that were there after the last collection */
    size_t chunks_after_full;
    uint64_t born; /* chunks with a lower serial are another machine's */
} Heap;

/* An entry is the address of a variable to unbind. With TRAIL_ASSIGNMENT added, it is that of a
 * cell to restore, and the entry before it is the old value. */
typedef struct Trail {
    Cell *entries;
    size_t top;
    size_t limit; /* from here on an entry takes the slow path; 0 once a goal is frozen */
    size_t capacity;
} Trail;

enum {
    TRAIL_ASSIGNMENT = 1,
    CACHE_LINE = 64,
    LARGEST_BUILTIN_ARITY = 12,
};

typedef enum Raised {
    RAISED_NOTHING,
    RAISED_BALL,
    RAISED_HALT,
    RAISED_ABANDON, /* a taken goal, or item of a search, must be run again in its turn */
    RAISED_CANCEL,
} Raised;

/* Why a machine returned to the scheduler. */
typedef enum RunOutcome {
    OUTCOME_SUCCESS,
    OUTCOME_FAILURE,
    OUTCOME_EXCEPTION, /* the ball is in `thrown` */
    OUTCOME_ABANDONED,
    OUTCOME_HALT,
    OUTCOME_WAITING, /* for a task of its own */

    /* A task that could go on. */
    OUTCOME_YIELDING,  /* it has news for its parent, which waits */
    OUTCOME_DEFERRING, /* other work is more likely to be needed */
    OUTCOME_PARKING,   /* it is too far ahead */
} RunOutcome;

typedef enum Signal {
    SIGNAL_ASK = 1, /* a worker is idle */
    SIGNAL_CANCEL = 2,
    SIGNAL_COLLECT = 4,
    SIGNAL_INTERRUPT = 8,    /* a woken goal or a cleanup goal is due */
    SIGNAL_COLLECT_ALL = 16, /* the old generation too */
    SIGNAL_EVERY_CALL = 32,  /* stays set, under --stress and --span */
    SIGNAL_REPORT = 64,      /* a task should tell its parent how far it has got */
} Signal;

typedef struct Task Task;
typedef struct Worker Worker;

/* What bounds the time that a machine spends on finding work for others. */
typedef struct Offering {
    int64_t next_look;     /* the earliest time to look for a goal to offer */
    int64_t next_search;   /* and for a search */
    size_t barren_at;      /* the offset of a choice point with no search at or below it, */
    Choice barren_copy;    /* if it still looks like this */
    bool looks_on_failure; /* the last look, at a call, found no search */
    bool was_asked;        /* since a par_ predicate last tested its items */
    int64_t tested_until;  /* such tests have used up their share of the time until this */
    size_t least_test;     /* in steps; the last test needed more than half as many */
} Offering;

struct Machine {
    /* The registers. While code runs, the first two and heap.top are kept in the processor's. */
    const Code *pc;
    Cell *frame;
    Choice *choice;
    Choice *guard;       /* failing to this or an older one changes chunks or cancels tasks */
    Choice *cut_mark;    /* a cut to below this ends a shared search or makes a cleanup goal due */
    Cell *stack_limit;   /* a frame that starts below it has FRAME_MARGIN slots */
    Cell *taken_frame;   /* the newest with a goal that was handed over, if any */
    uint64_t backtracks; /* since its worker last added them up */
    Heap heap;
    Trail trail;
    Cell *stack;
    const Site *root_site; /* of the first frame */

    Raised raised;
    Cell builtin_arguments[LARGEST_BUILTIN_ARITY];
    Cell ball;
    Record *thrown; /* on its way to a catcher */
    int exit_status;
    RunOutcome outcome;
    bool was_abandoned; /* it is at the end of an item of a search because of that */

    Cell globals;       /* backtrackable global variables, on the main machine */
    GArray *woken;      /* trail positions of frozen variables that were bound */
    GArray *cleanups;   /* stack offsets of the choice points of setup_call_cleanup/3 */
    GQueue due;         /* records of cleanup goals whose choice points were cut */
    struct Bags *bags;  /* of the open findall/3 calls */
    bool has_frozen;    /* some variable may have a goal frozen on it */
    Task *task;         /* what it runs; NULL for the main goal */
    GPtrArray *pending; /* the tasks it handed over and has not joined */
    Task *awaited;      /* the one of those that it last stopped to wait for */
    GPtrArray *shares;  /* its searches that are open to takers */
    Worker *worker;
    uint64_t outputs_to_skip; /* those that were shown before a goal was abandoned */
    Offering offering;

    /* Written by any worker. Every call compares heap.top with `poll_at`, which is heap.end, or
     * NULL while a signal waits: so one test serves for both. */
    alignas(CACHE_LINE) _Atomic(Cell *) poll_at;
    atomic_uint signals;
};

/* The most that one machine's heap, stack and trail may hold, in bytes. */
extern size_t machine_memory_limit;

Machine *machine_new(void);

/* Makes an empty machine ready to call the predicate. Returns the slots of its first frame, for
 * the caller to fill with the arguments before machine_call_goal. */
Cell *machine_begin(Machine *machine, const Site *root_site);
void machine_call_goal(Machine *machine, RuntimePredicate *goal);
Cell *machine_root_frame(const Machine *machine);

/* Call when a cleanup goal or a shared search comes or goes. */
void machine_place_cut_mark(Machine *machine);

/* Runs from the saved registers until it cannot go on. */
RunOutcome machine_run(Machine *machine);

/* Drops all that it holds, for reuse. Its bindings are not undone. */
void machine_clear(Machine *machine);

void machine_signal(Machine *machine, Signal signal);
/* Call after heap.end changes. */
void machine_arm_poll(Machine *machine);
/* At a Site: attends to the signals, and makes room on the heap and the stack. */
StepResult machine_poll(Machine *machine);

size_t machine_memory_used(const Machine *machine);
