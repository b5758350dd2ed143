/* One walk of the schedule, carrying the set of events that have ended. Each branch of an `&`, and
 * each published task, works on a copy of the set, and adds to the original only at its join. */
#include "annotators/timeline.h"

#include <string.h>

static size_t row_size(const Timeline *timeline)
{
    return timeline->event_count / 8 + 1;
}

static unsigned event_of(const Timeline *timeline, const Schedule *leaf)
{
    return leaf->kind == SCHEDULE_GOAL ? leaf->node : timeline_back_binding(timeline, leaf->chain);
}

static void mark_ended(const Timeline *timeline, const Schedule *step, uint8_t *ended)
{
    g_autoptr(GPtrArray) leaves = g_ptr_array_new();
    schedule_erase(step, leaves);
    for (unsigned i = 0; i < leaves->len; i++) {
        unsigned event = event_of(timeline, leaves->pdata[i]);
        ended[event / 8] |= 1U << event % 8;
    }
}

static void walk(Timeline *timeline, const Schedule *step, Event context, uint8_t *ended);

static void walk_aside(Timeline *timeline, const Schedule *step, Event context,
                       const uint8_t *ended)
{
    g_autofree uint8_t *copy = g_memdup2(ended, row_size(timeline));
    context.opaque = true;
    walk(timeline, step, context, copy);
}

static void walk_sequence(Timeline *timeline, const Schedule *sequence, Event context,
                          uint8_t *ended)
{
    g_autoptr(GPtrArray) open = g_ptr_array_new();
    Event published = context;
    published.published = true;
    for (unsigned i = 0; i < sequence->part_count; i++) {
        const Schedule *part = sequence->parts[i];
        if (part->kind == SCHEDULE_FORK) {
            g_ptr_array_add(open, (void *)part->task);
            walk_aside(timeline, part->task, published, ended);
        } else if (part->kind == SCHEDULE_JOIN) {
            timeline->unmatched |= !g_ptr_array_remove(open, (void *)part->task);
            mark_ended(timeline, part->task, ended);
        } else {
            walk(timeline, part, context, ended);
        }
    }
    timeline->unmatched |= open->len > 0;
}

static void walk(Timeline *timeline, const Schedule *step, Event context, uint8_t *ended)
{
    switch (step->kind) {
    case SCHEDULE_GOAL:
    case SCHEDULE_BACK_BINDING: {
        unsigned event = event_of(timeline, step);
        timeline->events[event] = context;
        memcpy(timeline->ended + event * row_size(timeline), ended, row_size(timeline));
        mark_ended(timeline, step, ended);
        break;
    }
    case SCHEDULE_SEQUENCE:
        walk_sequence(timeline, step, context, ended);
        break;
    case SCHEDULE_PARALLEL:
        for (unsigned i = 0; i < step->part_count; i++) {
            context.published |= i > 0;
            walk_aside(timeline, step->parts[i], context, ended);
        }
        mark_ended(timeline, step, ended);
        break;
    case SCHEDULE_CONDITIONAL:
        context.guard = step;
        walk(timeline, step->task, context, ended);
        break;
    case SCHEDULE_FORK:
    case SCHEDULE_JOIN:
        timeline->unmatched = true;
        break;
    }
}

Timeline *timeline_new(const Graph *graph, const Schedule *schedule)
{
    unsigned chain_count = 0;
    for (unsigned node = 0; node < graph->node_count; node++)
        chain_count = MAX(chain_count, graph->nodes[node].chain);

    Timeline *timeline = g_new0(Timeline, 1);
    timeline->node_count = graph->node_count;
    timeline->event_count = graph->node_count + chain_count;
    timeline->events = g_new0(Event, timeline->event_count);
    timeline->ended = g_malloc0_n(timeline->event_count, row_size(timeline));
    g_autofree uint8_t *ended = g_malloc0(row_size(timeline));
    walk(timeline, schedule, (Event){0}, ended);

    g_autoptr(GPtrArray) leaves = g_ptr_array_new();
    schedule_erase(schedule, leaves);
    for (unsigned place = 0; place < leaves->len; place++) {
        Event *event = &timeline->events[event_of(timeline, leaves->pdata[place])];
        event->place = place;
        event->runs++;
    }
    return timeline;
}

void timeline_free(Timeline *timeline)
{
    g_free(timeline->events);
    g_free(timeline->ended);
    g_free(timeline);
}

bool timeline_precedes(const Timeline *timeline, unsigned first, unsigned second)
{
    return timeline->ended[second * row_size(timeline) + first / 8] >> first % 8 & 1;
}

bool timeline_overlap(const Timeline *timeline, unsigned one, unsigned other)
{
    return one != other && !timeline_precedes(timeline, one, other) &&
           !timeline_precedes(timeline, other, one);
}
