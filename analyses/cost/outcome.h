/* What comes of one path through a clause, or of several taken together: the right-hand side of a
 * recurrence. Its formulas are in the inputs of the head. */
#pragma once

#include "analyses/cost/formula.h"

enum {
    MOST_PENDING_CALLS = 24
};

/* A call of a predicate whose own recurrence is still being set up. */
typedef struct PendingCall {
    const struct CostSummary *callee;
    Formula times;
    Formula *inputs; /* by slot of the callee */
} PendingCall;

typedef struct CostOutcome {
    unsigned slot_count;
    Formula base_work; /* of the paths that make no pending call */
    Formula work;      /* of the others, apart from those calls; in a summary, of all */
    Formula *results;  /* by slot, the sizes of the outputs; then the number of answers */
    GArray *calls;     /* of PendingCall */
    bool searches;     /* it tests the answers of a generator, so the first may be long in coming */
    bool divides;      /* as in Cost */

    /* How many of the paths that it stands for answer, answer after a pending call, make one. */
    unsigned answering;
    unsigned answering_recursively;
    unsigned recursing;
} CostOutcome;

/* It stands for no path. */
void outcome_init(CostOutcome *outcome, unsigned slot_count);
void outcome_clear(CostOutcome *outcome);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CostOutcome, outcome_clear)

/* Of whichever path does most. */
Formula outcome_work(const CostOutcome *outcome);

/* It copies the inputs. With too many calls, the work becomes unknown. */
void outcome_add_call(CostOutcome *outcome, PendingCall call);

/* Adds a path that is taken in place of the others. Work is the greatest of any. Recursive paths
 * are equally likely, and far more likely than base cases. */
void outcome_add_alternative(CostOutcome *outcome, const CostOutcome *path);
/* Adds one that is taken as well as the others, on backtracking. */
void outcome_add_overlap(CostOutcome *outcome, const CostOutcome *path);
