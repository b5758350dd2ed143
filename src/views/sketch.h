/* What is worth drawing of a conjunction's graph, and its critical path.
 *
 * A graph has an edge for every pair of goals that depend on each other, and most of them say
 * nothing new. A sketch keeps those that no path of edges at least as strong implies. */
#pragma once

#include "annotators/schedule.h"

enum {
    SKETCH_GOAL_LIMIT = 64 /* the goals of a conjunction beyond these are not drawn */
};

/* From the weakest. */
typedef enum Stroke {
    STROKE_ORDER,
    STROKE_RENAMED,
    STROKE_CONDITIONAL,
    STROKE_DATA,
} Stroke;

typedef struct Arrow {
    const Edge *edge;
    Stroke stroke;
    bool critical;
    bool level; /* an order edge between goals that overlap, and so stand side by side */
} Arrow;

typedef struct Sketch {
    unsigned goal_count;
    GArray *arrows;    /* of Arrow */
    unsigned crowded;  /* edges left out only because there were too many to read */
    uint64_t led_to;   /* a bit for each goal that an arrow other than a level one leads to */
    uint64_t critical; /* a bit for each goal on the costliest chain that must run in sequence */
} Sketch;

/* Whether the parts of the goal get sketches of their own: they do if one has anything to show. */
bool goal_is_unfolded(const Goal *goal);

Sketch *sketch_new(const Graph *graph, const Schedule *schedule);
void sketch_free(Sketch *sketch);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Sketch, sketch_free)

static inline bool sketch_is_critical(const Sketch *sketch, unsigned goal)
{
    return sketch->critical >> goal & 1;
}
