/* What the search for special copies shares with the routing of calls to them. */
#pragma once

#include "transform/plan.h"

/* A goal that can be redirected, and what is known of the calls that it makes. */
typedef struct CallSite {
    const Goal *goal;
    const Variant *callee;
} CallSite;

/* A predicate as it would be planned for one variant. */
typedef struct Trial {
    ClausePlan **clauses; /* as in Version */
    GArray *sites;        /* of CallSite: those that are reached */
} Trial;

typedef struct Specialiser {
    Plan *plan;
    Diagnostics *diagnostics;
    GHashTable *trials; /* by Variant */
    GHashTable *called; /* by Predicate: the array of its variants that special copies call */
    bool *repeated;     /* by Predicate.id: it is recursive, or a recursion calls it */
} Specialiser;

/* specialise.c */

/* As plan_clause, but with no run-time test. The plan owns the result. */
ClausePlan *specialiser_plan_clause(Specialiser *specialiser, const Clause *clause,
                                    const Variant *variant);
const Trial *specialiser_try(Specialiser *specialiser, const Variant *variant);

/* routing.c */

/* The first special copy that takes all calls of the variant; or NULL. */
Version *routing_find_copy(const Plan *plan, const Variant *callee);
/* Whether some call of the variant may fit one. */
bool routing_may_find_copy(const Plan *plan, const Variant *callee);
/* Sets the version's targets to the special copies that its goals are known to fit. */
void routing_find_targets(Specialiser *specialiser, Version *version);
/* Places the entry tests, drops the copies that nothing calls, and names the rest. */
void routing_finish(Specialiser *specialiser);
