#include "views/sketch.h"

#include "annotators/timeline.h"

enum {
    ARROWS_PER_GOAL = 3, /* more than this cannot be read, and takes long to lay out */
};

typedef uint64_t GoalSet;

static GoalSet just(unsigned goal)
{
    return (GoalSet)1 << goal;
}

bool goal_is_unfolded(const Goal *goal)
{
    bool unfolded = goal->kind == GOAL_PARALLEL || goal->kind == GOAL_JOIN;
    for (unsigned i = 0; i < goal->part_count && !unfolded; i++) {
        const Conjunction *part = goal->parts[i];
        unfolded = part->goal_count > 1 || (part->goal_count && goal_is_unfolded(part->goals[0]));
    }
    return unfolded;
}

static Stroke stroke_of(const Edge *edge)
{
    if (edge->kind != EDGE_DATA)
        return edge->kind == EDGE_ORDER ? STROKE_ORDER : STROKE_RENAMED;
    return edge->condition.impossible ? STROKE_DATA : STROKE_CONDITIONAL;
}

/* The earlier goals from which a goal is reached. */
typedef struct Ancestors {
    GoalSet always;  /* by data edges that no test or renaming removes */
    GoalSet ordered; /* by those, and by order edges */
    GoalSet any;
} Ancestors;

static void add_arrow(Sketch *sketch, const Edge *edge)
{
    Arrow arrow = {edge, stroke_of(edge), false, false};
    g_array_append_val(sketch->arrows, arrow);
}

/* Nearer goals come first, so that every path is known before the edge that it may imply. With
 * `sparse`, any path will do, and a pair gets one arrow at most. */
static void add_arrows_to(Sketch *sketch, const Graph *graph, unsigned to, Ancestors *all,
                          bool sparse)
{
    Ancestors *own = &all[to];
    for (unsigned from = to; from-- > 0;) {
        const Edge *edges[] = {graph_data_edge(graph, from, to), graph_order_edge(graph, from, to)};
        for (size_t i = 0; i < G_N_ELEMENTS(edges); i++) {
            if (!edges[i])
                continue;
            Stroke stroke = stroke_of(edges[i]);
            GoalSet implied = stroke == STROKE_ORDER ? own->ordered : own->always;
            if (implied & just(from))
                continue;
            if (sparse && stroke != STROKE_DATA && (own->any & just(from)))
                sketch->crowded++;
            else
                add_arrow(sketch, edges[i]);
            own->any |= all[from].any | just(from);
            if (stroke == STROKE_DATA)
                own->always |= all[from].always | just(from);
            if (stroke == STROKE_DATA || stroke == STROKE_ORDER)
                own->ordered |= all[from].ordered | just(from);
        }
    }
}

static void choose_arrows(Sketch *sketch, const Graph *graph, bool sparse)
{
    Ancestors ancestors[SKETCH_GOAL_LIMIT] = {0};
    g_array_set_size(sketch->arrows, 0);
    for (unsigned to = 0; to < sketch->goal_count; to++)
        add_arrows_to(sketch, graph, to, ancestors, sparse);
}

/* An edge that a test or a renaming could remove counts unless the schedule does remove it. An
 * order edge holds back only a goal that cannot be started early. */
static bool delays(const Arrow *arrow, const Graph *graph, const Timeline *timeline)
{
    const Edge *edge = arrow->edge;
    return !timeline_overlap(timeline, edge->from, edge->to) &&
           (arrow->stroke != STROKE_ORDER || !graph->nodes[edge->to].publishable);
}

/* Arrows are in the order of their ends, so one pass finds the longest path. Ties go to the later
 * goal, since a light goal's cost vanishes beside a huge one. */
static void mark_critical_path(Sketch *sketch, const Graph *graph, const Timeline *timeline)
{
    double finish[SKETCH_GOAL_LIMIT] = {0};
    Arrow *last_arrow[SKETCH_GOAL_LIMIT] = {0};
    unsigned end = 0, next = 0;
    for (unsigned goal = 0; goal < sketch->goal_count; goal++) {
        double start = 0;
        for (; next < sketch->arrows->len; next++) {
            Arrow *arrow = &g_array_index(sketch->arrows, Arrow, next);
            if (arrow->edge->to != goal)
                break;
            if (delays(arrow, graph, timeline) && finish[arrow->edge->from] > start) {
                start = finish[arrow->edge->from];
                last_arrow[goal] = arrow;
            }
        }
        finish[goal] = start + MAX(graph->nodes[goal].cost, 1);
        if (finish[goal] >= finish[end])
            end = goal;
    }
    sketch->critical = just(end);
    for (Arrow *arrow = last_arrow[end]; arrow; arrow = last_arrow[arrow->edge->from]) {
        arrow->critical = true;
        sketch->critical |= just(arrow->edge->from);
    }
}

Sketch *sketch_new(const Graph *graph, const Schedule *schedule)
{
    Sketch *sketch = g_new0(Sketch, 1);
    sketch->goal_count = MIN(graph->node_count, SKETCH_GOAL_LIMIT);
    sketch->arrows = g_array_new(false, false, sizeof(Arrow));
    choose_arrows(sketch, graph, false);
    if (sketch->arrows->len > ARROWS_PER_GOAL * sketch->goal_count)
        choose_arrows(sketch, graph, true);
    g_autoptr(Timeline) timeline = timeline_new(graph, schedule);
    for (unsigned i = 0; i < sketch->arrows->len; i++) {
        Arrow *arrow = &g_array_index(sketch->arrows, Arrow, i);
        arrow->level = arrow->stroke == STROKE_ORDER &&
                       timeline_overlap(timeline, arrow->edge->from, arrow->edge->to);
        sketch->led_to |= arrow->level ? 0 : just(arrow->edge->to);
    }
    if (sketch->goal_count > 1)
        mark_critical_path(sketch, graph, timeline);
    return sketch;
}

void sketch_free(Sketch *sketch)
{
    g_array_unref(sketch->arrows);
    g_free(sketch);
}
