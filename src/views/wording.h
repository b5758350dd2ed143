/* How the views put terms, facts and figures into words. The caller frees each result. */
#pragma once

#include "analyses/cost/cost.h"

/* "fib/2" */
char *word_indicator(const Predicate *predicate);
/* A head or a goal of the clause, on one line, and not too deep to read. */
char *word_term(const Term *term, const Clause *clause);
/* The same, but the parts of a goal that are drawn on their own are left out: "( … -> … ; … )". */
char *word_goal(const Goal *goal, const Clause *clause);
/* "fib(int, var)" */
char *word_pattern(const Predicate *predicate, const Pattern *pattern);
/* "X, Y": those that cause the edge. */
char *word_variables(const Edge *edge);
/* What there is to say of the edge besides: "unless ground(X)", "effects" or "". */
char *word_cause(const Edge *edge);
/* "output, writes", or "" for a pure goal. */
char *word_effects(Behaviour behaviour);
/* "2*n + 1, where n = length of argument 1" */
char *word_cost_function(const Cost *cost);
/* Of a goal: "cost 3.4e8, exponential · det · output". */
char *word_goal_facts(const Costs *costs, const Node *node);
/* "1200" or "3.4e7"; "2e9+" where estimates have reached their limit. */
char *word_amount(double amount);
/* "1.9×" */
char *word_speedup(double speedup);

/* Moves such a result into the arena. */
const char *word_keep(Arena *arena, char *text);
