/* A conjunction is drawn by a walk of its schedule: each step that lets goals overlap opens a box,
 * and each goal lands in the innermost. Then come its arrows, and the parts of its goals. */
#include "views/picture.h"

#include "views/canvas.h"
#include "views/printable.h"
#include "views/searches.h"

enum {
    CLAUSE_GOAL_LIMIT = 200, /* once this many are drawn, no more parts are unfolded */
};

typedef struct ClauseDrawing {
    Canvas *canvas;
    const ClausePlan *plan;
    unsigned goal_count;
} ClauseDrawing;

typedef struct Drawing {
    ClauseDrawing *clause;
    const Graph *graph;
    const Sketch *sketch;
    bool critical; /* the conjunction is on the clause's critical path */
    Agnode_t *shapes[SKETCH_GOAL_LIMIT];
    Agraph_t *boxes[SKETCH_GOAL_LIMIT]; /* the innermost around each */
} Drawing;

static void draw_step(Drawing *drawing, const Schedule *step, Agraph_t *within);

static void draw_boxed(Drawing *drawing, const Schedule *step, Agraph_t *within, BoxKind kind,
                       const char *title)
{
    draw_step(drawing, step, canvas_box(drawing->clause->canvas, within, kind, title));
}

static void draw_goal(Drawing *drawing, unsigned node, Agraph_t *within)
{
    bool critical = drawing->critical && sketch_is_critical(drawing->sketch, node);
    drawing->shapes[node] =
        canvas_goal(drawing->clause->canvas, within, &drawing->graph->nodes[node],
                    drawing->clause->plan->clause, critical);
}

/* So that goals read from left to right: Graphviz sets out those that no arrow leads to from the
 * last made to the first, and the others from the first. */
static void draw_goals(Drawing *drawing, Agraph_t *within)
{
    const Sketch *sketch = drawing->sketch;
    for (unsigned node = sketch->goal_count; node-- > 0;)
        if (!(sketch->led_to >> node & 1))
            draw_goal(drawing, node, within);
    for (unsigned node = 0; node < sketch->goal_count; node++)
        if (sketch->led_to >> node & 1)
            draw_goal(drawing, node, within);
}

static void put_in_box(Drawing *drawing, unsigned node, Agraph_t *box)
{
    if (node >= drawing->sketch->goal_count)
        return;
    Canvas *canvas = drawing->clause->canvas;
    const Goal *goal = drawing->graph->nodes[node].goal;
    const char *form = goal->part_count == 0 ? goal_parallel_form(canvas->plan, goal) : NULL;
    drawing->boxes[node] = form ? canvas_box(canvas, box, BOX_PUBLISHED, form) : box;
    agsubnode(drawing->boxes[node], drawing->shapes[node], true);
}

static void draw_guarded(Drawing *drawing, const Schedule *step, Agraph_t *within)
{
    g_autoptr(GString) test = g_string_new("if ");
    condition_write(test, step->condition);
    g_autofree char *title = printable(test->str, -1);
    draw_boxed(drawing, step->task, within, BOX_GUARD, title);
}

/* Backwards, because Graphviz puts the last box on the left. */
static void draw_step(Drawing *drawing, const Schedule *step, Agraph_t *within)
{
    switch (step->kind) {
    case SCHEDULE_GOAL:
        put_in_box(drawing, step->node, within);
        break;
    case SCHEDULE_SEQUENCE:
        for (unsigned i = step->part_count; i-- > 0;)
            draw_step(drawing, step->parts[i], within);
        break;
    case SCHEDULE_PARALLEL:
        for (unsigned i = step->part_count - 1; i > 0; i--)
            draw_boxed(drawing, step->parts[i], within, BOX_PUBLISHED, "&");
        draw_boxed(drawing, step->parts[0], within, BOX_KEPT, "kept");
        break;
    case SCHEDULE_FORK:
        draw_boxed(drawing, step->task, within, BOX_PUBLISHED, "&>");
        break;
    case SCHEDULE_CONDITIONAL:
        draw_guarded(drawing, step, within);
        break;
    case SCHEDULE_JOIN:
    case SCHEDULE_BACK_BINDING:
        break;
    }
}

/* The first shared `&*` whose generator is among those steps of the schedule; or NULL. */
static const Search *find_search(const Drawing *drawing, unsigned start, unsigned end)
{
    const ClausePlan *plan = drawing->clause->plan;
    for (unsigned i = 0; i < plan->search_count; i++) {
        const Search *search = &plan->searches[i];
        if (search_is_shared(search) && search->form != SEARCH_FORALL &&
            search->conjunction == drawing->graph->conjunction && search->start >= start &&
            search->start < end)
            return search;
    }
    return NULL;
}

/* Some steps of a schedule that is a sequence. The work of a search may hold further ones. */
static void draw_searches(Drawing *drawing, const Schedule *schedule, unsigned start, unsigned end,
                          Agraph_t *within)
{
    Canvas *canvas = drawing->clause->canvas;
    const Search *search = find_search(drawing, start, end);
    if (search) {
        draw_searches(drawing, schedule, search->end, end, within);
        Agraph_t *work = canvas_box(canvas, within, BOX_PUBLISHED, "&*");
        const Schedule *first = schedule_part(schedule, search->start);
        draw_searches(drawing, schedule, search->start + 1, MIN(search->end, end), work);
        if (search->form == SEARCH_BRANCHES)
            draw_step(drawing, first, work);
        else
            draw_boxed(drawing, first, within, BOX_KEPT, "generator");
        end = search->start;
    }
    for (unsigned i = end; i-- > start;)
        draw_step(drawing, schedule_part(schedule, i), within);
}

static void draw_schedule(Drawing *drawing, const Schedule *schedule, Agraph_t *within)
{
    draw_searches(drawing, schedule, 0, schedule_length(schedule), within);
}

/* Whether its parts are a generator and work: it is a written search, or a shared forall/2. */
static bool has_search_as_parts(const ClausePlan *plan, const Goal *goal)
{
    for (unsigned i = 0; i < plan->search_count; i++) {
        const Search *search = &plan->searches[i];
        if (search_is_shared(search) && search->form == SEARCH_FORALL && search->goal == goal)
            return true;
    }
    return goal_is_written_search(goal);
}

static bool is_drawn_in_parts(const ClausePlan *plan, const Goal *goal)
{
    bool unfolded = goal_is_unfolded(goal) || has_search_as_parts(plan, goal);
    for (unsigned i = 0; !unfolded && i < goal->part_count; i++)
        unfolded =
            goal->parts[i]->goal_count > 0 && is_drawn_in_parts(plan, goal->parts[i]->goals[0]);
    return unfolded;
}

static Agraph_t *box_for_part(const ClauseDrawing *clause, Agraph_t *within, const Goal *goal,
                              unsigned part)
{
    static const char *const branches[] = {"if", "then", "else"};
    Canvas *canvas = clause->canvas;
    if (has_search_as_parts(clause->plan, goal)) {
        const char *title = goal->kind == GOAL_PARALLEL ? "&*" : "par_forall";
        return part == 0 ? canvas_box(canvas, within, BOX_KEPT, "generator")
                         : canvas_box(canvas, within, BOX_PUBLISHED, title);
    }
    switch (goal->kind) {
    case GOAL_IF:
    case GOAL_SOFT_IF:
        return canvas_box(canvas, within, BOX_PART, branches[part]);
    case GOAL_OR:
        return canvas_box(canvas, within, BOX_PART, part == 0 ? "either" : "or");
    case GOAL_PARALLEL:
        return part == 0 ? canvas_box(canvas, within, BOX_KEPT, "kept")
                         : canvas_box(canvas, within, BOX_PUBLISHED, "&");
    case GOAL_JOIN:
        return canvas_box(canvas, within, BOX_PUBLISHED, "&>");
    default:
        return canvas_box(canvas, within, BOX_PART, "calls");
    }
}

static Agnode_t *draw_conjunction(ClauseDrawing *clause, const Conjunction *conjunction,
                                  Agraph_t *within, bool critical);

static void draw_parts(const Drawing *drawing, unsigned node)
{
    const Goal *goal = drawing->graph->nodes[node].goal;
    Canvas *canvas = drawing->clause->canvas;
    bool critical = drawing->critical &&
                    (drawing->graph->node_count == 1 || sketch_is_critical(drawing->sketch, node));
    for (unsigned i = 0; i < goal->part_count; i++) {
        Agraph_t *box = box_for_part(drawing->clause, drawing->boxes[node], goal, i);
        Agnode_t *first = draw_conjunction(drawing->clause, goal->parts[i], box, critical);
        canvas_tether(canvas, drawing->shapes[node], box, first);
    }
}

static void draw_arrows(const Drawing *drawing)
{
    for (unsigned i = 0; i < drawing->sketch->arrows->len; i++) {
        Arrow arrow = g_array_index(drawing->sketch->arrows, Arrow, i);
        arrow.critical &= drawing->critical;
        canvas_arrow(drawing->clause->canvas, &arrow, drawing->shapes[arrow.edge->from],
                     drawing->shapes[arrow.edge->to]);
    }
}

static void own_up(const Drawing *drawing, Agraph_t *within, unsigned count, const char *things)
{
    if (count == 0)
        return;
    g_autofree char *text = g_strdup_printf("%s not drawn: %u", things, count);
    canvas_remark(drawing->clause->canvas, within, text);
}

/* Returns the shape that comes first. */
static Agnode_t *draw_conjunction(ClauseDrawing *clause, const Conjunction *conjunction,
                                  Agraph_t *within, bool critical)
{
    const Graph *graph = g_ptr_array_index(clause->plan->graphs, conjunction->id);
    if (conjunction->goal_count == 0)
        return canvas_remark(clause->canvas, within, "no goals");
    if (!graph)
        return canvas_remark(clause->canvas, within, "never reached, or too large to analyse");
    if (clause->goal_count > CLAUSE_GOAL_LIMIT)
        return canvas_remark(clause->canvas, within, "not drawn");

    const Schedule *schedule = clause->plan->schedules[conjunction->id];
    g_autoptr(Sketch) sketch = sketch_new(graph, schedule);
    Drawing drawing = {.clause = clause, .graph = graph, .sketch = sketch, .critical = critical};
    clause->goal_count += sketch->goal_count;
    draw_goals(&drawing, within);
    draw_schedule(&drawing, schedule, within);
    draw_arrows(&drawing);
    for (unsigned node = 0; node < sketch->goal_count; node++) {
        const Goal *goal = graph->nodes[node].goal;
        if (is_drawn_in_parts(clause->plan, goal))
            draw_parts(&drawing, node);
    }
    own_up(&drawing, within, graph->node_count - sketch->goal_count, "goals");
    own_up(&drawing, within, sketch->crowded, "edges");
    return drawing.shapes[0];
}

static void draw_threads(Canvas *canvas, const Account *account, Agraph_t *within)
{
    const ThreadGoal *processes = account->threads->processes;
    unsigned count = account->threads->process_count;
    Agnode_t *shapes[SERIALISED_GOAL_LIMIT];
    Agraph_t *box = NULL;
    for (unsigned i = 0; i < count; i++) {
        bool starts_thread = i == 0 || processes[i].thread != processes[i - 1].thread;
        g_autofree char *title = g_strdup_printf("thread %u", processes[i].thread + 1);
        if (starts_thread)
            box = canvas_box(canvas, within, BOX_THREAD, title);
        shapes[i] = canvas_process(canvas, box, &processes[i], account->clause);
        if (!starts_thread && !(processes[i].depends_on & task_set_of(i - 1)))
            canvas_flow(canvas, STROKE_ORDER, shapes[i - 1], shapes[i]);
    }
    for (unsigned i = 0; i < count; i++)
        FOR_EACH_TASK(producer, processes[i].depends_on)
    canvas_flow(canvas, STROKE_DATA, shapes[producer], shapes[i]);
}

static void draw_body(Canvas *canvas, const Account *account, Agraph_t *within)
{
    if (account->threads && account->threads->process_count > 1) {
        Agraph_t *translation = canvas_box(canvas, within, BOX_PART, "as Prolog");
        draw_threads(canvas, account, canvas_box(canvas, within, BOX_PART, "as threads"));
        within = translation;
    }
    ClauseDrawing clause = {canvas, account->plan, 0};
    draw_conjunction(&clause, account->plan->clause->body, within, true);
}

Agraph_t *picture_of_clause(const Plan *plan, const Account *account, const char *link)
{
    Canvas canvas;
    canvas_open(&canvas, plan, link);
    draw_body(&canvas, account, canvas_box(&canvas, canvas.root, BOX_UNSEEN, ""));
    return canvas_finish(&canvas);
}

static void draw_key(Canvas *canvas, const GPtrArray *accounts)
{
    if (accounts->len == 0)
        canvas_remark(canvas, canvas->root, "no clause has two goals");
    else
        canvas_key(canvas);
}

static bool write_dot(GString *out, const Plan *plan, const GPtrArray *accounts, const char *link)
{
    Canvas canvas;
    canvas_open(&canvas, plan, link);
    for (unsigned i = 0; i < accounts->len; i++)
        draw_body(&canvas, accounts->pdata[i], canvas_clause(&canvas, accounts->pdata[i]));
    draw_key(&canvas, accounts);
    g_autoptr(Agraph_t) graph = canvas_finish(&canvas);
    return render_dot(out, graph);
}

static void close_graph(void *graph)
{
    agclose(graph);
}

static bool write_svg(GString *out, const Plan *plan, const GPtrArray *accounts, const char *link)
{
    g_autoptr(GPtrArray) graphs = g_ptr_array_new_with_free_func(close_graph);
    Canvas key;
    canvas_open(&key, plan, link);
    for (unsigned i = 0; i < accounts->len; i++) {
        Canvas canvas;
        canvas_open(&canvas, plan, link);
        draw_body(&canvas, accounts->pdata[i], canvas_clause(&canvas, accounts->pdata[i]));
        key.marks |= canvas.marks;
        g_ptr_array_add(graphs, canvas_finish(&canvas));
    }
    draw_key(&key, accounts);
    g_ptr_array_add(graphs, canvas_finish(&key));
    return render_sheet(out, graphs);
}

void picture_write(GString *out, const Plan *plan, Selection selection,
                   const PictureOptions *options, Diagnostics *diagnostics)
{
    g_autoptr(GPtrArray) clauses = selection_clauses(selection, plan->program, diagnostics);
    if (diagnostics->error_count > 0)
        return;
    g_autoptr(AccountBook) book = account_book_new(plan);
    g_autoptr(GPtrArray) accounts = g_ptr_array_new();
    for (unsigned i = 0; i < clauses->len; i++) {
        const Account *account = account_book_get(book, clauses->pdata[i]);
        if (account_is_worth_drawing(account) || !selection_is_everything(selection))
            g_ptr_array_add(accounts, (void *)account);
    }
    if (!(options->format == PICTURE_SVG ? write_svg : write_dot)(out, plan, accounts,
                                                                  options->link))
        diagnostics_add(diagnostics, SEVERITY_ERROR, NULL, (Span){0, 0}, RENDER_FAILURE);
}
