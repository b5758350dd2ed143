/* A schedule: how the goals of a conjunction run, as a tree of steps over the nodes of its graph.
 *
 *     c &> H, a, b & d, H <&     is     sequence(fork(c), a, parallel(b, d), join(c))
 *
 * Reading the tree from left to right, with each published task at its join, gives the erased
 * conjunction: the one with no annotation. A *back-binding* undoes a renaming; segment.c has an
 * example. Steps live in an arena and never change, so schedules may share them. */
#pragma once

#include "analyses/graph.h"

/* Work, as a multiple of the least that is worth publishing. */
typedef double Weight;

typedef enum ScheduleKind {
    SCHEDULE_GOAL,         /* runs `node` */
    SCHEDULE_BACK_BINDING, /* unifies the variables that were renamed in the goals of `chain` */
    SCHEDULE_SEQUENCE,     /* parts, one after another; none is itself a sequence */
    SCHEDULE_PARALLEL,     /* parts, joined by & */
    SCHEDULE_FORK,         /* task &> H */
    SCHEDULE_JOIN,         /* H <&, for the fork of the same task */
    SCHEDULE_CONDITIONAL,  /* ( condition -> task ; its erasure ) */
} ScheduleKind;

typedef struct Schedule Schedule;
struct Schedule {
    ScheduleKind kind;
    unsigned node;
    unsigned chain; /* as in Node */
    const Schedule *task;
    const Schedule *const *parts;
    unsigned part_count;
    Condition condition;

    /* Of all the goals below, taken together. */
    Weight weight;
    Behaviour behaviour;
    bool publishable;
    bool annotated; /* some of them overlap */
};

const Schedule *schedule_goal(Arena *arena, const Graph *graph, unsigned node, Weight weight);
const Schedule *schedule_back_binding(Arena *arena, unsigned chain);
const Schedule *schedule_sequence(Arena *arena, const Schedule *const *parts, unsigned count);
const Schedule *schedule_then(Arena *arena, const Schedule *first, const Schedule *second);
const Schedule *schedule_parallel(Arena *arena, const Schedule *left, const Schedule *right);
const Schedule *schedule_fork(Arena *arena, const Schedule *task);
const Schedule *schedule_join(Arena *arena, const Schedule *task);
const Schedule *schedule_conditional(Arena *arena, Condition condition, const Schedule *parallel);

/* Independent steps in this order, in parallel wherever that is allowed and worth it. */
const Schedule *schedule_side_by_side(Arena *arena, const Schedule *const *steps, unsigned count);

static inline bool schedule_is_heavy(const Schedule *step)
{
    return step->weight >= 1;
}

static inline bool schedule_is_publishable(const Schedule *step)
{
    return step->publishable;
}

static inline bool schedule_is_worth_publishing(const Schedule *step)
{
    return schedule_is_heavy(step) && schedule_is_publishable(step);
}

/* It has no second answer. */
static inline bool schedule_is_deterministic(const Schedule *step)
{
    return !step->behaviour.may_repeat;
}

/* Appends the goals and back-bindings of the step to `leaves`, in the order of its erasure. */
void schedule_erase(const Schedule *step, GPtrArray *leaves);
bool schedule_contains(const Schedule *step, ScheduleKind kind);

/* How long it takes on as many workers as it can use. `spans` has the time of each goal, by node;
 * given NULL, a goal takes its weight. */
double schedule_span(const Schedule *step, const double *spans);

/* On one line, with nodes by their numbers from 1: "3 &> H3, 1, 2 & 4, H3 <&". */
void schedule_write(GString *out, const Schedule *step);
