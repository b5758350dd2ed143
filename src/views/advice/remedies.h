/* The declaration, flag or edit that would let two goals overlap, for each kind of obstacle.
 * Each function gives a sentence for the caller to free, or NULL if it knows of none. */
#pragma once

#include "views/advice/effects.h"
#include "views/advice/trial.h"

char *remedy_for_data_flow(GoalPair pair);
char *remedy_for_sharing(GoalPair pair);
char *remedy_for_cut(GoalPair pair, unsigned cut);
/* The trace is of the two goals and those between them. */
char *remedy_for_effect(GoalPair pair, const EffectTrace *trace);
char *remedy_by_assumption(GoalPair pair);
char *remedy_by_algorithm(GoalPair pair);
