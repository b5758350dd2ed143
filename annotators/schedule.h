/* A schedule: how the goals of a conjunction run, as a tree of steps over the nodes of its graph.
 *
 *     c &> H, a, b & d, H <&     is     sequence(fork(c), a, parallel(b, d), join(c))
 *
 * Reading the tree from left to right, with each published task at its join, gives the erased
 * conjunction. Steps live in an arena and never change, so schedules may share them. */
#pragma once

#include "analyses/graph.h"

/* Work, as a multiple of the least that is worth publishing. */
typedef double Weight;

typedef enum StepKind {
    STEP_GOAL,        /* runs `node` */
    STEP_REUNION,     /* unifies the variables that were renamed in the goals of `chain` */
    STEP_SEQUENCE,    /* parts, one after another; none is itself a sequence */
    STEP_PARALLEL,    /* parts, joined by & */
    STEP_FORK,        /* task &> H */
    STEP_JOIN,        /* H <&, for the fork of the same task */
    STEP_CONDITIONAL, /* ( condition -> task ; its erasure ) */
} StepKind;

typedef struct Step Step;
struct Step {
    StepKind kind;
    unsigned node;
    unsigned chain; /* as in Node */
    const Step *task;
    const Step *const *parts;
    unsigned part_count;
    Condition condition;

    /* Of all the goals below, taken together. */
    Weight weight;
    Behaviour behaviour;
    bool publishable;
    bool annotated; /* some of them overlap */
};

const Step *step_goal(Arena *arena, const Graph *graph, unsigned node, Weight weight);
const Step *step_reunion(Arena *arena, unsigned chain);
const Step *step_sequence(Arena *arena, const Step *const *parts, unsigned count);
const Step *step_then(Arena *arena, const Step *first, const Step *second);
const Step *step_parallel(Arena *arena, const Step *left, const Step *right);
const Step *step_fork(Arena *arena, const Step *task);
const Step *step_join(Arena *arena, const Step *task);
const Step *step_conditional(Arena *arena, Condition condition, const Step *parallel);

/* Independent steps in this order, in parallel wherever that is allowed and worth it. */
const Step *step_side_by_side(Arena *arena, const Step *const *steps, unsigned count);

static inline bool step_is_heavy(const Step *step)
{
    return step->weight >= 1;
}

static inline bool step_is_publishable(const Step *step)
{
    return step->publishable;
}

static inline bool step_is_worth_publishing(const Step *step)
{
    return step_is_heavy(step) && step_is_publishable(step);
}

/* It has no second answer. */
static inline bool step_is_deterministic(const Step *step)
{
    return !step->behaviour.may_repeat;
}

/* Appends the goals and reunions of the step to `leaves`, in the order of its erasure. */
void step_erase(const Step *step, GPtrArray *leaves);
bool step_contains(const Step *step, StepKind kind);

/* On one line, with nodes by their numbers from 1: "3 &> H3, 1, 2 & 4, H3 <&". */
void step_write(GString *out, const Step *step);
