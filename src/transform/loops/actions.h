/* The goals of an iteration, each with its behaviour and cost. A list of them is a GPtrArray from
 * draft_list; where one is only read, NULL stands for an empty one. */
#pragma once

#include "transform/loops/draft.h"

/* A goal of an iteration, or an if-then-else over lists of them. */
typedef struct Action Action;
struct Action {
    const Term *goal; /* NULL for an if-then-else, or a group */
    GPtrArray *condition;
    GPtrArray *then;      /* a group has only these, and runs them in turn */
    GPtrArray *otherwise; /* NULL if it fails */
    Behaviour behaviour;
    double cost;            /* in inferences; builtins count for nothing */
    bool has_early_effects; /* of a goal: it has effects, and may be work all the same */
    GPtrArray *checks;      /* in the rest: the goals, in the work, that check its operands */
};

Action *action_new(const Draft *draft, const Term *goal, Behaviour behaviour);
/* It may fail, and does nothing else. */
Action *action_test(const Draft *draft, const Term *test);
Action *action_unify(const Draft *draft, const Term *left, const Term *right, bool may_fail);
Action *action_choice(const Draft *draft, GPtrArray *condition, GPtrArray *then,
                      GPtrArray *otherwise);
const Term *action_term(const Draft *draft, const Action *action);
/* NULL if they come to nothing. */
const Term *actions_term(const Draft *draft, const GPtrArray *actions);
Behaviour actions_behaviour(const GPtrArray *actions);
double actions_cost(const GPtrArray *actions);
/* Whether they cost something, and no less than that. */
bool actions_are_worth(const GPtrArray *actions, double least);

/* Appends the goals that test the need, but for what the type already proves. */
void need_test(const Draft *draft, const Term *variable, Need need, Type type, GPtrArray *actions);

/* Whether a goal has just one answer, and nothing else of it can be seen. */
bool is_total(Behaviour behaviour);
