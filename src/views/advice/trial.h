/* What if: would two goals overlap, were one thing different? Each trial schedules a changed copy
 * of their graph, so that no advice is given which the annotator would not honour. */
#pragma once

#include "transform/plan.h"

/* Two goals of one conjunction, as nodes of its graph in the plan. */
typedef struct GoalPair {
    const Plan *plan;
    const Graph *graph;
    unsigned earlier;
    unsigned later;
} GoalPair;

bool trial_without_cut(GoalPair pair, unsigned cut);
bool trial_without_effects(GoalPair pair);
/* Without the data edge between the two. */
bool trial_without_edge(GoalPair pair);
/* As under --assume-total. */
bool trial_if_total(GoalPair pair);
/* As under --any-order, where the program cannot see the order. */
bool trial_in_any_order(GoalPair pair);
bool trial_with_annotator(GoalPair pair, const Annotator *annotator);
/* If their clause is called as the variant is. */
bool trial_under_variant(GoalPair pair, const Variant *variant);
