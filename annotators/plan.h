/* The plan of a program: the graph and the checked schedule of each conjunction of each clause.
 * Annotated source and every other view read it, and none of them analyses anything again.
 *
 * A plan is read-only once made. Free it before its analysis. */
#pragma once

#include "analyses/cost/cost.h"
#include "annotators/annotator.h"

typedef struct ClausePlan {
    const Clause *clause;
    GPtrArray *graphs;      /* of Graph, by Conjunction.id; see graphs_of_clause */
    const Step **schedules; /* likewise; NULL where the graph is */
    bool rewritten;         /* some schedule is annotated */
} ClausePlan;

typedef struct Plan {
    const Program *program;
    Analysis *analysis;
    AnnotatorOptions options;
    Classification *classes;
    Costs *costs;
    GPtrArray *clauses; /* of ClausePlan: each clause with two goals, in the order of the text */
    Arena *arena;
} Plan;

/* A schedule that fails its check adds a warning, and its conjunction is left as written. */
Plan *plan_new(Analysis *analysis, const AnnotatorOptions *options, Diagnostics *diagnostics);
void plan_free(Plan *plan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Plan, plan_free)

/* The plan of one clause, under one variant of its predicate or, given NULL, under all that are
 * reached. It lasts as long as the plan, but is not added to it; the caller unrefs its graphs. */
ClausePlan *plan_clause(const Plan *plan, const Clause *clause, const Variant *variant,
                        Diagnostics *diagnostics);

/* As text: each conjunction of two goals or more, with its goals, their weights and its schedule.
 */
void plan_dump(const Plan *plan, GString *out);
