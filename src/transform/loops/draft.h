/* A loop in the making: what the steps listed in loops.h have found so far. A step that returns
 * false gives the loop up. */
#pragma once

#include "analyses/cost/cost.h"
#include "transform/loops/known.h"
#include "transform/loops/loop.h"
#include "transform/loops/variables.h"
#include "transform/options.h"

/* A goal that steps a list or a counter, as `L = [X|Xs]` or `I1 is I + 1` does. */
typedef struct Advance {
    const Parameter *driver;
    const Term *result; /* in its clause: the counter's next value, or the list's first cell */
    const Term *bound;  /* unless this holds, it fails or throws; or NULL */
} Advance;

typedef struct Draft {
    Analysis *analysis;
    Costs *costs;
    const PlanOptions *options;
    double least_work; /* of an iteration, for the loop to gain anything */
    Arena *arena;
    GPtrArray *lists; /* owns those from draft_list */
    Loop *loop;
    const struct Draft *call_loop; /* in the draft of a return loop; see fission.h */

    const Predicate *recursion; /* the loop's predicate, or the model of its call */
    unsigned first_argument;    /* 1 if a closure comes before the others */
    GPtrArray *calls;           /* of Goal: the recursive ones */
    GPtrArray *holders;         /* of Conjunction: where each of those is */
    GHashTable *advances;       /* from a Goal to its Advance */
    Known *known;               /* by parameter */
    GHashTable *needs;          /* from a variable to its Need, at the entry */
    unsigned variable_count;
    const Variant *supposed; /* whose facts are used; NULL for those of all calls */
    bool reads_before_write; /* some goal has Node.reads_before_write */
    bool trusts_guards; /* the first reading took clauses to exclude each other, with no proof */
    bool works_late;    /* little is done before the recursive call, so the loop is split in two */
    bool unfolds_all;   /* even a cheap predicate is read in line, if it is handed an accumulator */

    /* Of Action: an iteration that does not end the loop, up to its recursive call and after it. */
    GPtrArray *bounds, *actions, *unwinding;
} Draft;

/* An empty array, which lives as long as the draft. */
GPtrArray *draft_list(const Draft *draft);
const Term *draft_variable(Draft *draft, const char *name);
/* The parameter with this role whose `now` or `next` is the term; or NULL. */
const Parameter *draft_parameter(const Draft *draft, const Term *term, ParameterRole role);
/* Whether it is a fixed parameter, a counter, a list or its element. Those are ground. */
bool draft_is_input(const Draft *draft, const Term *variable);
/* The parameter of an argument of the recursion, which must not be its closure. */
Parameter *draft_argument(const Draft *draft, unsigned argument);
Known *draft_known(const Draft *draft, unsigned argument);
void draft_add_advance(const Draft *draft, const Goal *goal, Advance advance);

/* What to expect of a goal in a loop, in inferences. */
double goal_cost(const Draft *draft, const Goal *goal);

/* Whether it is fit to be taken apart: not annotated, of ordinary terms, and of modest size. */
bool clause_is_plain(const Clause *clause);
