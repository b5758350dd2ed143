/* The code that a shared search runs, and that the compiler therefore need not emit.
 *
 * A gate stands in for one return address. To share a generator, the owner writes the gate over
 * that address in the generator's frames. All of this code is made once, and never freed. */
#pragma once

#include "runtime/machine/machine.h"

enum {
    ENTRANCE_WORDS = 6 /* a Site, perhaps a `receive`, and an instruction written in C */
};

typedef struct Entrance {
    const Code *start;
    Code words[ENTRANCE_WORDS];
} Entrance;

typedef struct Gate {
    const Code *original;
    const Code *resume; /* the same, past its `receive` */
    Site before;        /* as the original's */
    Site after;         /* with what was received live too */
    Site nothing_live;

    Entrance for_owner;
    Entrance for_taker;
    Entrance replay;   /* the alternative that gives the owner an item's next answer */
    Entrance item_end; /* the alternative that tells a taker that its item has no more */
} Gate;

const Gate *gate_for(const Code *return_address);

/* In a taker, the first frame has a slot for each variable of the search, and then two more. */
typedef struct TakerCode {
    SearchExit exit;
    Site root;
    Site generating;
    Site answering;
    const Code *generated; /* where A returns; it calls B, which returns to `exit.resume` */
    const Functor *answer;
    size_t copies_slot; /* of a stand-in */
    size_t exit_slot;
} TakerCode;

const TakerCode *taker_code(SearchFork *search);

/* Whether the frame, or one of its callers, returns to that address in that older frame. */
bool returns_to(Cell *frame, const Cell *caller, const Code *address);

/* Changes that address in the frames of the generator that is above the floor. */
void redirect_returns(Machine *machine, const Cell *caller, const Choice *floor, const Code *from,
                      const Code *to);

/* At a gate, passes over up to so many answers of between/3 at once. Returns how many. */
uint64_t skip_integers(Machine *machine, const Code *gate, uint64_t most);
