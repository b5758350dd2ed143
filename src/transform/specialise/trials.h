/* The state of the specialiser, and its trials: how a predicate would be scheduled, and which calls
 * it would make, if all its calls were of one variant. */
#pragma once

#include "transform/version.h"

/* A goal that can be redirected, and what is known of the calls that it makes. */
typedef struct CallSite {
    const Goal *goal;
    const Variant *callee;
} CallSite;

/* A predicate as it would be planned for one variant. */
typedef struct Trial {
    const ClausePlan **clauses; /* as in Version */
    GArray *sites;              /* of CallSite: those that are reached */
} Trial;

typedef struct Specialiser {
    const Planner *planner;
    const Planner *untested; /* the same, but it writes no run-time test */
    Versions *versions;      /* the result so far */
    Arena *arena;
    Diagnostics *diagnostics;
    GHashTable *trials; /* by Variant */
    GHashTable *called; /* by Predicate: the array of its variants that special copies call */
    bool *repeated;     /* by Predicate.id: it is recursive, or a recursion calls it */
} Specialiser;

/* As plan_clause, but with no run-time test: within a copy, the test was made on entry. */
const ClausePlan *specialiser_plan_clause(const Specialiser *specialiser, const Clause *clause,
                                          const Variant *variant);
/* Each variant is tried once, and the trial is kept. */
const Trial *specialiser_try(Specialiser *specialiser, const Variant *variant);
