/* Runs one clause abstractly, for one call pattern, and records what holds at each goal. */
#pragma once

#include "analyses/layout.h"
#include "analyses/state.h"
#include "program/builtins.h"

/* What was found about one goal. */
typedef struct GoalFacts {
    const State *before; /* NULL if it is not reached */
    bool succeeds;       /* it may, under each pattern that reaches it */
    Behaviour behaviour;
    const Variant *callee;
    Positions stored; /* the arguments that it only stores */
    VarSet tested;    /* variables of which more is known after it, though it may not bind them */
} GoalFacts;

typedef struct Outcome {
    const State *state; /* NULL if there is no answer */
    Behaviour behaviour;
} Outcome;

typedef struct Run {
    Analysis *analysis;
    Arena *arena;                 /* for states and facts */
    struct VariantRecord *caller; /* what depends on the calls that are made; or NULL */
    const Clause *clause;

    /* Set by run_clause. */
    const Layout *layout;
    bool entered;          /* the head may match */
    GoalFacts *goal_facts; /* by Goal.id; NULL if the clause is too large, or not entered */
    Outcome outcome;       /* of the body; the state is a success pattern */
} Run;

void run_clause(Run *run, const Pattern *call);

/* The rest is shared by the interpreter's own files. */

Outcome run_conjunction(Run *run, const Conjunction *conjunction, const State *state);
/* What follows from a variant's answer to a call with these arguments. */
Outcome run_return(Run *run, const State *state, Arguments arguments, const Variant *callee);
/* After the goal has bound and aliased its variables in any way. */
const State *run_binding_anything(const Run *run, const Goal *goal, const State *state);
/* higher_order.c. False unless the goal calls a variable that holds a known closure. */
bool run_closure(Run *run, const Goal *goal, const State *state, Outcome *outcome);
/* meta.c */
Outcome run_meta(Run *run, const Goal *goal, const State *state);
/* primitives.c */
Outcome run_builtin(Run *run, const Goal *goal, const State *state);
/* Applies a signature, as in program/builtins.h. Goal arguments are left alone. */
const State *run_signature(Run *run, const Goal *goal, const State *state, const char *signature);
const State *apply_signature(Run *run, Arguments given, const State *state, const char *signature);
/* Notes the fact that the builtin asserts, if any. The state is NULL if nothing is known. */
void run_assertion(const Run *run, const Goal *goal, const State *state);

/* arithmetic.c: what evaluating an expression does, and the kinds of its value. */
typedef struct Evaluation {
    Behaviour behaviour;
    unsigned kinds;
} Evaluation;

Evaluation evaluation_of(const Program *program, const State *state, const Term *expression);

static inline const GoalLayout *run_layout(const Run *run, const Goal *goal)
{
    return &run->layout->goals[goal->id];
}
