/* What the user asked of a plan, and what the program's own names leave possible. */
#pragma once

#include "annotators/annotator.h"
#include "program/builtins.h"
#include "transform/target.h"

typedef struct PlanOptions {
    const Annotator *annotator;
    const Target *target;
    double grain;                  /* the least work worth publishing */
    const Classification *classes; /* of the program; plan_new sets it */
    bool det_ops;                  /* deterministic goals get operators of their own */
    bool no_loops;                 /* loops get only the annotations of their clauses */
    bool no_searches;              /* searches are not looked for */
    bool no_tests;                 /* a test was made on entry, and is not to be repeated */
    bool no_copies;                /* the source has its generated predicates already */

    /* The program has a use of its own for: */
    bool no_ampersand;                 /* & */
    bool no_handles;                   /* &> or <& */
    bool no_search_operator;           /* &* */
    bool no_indep;                     /* indep/2 */
    bool no_par_forall;                /* par_forall/2 */
    bool no_form[PARALLEL_FORM_COUNT]; /* each other par_ name */
} PlanOptions;

/* As annotator_schedule and annotator_leave, under those of the options that concern them. */
const Schedule *graph_schedule(const Graph *graph, const PlanOptions *options, Arena *arena);
const Schedule *graph_leave(const Graph *graph, const PlanOptions *options, Arena *arena);
/* Whether the algorithm takes the goal for enough work to publish. */
bool node_is_heavy(const Node *node, const PlanOptions *options);
