/* Consecutive goals with no barrier among them: what is scheduled at one time. */
#pragma once

#include "annotators/annotator.h"

enum {
    STRETCH_LIMIT = 48 /* goals; the other tasks are for reunions */
};

typedef struct Stretch {
    Arena *arena;
    const Graph *graph;
    const AnnotatorOptions *options;
    unsigned start; /* its nodes, the end excluded */
    unsigned end;
} Stretch;

const Step *stretch_goal(const Stretch *stretch, unsigned node);

/* Whether it ends its conjunction with a recursive call, and has no other. */
bool stretch_ends_in_loop(const Stretch *stretch);

/* Its schedule by the chosen algorithm, or NULL if no goals in it overlap. */
const Step *stretch_schedule(const Stretch *stretch);
