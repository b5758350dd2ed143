/* A loop whose iterations can overlap, with one iteration taken apart. See loops.h for an example.
 *
 * The *work* of an iteration needs only the loop's inputs, and so can be done ahead. The *rest*
 * needs the iteration before, and runs in order. A *block* is the iterations that are looked at
 * together, and a *run* is the part of a block that one worker takes. */
#pragma once

#include "analyses/analysis.h"

typedef enum ParameterRole {
    PARAMETER_FIXED,   /* passed on unchanged */
    PARAMETER_LIST,    /* an input, of which each iteration takes one element */
    PARAMETER_COUNTER, /* a number that follows from its last value alone */
    PARAMETER_OUTPUT,  /* unbound at the start of each iteration */
    PARAMETER_CARRIED, /* anything else: an accumulator */
} ParameterRole;

/* An argument of the loop. Its terms are variables, but for `update` and `fields`. */
typedef struct Parameter {
    ParameterRole role;
    const Term *now;     /* as an iteration starts */
    const Term *next;    /* as the following one does */
    const Term *element; /* of a list */
    const Term *update;  /* of a counter: Next is ... */
    const Term *fields;  /* of an accumulator that must keep a form, such as Count-Sum */
} Parameter;

/* Whether an iteration hands it to the next, in order. */
static inline bool parameter_holds_state(const Parameter *parameter)
{
    return parameter->role == PARAMETER_CARRIED || parameter->role == PARAMETER_OUTPUT;
}

typedef enum LoopKind {
    /* Workers take runs of iterations. Nothing can show that their work was done early: the rest
     * cannot fail, throw or be seen, or it comes after the recursive call anyway. */
    LOOP_RUNS,
    /* The same, if the block's work succeeds and passes its checks; else the loop goes on as it was
     * written, from the start of that block. */
    LOOP_CHECKED_RUNS,
    /* Workers take single iterations, and each is joined in its place. */
    LOOP_WINDOW,
    /* The library shares out the items. Such a loop has only its predicate, clause and call. */
    LOOP_PAR_FORM,
} LoopKind;

/* Its goals are conjunctions, and are NULL where there is nothing to do. Each of its variables is
 * one Term, so pointers compare them, and is printed under its name if no other variable has taken
 * that. */
typedef struct Loop {
    LoopKind kind;
    const Predicate *predicate; /* the program's, or the model of foldl/4 for one closure */
    const Clause *clause;       /* the first that recurses, or that holds `call` */
    const Goal *call;           /* the first call of that model; or NULL */

    /* The variables of a closure come first, in the closure's place. */
    Parameter *parameters;
    unsigned parameter_count;
    unsigned closure_size;
    const Term *closure;

    const Mode *modes;       /* by argument: what a call must have to run in parallel */
    const Term *mode_test;   /* the goals that test `modes` */
    const Term *number_test; /* unless this holds too, the loop runs as it was written */
    bool takes_every_call;   /* every call that is reached has the modes */

    /* How many iterations run in order first (start.h): in a call that is known to have the modes,
     * and in one that must be tested after those. */
    unsigned warm_up, untested_warm_up;

    const Term *bounds; /* while these hold and the lists go on, the loop does not end */
    const Term *before; /* in a window, the part of the rest that precedes the work */
    const Term *work;
    const Term *rest;
    const Term *stored;    /* if the rest only adds an element to the one output, that element */
    unsigned shortest_run; /* the fewest iterations that are worth a hand-over */
    bool has_short_blocks; /* its work may be wasted, or leave large results waiting */
    bool unwinds;          /* the rest follows the recursive call, and so runs last to first */
    const Term *returns;   /* if only some iterations unwind, the work sets this to yes or no */
    GHashTable *callees;   /* for a Term that is one of its goals, the Variant called, if known */
    const char *why_window;

    /* If the work follows the recursive call, the recursion is split in two (see fission.h). This
     * loop then only does `before` while its bounds hold, and gathers the lists of its return loop,
     * which has the kind, work and rest. */
    const struct Loop *return_loop;
    const Term *iteration; /* of a return loop: the work and the rest, undivided */
} Loop;

/* Whether a term of a loop, which may be NULL, has the variable. */
bool loop_mentions(const Term *term, const Term *variable);
bool loop_has_role(const Loop *loop, ParameterRole role);
