/* The sizes of a clause's terms at one point of one path through it, as formulas of the inputs. */
#pragma once

#include "analyses/cost/formula.h"

enum {
    MOST_BOUNDS = 12,
    USUAL_ARITY = 2, /* a term whose shape is not known is taken for a binary tree */
};

/* The differences between integers that are compared. One of them may be what ends a recursion. */
typedef struct Bounds {
    Formula list[MOST_BOUNDS];
    unsigned count;
} Bounds;

typedef struct Sizes Sizes;

/* All variables start unbound. Each comparison that is met is added to the bounds. */
Sizes *sizes_new(const Clause *clause, Bounds *bounds);
void sizes_free(Sizes *sizes);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Sizes, sizes_free)
void sizes_reset(Sizes *sizes);

/* Whether a goal that is given the term is to make it, and not to read it. */
bool sizes_is_output(const Sizes *sizes, const Term *term);

/* The value of an arithmetic expression counts as its MEASURE_VALUE. */
Formula sizes_measure(const Sizes *sizes, const Term *term, Measure measure);
void sizes_measure_all(const Sizes *sizes, const Term *term, Formula measures[MEASURE_COUNT]);

/* Of a term whose shape is not known. Outside a recursion it may be an array, and is untold. */
Formula sizes_arity(const Sizes *sizes);

/* Unifies the term with one that has these measures. */
void sizes_match(Sizes *sizes, const Term *term, const Formula measures[MEASURE_COUNT]);
/* The same, with one of which a single measure is known. */
void sizes_match_one(Sizes *sizes, const Term *term, Measure measure, Formula size);
/* The same, with one of which nothing is known. */
void sizes_match_any(Sizes *sizes, const Term *term);
void sizes_unify(Sizes *sizes, const Term *left, const Term *right);
/* For a goal that compares its two arguments. */
void sizes_compare(Sizes *sizes, const Term *comparison);

void measures_set_untold(Formula measures[MEASURE_COUNT]);
/* Untold sizes are not all the same, so one that rests on any is itself just untold. */
Formula size_settle(Formula size, Measure measure);
