/* What goals cost, in logical inferences, as functions of the sizes of their arguments.
 *
 * A function is an estimate of the usual case, not a bound: alternatives are equally likely, and
 * terms split evenly, so quicksort takes n*log(n). No answer of a program ever rests on one.
 *
 * Costs own all that they return, and belong to one thread at a time. Free them before their
 * analysis. */
#pragma once

#include "analyses/graph.h"

/* No estimate is greater, and this is the estimate of what is unknown. */
#define COST_LARGE 1e9

typedef enum CostClass {
    COST_CONSTANT,
    COST_LOGARITHMIC,
    COST_LINEAR,
    COST_POLYNOMIAL,
    COST_EXPONENTIAL,
    COST_UNKNOWN,
} CostClass;

typedef enum Measure {
    MEASURE_VALUE,      /* of an integer */
    MEASURE_LENGTH,     /* of a list */
    MEASURE_ROW_LENGTH, /* of each list in a list */
    MEASURE_SIZE,       /* of a term: the number of its subterms */
    MEASURE_COUNT,
} Measure;

enum {
    NO_ARGUMENT = -1
};

typedef struct Cost {
    CostClass class;
    double degree; /* of a polynomial; that of n*log(n) is 1 */

    /* The size that it grows fastest with. Arguments count from 0. */
    int argument; /* or NO_ARGUMENT */
    Measure measure;
    int counter; /* if just its gap to `argument` counts, the start of a range; or NO_ARGUMENT */

    /* The work to expect before the first answer, from 1 to COST_LARGE. Sizes come from the callers
     * where they can be followed, and are otherwise assumed. */
    double estimate;
    bool divides;       /* it, or something that it calls, recurses more than once in a clause */
    double work_a_cell; /* of a predicate: its work, over the data that it reads and makes */
    const struct Formula *function;
} Cost;

typedef struct Costs Costs;

Costs *costs_new(const Analysis *analysis);
void costs_free(Costs *costs);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Costs, costs_free)

/* None of these is NULL. */
const Cost *costs_of_variant(Costs *costs, const Variant *variant);
/* That of the costliest way in which the program calls it. It needs no entry. */
const Cost *costs_of_predicate(Costs *costs, const Predicate *predicate);
/* Its arguments are those of the head of the goal's clause. Nested goals are included. */
const Cost *costs_of_goal(const Costs *costs, const Goal *goal);

/* Sets the cost of each node to the estimate of its goal. */
void costs_fill_graph(const Costs *costs, Graph *graph);

/* See analyses/tick.h. */
double costs_tick_weight(const Costs *costs, const Predicate *predicate);

/* The work when `argument`, less any `counter`, has this size, and other sizes are large. */
double cost_at(const Cost *cost, double size);
/* The least such size at which the work reaches the grain. It is 0 if no size is known to stay
 * below the grain, and UINT64_MAX if none reaches it. */
uint64_t cost_threshold(const Cost *cost, double grain);

/* The name of its class, or "log-linear", "quadratic" or "cubic" for those polynomials. */
const char *cost_class_name(const Cost *cost);
/* The function, as in "0.5*n^2 + 2*n + 1", "3*1.62^n" or "unknown". */
void cost_write(GString *out, const Cost *cost);
/* What its letters stand for, as in "n = length of argument 1"; nothing if it has none. */
void cost_write_sizes(GString *out, const Cost *cost);

/* As text: each predicate's cost, Tick weight and threshold, and the variants that differ. */
void costs_dump(Costs *costs, const Analysis *analysis, double grain, GString *out);
