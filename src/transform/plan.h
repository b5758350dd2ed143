/* The plan of a program: the graph and the checked schedule of each conjunction of each clause.
 * Annotated source and every other view read it, and none of them analyses anything again.
 *
 * A plan is read-only once made. Free it before its analysis. */
#pragma once

#include "analyses/cost/cost.h"
#include "annotators/annotator.h"
#include "transform/loops/loops.h"
#include "transform/version.h"

typedef struct Plan {
    const Program *program;
    Analysis *analysis;
    AnnotatorOptions options;
    Classification *classes;
    Costs *costs;
    Loops *loops;       /* see also src/transform/loops/versions.h */
    GPtrArray *clauses; /* of ClausePlan: each clause with two goals, in the order of the text */
    PredicatePlan *predicates; /* by Predicate.id; `clauses` are those of the general versions */
    GPtrArray *trials;         /* of ClausePlan: all those made for one variant */
    Arena *arena;
} Plan;

/* Schedules each clause, and runs every pass of src/transform/passes.c. A schedule that fails its
 * check adds a warning, and its conjunction is left as written. */
Plan *plan_new(Analysis *analysis, const AnnotatorOptions *options, Diagnostics *diagnostics);
/* The first step of that: general versions alone. */
Plan *plan_schedule(Analysis *analysis, const AnnotatorOptions *options, Diagnostics *diagnostics);
void plan_free(Plan *plan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Plan, plan_free)

static inline const PredicatePlan *plan_of_predicate(const Plan *plan, const Predicate *predicate)
{
    return &plan->predicates[predicate->id];
}

/* Of Version: every one, by predicate, with the general one first. The caller unrefs the array. */
GPtrArray *plan_versions(const Plan *plan);
/* The same, with callees before their callers. */
GPtrArray *plan_versions_by_component(const Plan *plan);
/* Whether the predicate has a goal whose callee has a special copy. */
bool plan_calls_specialised(const Plan *plan, const Predicate *predicate);
/* The first special copy in which the clause is annotated; or NULL. */
const Version *plan_parallel_copy(const Plan *plan, const Clause *clause);

/* The plan of one clause, under one variant of its predicate or, given NULL, under all that are
 * reached. It lasts as long as the plan, but is not added to it; the caller unrefs its graphs. */
ClausePlan *plan_clause(const Plan *plan, const Clause *clause, const Variant *variant,
                        Diagnostics *diagnostics);

/* As text: each conjunction of two goals or more, with its goals, their weights and its schedule.
 */
void plan_dump(const Plan *plan, GString *out);
