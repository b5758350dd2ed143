/* Scheduling one clause: the service that every pass, and every question of the form "what if",
 * calls. It builds the graph of each conjunction, weighs the goals, marks those that may start
 * early on the target, runs the algorithm, and checks what that returns.
 *
 * The same question always gets the same answer, and asking changes no plan. To ask about other
 * options, make a Planner that has them. */
#pragma once

#include "analyses/cost/cost.h"
#include "transform/loops/loops.h"
#include "transform/options.h"

/* What is known of the program before anything is scheduled. The analysis and the costs work out
 * their answers on demand, and so cannot be const. */
typedef struct Planner {
    const Program *program;
    Analysis *analysis;
    Costs *costs;
    const Loops *loops;
    PlanOptions options;
} Planner;

/* It never changes once made. A pass that wants it otherwise makes another. */
typedef struct ClausePlan {
    const Clause *clause;
    const GPtrArray *graphs;          /* of Graph, by Conjunction.id; see graphs_of_clause */
    const Schedule *const *schedules; /* likewise; NULL where the graph is */
    bool rewritten;                   /* some schedule is annotated */
    bool frozen;                      /* the clause stays as it is written */
    bool saturated;                   /* it goes without a fork; see granularity/saturation.h */

    const struct Search *searches; /* shared or not; see search/search.h */
    unsigned search_count;
    bool shares_search;
    bool searches_recursively; /* the work of a shared search calls the clause's own recursion */
} ClausePlan;

/* The plan of a clause under one variant of its predicate or, given NULL, under all that are
 * reached. It is in the arena, which must be freed before the analysis. A schedule that fails its
 * check leaves the conjunction as written, and adds a warning unless `diagnostics` is NULL. */
const ClausePlan *plan_clause(const Planner *planner, const Clause *clause, const Variant *variant,
                              Arena *arena, Diagnostics *diagnostics);

/* A new plan, which has this schedule for one conjunction and is otherwise the same. */
ClausePlan *clause_plan_with(const ClausePlan *plan, const Conjunction *conjunction,
                             const Schedule *schedule, Arena *arena);
