/* The plan of a program: the versions of its predicates, with the graph and the checked schedule of
 * each conjunction. It is what the last pass of passes.h leaves. Annotated source, views and
 * findings all read it.
 *
 * A plan is read-only once made. Free it before its analysis. */
#pragma once

#include "transform/version.h"

typedef struct Plan {
    const Program *program;
    Analysis *analysis;
    PlanOptions options;
    const Classification *classes;
    Costs *costs;
    const Loops *loops; /* see also loops/versions.h */
    const Versions *versions;
    Arena *arena; /* owns the plan, and all of it but the program and the analysis */
} Plan;

void plan_free(Plan *plan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Plan, plan_free)

static inline const PredicatePlan *plan_of_predicate(const Plan *plan, const Predicate *predicate)
{
    return versions_of(plan->versions, predicate);
}

/* The first special copy in which the clause is annotated; or NULL. */
const Version *plan_parallel_copy(const Plan *plan, const Clause *clause);

/* What the plan was made with, for asking how a clause would be scheduled in other conditions. */
Planner plan_planner(const Plan *plan);
