/* The code that a plan comes to: the new clauses of every pass, each in its place in the source.
 *
 * A predicate's general version stays where it is. Its tests go before its first clause, and its
 * copies after its last. */
#pragma once

#include "transform/new_clause.h"
#include "transform/plan.h"

/* What becomes of one clause of the source. */
typedef struct ClauseChange {
    const Clause *clause;
    GPtrArray *tests;      /* of ClauseGroup, to go before it */
    NewClause replacement; /* perhaps with no edit */
    GPtrArray *copies;     /* of ClauseGroup, to go after it */
} ClauseChange;

typedef struct PlanCode {
    GArray *changes; /* of ClauseChange: for the clauses that have any, in the order of the text */
    Arena *arena;
} PlanCode;

/* Free it before the plan. */
PlanCode *plan_code_new(const Plan *plan);
void plan_code_free(PlanCode *code);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlanCode, plan_code_free)
