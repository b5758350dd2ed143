/* Follows sizes along the paths through a clause, and adds up the work of its goals. */
#pragma once

#include "analyses/cost/library_costs.h"
#include "analyses/cost/summary.h"

/* What is told of a goal each time that a path has passed it. */
typedef struct Visit {
    const Goal *goal;
    LibraryYield yield;
    bool searches; /* as in CostOutcome */
    bool divides;
    bool repeated;             /* an earlier goal of the clause may have several answers */
    const CostSummary *callee; /* of a GOAL_CALL; otherwise NULL */
    const Formula *inputs;     /* by its slots */
} Visit;

typedef void Visitor(const Visit *visit, void *context);

typedef struct Walker {
    Summaries *summaries;
    const CostSummary *summary; /* of the clause's predicate; NULL for a directive */
    Visitor *visit;             /* or NULL */
    void *context;

    /* These grow with each clause that is walked. */
    Bounds bounds;
    size_t goals_walked;
} Walker;

/* Adds each path to the outcome, as an alternative. */
void walk_clause(Walker *walker, const Clause *clause, CostOutcome *outcome);
