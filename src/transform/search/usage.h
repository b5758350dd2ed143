/* How the program is expected to use each goal: which arguments it leaves for the goal to bind, and
 * how many answers it wants.
 *
 * The analysis tells what may happen, and with no entry that is nearly anything. This follows the
 * calls in the text down from the predicates that nothing calls, and takes a variable to be bound
 * by the first goal that has it. These are guesses, and no result of a program rests on them. */
#pragma once

#include "analyses/analysis.h"
#include "analyses/varset.h"

/* How many of a goal's answers are wanted. Of several uses, the greatest counts. */
typedef enum Demand {
    DEMAND_FIRST,   /* the first that passes: a cut, once/1, negation or a condition follows */
    DEMAND_UNKNOWN, /* as many as a caller outside the text asks for */
    DEMAND_ALL,     /* findall/3 or its kin collects them, or `fail` follows */
} Demand;

typedef struct GoalUsage {
    Demand demand;
    Positions outputs; /* the arguments that hold a variable which nothing has bound yet */
    Positions untold;  /* those that hold one straight from a caller outside the text */
    Positions inputs;  /* those that hold one which is bound */
    bool repeated;     /* it runs within a recursion */
} GoalUsage;

typedef struct Usage Usage;

Usage *usage_new(const Analysis *analysis);
void usage_free(Usage *usage);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Usage, usage_free)

const GoalUsage *usage_of_goal(const Usage *usage, const Clause *clause, const Goal *goal);
/* All its calls together: their demand, and their outputs. */
const GoalUsage *usage_of_calls(const Usage *usage, const Predicate *predicate);
/* Whether its calls are expected to come from outside the text. */
bool usage_is_root(const Usage *usage, const Predicate *predicate);
