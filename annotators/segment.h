/* Consecutive goals with no barrier among them: what is scheduled at one time. */
#pragma once

#include "annotators/annotator.h"

enum {
    SEGMENT_LIMIT = 48 /* goals; the other tasks are for back-bindings */
};

typedef struct Segment {
    Arena *arena;
    const Graph *graph;
    const AnnotatorOptions *options;
    unsigned start; /* its nodes, the end excluded */
    unsigned end;
} Segment;

const Schedule *segment_goal(const Segment *segment, unsigned node);

/* Whether it ends its conjunction with a recursive call, and has no other. */
bool segment_ends_in_loop(const Segment *segment);

/* Its schedule by the chosen algorithm, or NULL if no goals in it overlap. */
const Schedule *segment_schedule(const Segment *segment);
