/* Finds the loops whose iterations can overlap, and takes one iteration apart.
 *
 *     total([], Sum, Sum).
 *     total([X|Xs], Sum0, Sum) :- steps(X, N), Sum1 is Sum0 + N, total(Xs, Sum1, Sum).
 *
 * No schedule of that clause helps: each iteration waits for the one before. But the list alone
 * tells what `steps/2` will be asked, so that *work* can be done ahead for a whole block of
 * elements, and the *rest* of each iteration, the sum, can follow in order. A loop is a recursive
 * predicate, or a call of foldl/4 or the like. src/output/loops/ writes the predicates that run it.
 * A call of maplist/3 or another predicate with a par_ form needs none: only its name changes.
 *
 * Loops are read-only once found. Free them before their analysis. */
#pragma once

#include "analyses/cost/cost.h"
#include "annotators/annotator.h"
#include "transform/target.h"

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
 * one Term, so pointers compare them, and has a name that is only a wish. */
typedef struct Loop {
    LoopKind kind;
    const Predicate *predicate; /* the program's, or the model of foldl/4 for one closure */
    const Clause *clause;       /* the first that recurses, or that holds `call` */
    const Goal *call;           /* the first of the model; NULL for the program's predicate */

    /* The variables of a closure come first, in the closure's place. */
    Parameter *parameters;
    unsigned parameter_count;
    unsigned closure_size;
    const Term *closure;

    const Mode *modes;       /* that a call must have, by argument */
    const Term *mode_test;   /* for those */
    const Term *number_test; /* unless this holds too, the loop runs as it was written */
    bool takes_every_call;   /* all that are reached have the modes */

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

    /* If the work follows the recursive call, this loop only goes down, doing `before` for as long
     * as its bounds hold. It gathers the lists of its ascent, which has the kind, work and rest. */
    const struct Loop *return_loop;
    const Term *iteration; /* of an ascent: the work and the rest, undivided */
} Loop;

/* Whether a term of a loop, which may be NULL, has the variable. */
bool loop_mentions(const Term *term, const Term *variable);

typedef struct Loops Loops;

/* Never NULL. */
Loops *loops_find(Analysis *analysis, Costs *costs, const AnnotatorOptions *options);
void loops_free(Loops *loops);

/* Of Loop, in the order of the text. */
const GPtrArray *loops_all(const Loops *loops);
/* NULL unless it is a parallel loop. For a goal such as maplist/3, ask about its callee. */
const Loop *loop_of_predicate(const Loops *loops, const Predicate *predicate);

/* Whether this call of a LOOP_PAR_FORM's predicate gets the par_ form. Not every call does. */
bool loops_rename_call(const Loops *loops, const Goal *goal);

/* For people, on one line: what runs in parallel, and how. */
void loop_describe(GString *out, const Loop *loop);
