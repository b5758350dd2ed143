/* When the goals of a schedule run, relative to each other: what the checker and the views ask.
 *
 * An event is a node of the graph, or the back-binding of a chain. */
#pragma once

#include "annotators/schedule.h"

typedef struct Event {
    unsigned runs;         /* how often it stands in the erasure: once, in a sound schedule */
    unsigned place;        /* where */
    bool published;        /* it may run on another worker */
    bool opaque;           /* it is an operand of an annotation, which a cut cannot reach beyond */
    const Schedule *guard; /* the conditional step that it is in, or NULL */
} Event;

typedef struct Timeline {
    Event *events;
    unsigned event_count;
    unsigned node_count;
    bool unmatched; /* a fork lacks its one join later in the same sequence, or a join its fork */
    uint8_t *ended; /* for each event, a bit for each that has ended when it starts */
} Timeline;

Timeline *timeline_new(const Graph *graph, const Schedule *schedule);
void timeline_free(Timeline *timeline);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Timeline, timeline_free)

static inline unsigned timeline_back_binding(const Timeline *timeline, unsigned chain)
{
    return timeline->node_count + chain - 1;
}

/* Whether one event has always ended by the time that another starts. */
bool timeline_precedes(const Timeline *timeline, unsigned first, unsigned second);
bool timeline_overlap(const Timeline *timeline, unsigned one, unsigned other);
