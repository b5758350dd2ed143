/* The searches of one clause, each judged by itself: where its work ends, whether the target may
 * run it early, and whether it is enough work. choose.c then weighs them against one another. */
#pragma once

#include "transform/search/generators.h"
#include "transform/search/search.h"

typedef struct Candidate {
    Search search;
    Answers answers; /* of its generator */
    bool tests;      /* its work does more than enumerate further */
    bool repeated;   /* it is started within a recursion */
} Candidate;

static inline GoalList goals_of(const Conjunction *conjunction)
{
    return (GoalList){(const Goal *const *)conjunction->goals, conjunction->goal_count};
}

/* A GArray of Candidate, by conjunction and from left to right. The caller unrefs it. */
GArray *candidates_of_clause(const Planner *planner, const Usage *usage,
                             const Generators *generators, const ClausePlan *clause, Arena *arena);
