#include "views/canvas.h"

#include "views/label.h"
#include "views/printable.h"
#include "views/wording.h"

#define INK "#1f2937"
#define SLATE "#556274"
#define MIST "#8793a5"
#define STEEL "#a9b4c4"
#define BLUE "#1d63c9"
#define VIOLET "#7c3aed"
#define TEAL "#0f857a"
#define OCHRE "#a87b00"
#define EMBER "#dd5a12"

static const Lettering HEAD = {FACE_CODE, 12, INK, 56};
static const Lettering CAPTION = {FACE_PROSE, 10, SLATE, 72};
static const Lettering VERDICT = {FACE_PROSE, 10, BLUE, 72};
static const Lettering REMEDY = {FACE_PROSE, 10, OCHRE, 72};
static const Lettering GOAL = {FACE_CODE, 11, INK, 48};
static const Lettering FACTS = {FACE_PROSE, 9, SLATE, 52};

static const struct {
    const char *name, *style, *fill, *border, *title;
} BOXES[] = {
    [BOX_CLAUSE] = {"clause", "rounded,filled", "#f8fafc", "#d3dae4", INK},
    [BOX_UNSEEN] = {"unseen", "invis", "none", "none", INK},
    [BOX_PART] = {"part", "rounded,filled", "#f1f4f8", "#d3dae4", SLATE},
    [BOX_GUARD] = {"guard", "rounded,filled,dashed", "#f8f5ff", VIOLET, VIOLET},
    [BOX_PUBLISHED] = {"published", "rounded,filled", "#d9e9ff", "#6ba3f0", BLUE},
    [BOX_THREAD] = {"thread", "rounded,filled", "#e3f5f1", "#8fd0c6", TEAL},
    [BOX_KEPT] = {"kept", "rounded,filled", "#edf4fe", "#c2d8f7", SLATE},
};

/* What the key explains: the strokes, and these. */
enum {
    MARK_CRITICAL = STROKE_DATA + 1,
    MARK_EFFECTS,
    MARK_PUBLISHED,
};

static const struct {
    const char *colour, *sample, *meaning;
    const char *class, *style, *head; /* of a stroke */
} MARKS[] = {
    [STROKE_ORDER] = {MIST, "· · ·", "keeps its order", "order", "dotted", "vee"},
    [STROKE_RENAMED] = {TEAL, "– – ◊", "waits unless renamed", "renamed", "dashed", "odiamond"},
    [STROKE_CONDITIONAL] = {VIOLET, "– – –", "waits unless a test holds", "conditional", "dashed",
                            "empty"},
    [STROKE_DATA] = {SLATE, "——", "waits", "data", "solid", "normal"},
    [MARK_CRITICAL] = {.colour = EMBER, "——", "critical path"},
    [MARK_EFFECTS] = {.colour = OCHRE, "■", "has effects"},
    [MARK_PUBLISHED] = {.colour = BLUE, "■", "published"},
};

static void set(void *object, const char *attribute, const char *value)
{
    agsafeset(object, (char *)attribute, (char *)value, "");
}

static void set_default(Canvas *canvas, int kind, const char *attribute, const char *value)
{
    agattr(canvas->root, kind, (char *)attribute, (char *)value);
}

static void set_defaults(Canvas *canvas)
{
    static const struct {
        int kind;
        const char *attribute, *value;
    } defaults[] = {
        {AGRAPH, "fontname", FACE_PROSE}, {AGRAPH, "compound", "true"},
        {AGRAPH, "nodesep", "0.3"},       {AGRAPH, "ranksep", "0.3"},
        {AGRAPH, "pad", "0.1"},           {AGNODE, "fontname", FACE_PROSE},
        {AGNODE, "shape", "box"},         {AGNODE, "style", "rounded,filled"},
        {AGNODE, "height", "0.3"},        {AGNODE, "margin", "0.12,0.05"},
        {AGEDGE, "fontname", FACE_PROSE}, {AGEDGE, "arrowsize", "0.7"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(defaults); i++)
        set_default(canvas, defaults[i].kind, defaults[i].attribute, defaults[i].value);
}

/* The name is escaped, so that no part of it reads as a URL scheme, a quote or a placeholder. */
static void fill_in_name(GString *link, const char *placeholder, const char *name)
{
    g_autofree char *escaped = g_uri_escape_string(name, "/", false);
    g_string_replace(link, placeholder, escaped, 0);
}

void canvas_open(Canvas *canvas, const Plan *plan, const char *link)
{
    const char *file = plan->program->source->name;
    if (!link)
        link = g_file_test(file, G_FILE_TEST_IS_REGULAR) ? "file://{path}#L{line}" : "#L{line}";
    g_autofree char *path = g_canonicalize_filename(file, NULL);
    g_autofree char *pattern = g_uri_escape_string(link, "{}%:/?#[]@!$&()*+,;=", false);
    *canvas = (Canvas){render_new_graph("ampersand"), plan, g_string_new(pattern), 0, 0};
    fill_in_name(canvas->link, "{file}", file);
    fill_in_name(canvas->link, "{path}", path);
    set_defaults(canvas);
}

Agraph_t *canvas_finish(Canvas *canvas)
{
    g_string_free(canvas->link, true);
    return canvas->root;
}

static void link_to(const Canvas *canvas, void *object, uint32_t offset)
{
    unsigned line = source_position(canvas->plan->program->source, offset).line;
    g_autofree char *number = g_strdup_printf("%u", line);
    g_autofree char *tooltip = g_strdup_printf("line %u", line);
    g_autoptr(GString) link = g_string_new(canvas->link->str);
    g_string_replace(link, "{line}", number, 0);
    set(object, "URL", link->str);
    set(object, "tooltip", tooltip);
}

Agraph_t *canvas_box(Canvas *canvas, Agraph_t *within, BoxKind kind, const char *title)
{
    g_autofree char *name =
        g_strdup_printf("cluster_%s_%u", BOXES[kind].name, ++canvas->shape_count);
    Agraph_t *box = agsubg(within, name, true);
    canvas->marks |= (kind == BOX_PUBLISHED) << MARK_PUBLISHED;
    set(box, "style", BOXES[kind].style);
    set(box, "fillcolor", BOXES[kind].fill);
    set(box, "color", BOXES[kind].border);
    set(box, "margin", kind == BOX_CLAUSE ? "14" : "8");
    set(box, "labeljust", "l");
    set(box, "labelloc", "t");
    GraphLabel *label = label_new("left", 0);
    label_add(label, &(Lettering){FACE_PROSE, 10, BOXES[kind].title, FACTS.columns}, title);
    label_attach(label, box);
    return box;
}

static void add_verdict(GraphLabel *label, const Account *account)
{
    g_autofree char *verdict = account->reason ? g_strconcat("sequential: ", account->reason, NULL)
                                               : forecast_text(account->forecast);
    label_add(label, account->reason ? &CAPTION : &VERDICT, verdict);
    if (account->remedy) {
        g_autofree char *remedy = g_strconcat("to free it: ", account->remedy, NULL);
        label_add(label, &REMEDY, remedy);
    }
    for (unsigned i = 0; i < account->notes->len; i++)
        label_add(label, &VERDICT, account->notes->pdata[i]);
    if (account->threads) {
        g_autofree char *counts = g_strdup_printf(
            SYNCHRONISATIONS_FORMAT, account->threads->removed, account->threads->kept);
        label_add(label, &CAPTION, counts);
    }
}

Agraph_t *canvas_clause(Canvas *canvas, const Account *account)
{
    const Clause *clause = account->clause;
    g_autofree char *name = g_path_get_basename(canvas->plan->program->source->name);
    g_autofree char *file = printable(name, -1);
    g_autofree char *head = word_term(clause->head, clause);
    g_autofree char *indicator = word_indicator(clause->predicate);
    g_autofree char *place =
        g_strdup_printf("%s, clause %u · %s:%u", indicator, account->number, file, account->line);
    Agraph_t *box = canvas_box(canvas, canvas->root, BOX_CLAUSE, "");
    GraphLabel *label = label_new("left", 5);
    label_add(label, &HEAD, head);
    label_add(label, &CAPTION, place);
    label_add(label, &CAPTION, account->premise ? account->premise : "");
    add_verdict(label, account);
    label_attach(label, box);
    link_to(canvas, box, clause->sentence.span.start);
    return box;
}

static Agnode_t *add_node(Canvas *canvas, Agraph_t *within)
{
    g_autofree char *name = g_strdup_printf("goal_%u", ++canvas->shape_count);
    return agnode(within, name, true);
}

Agnode_t *canvas_goal(Canvas *canvas, Agraph_t *within, const Node *node, const Clause *clause,
                      bool critical)
{
    Agnode_t *shape = add_node(canvas, within);
    bool has_effects = behaviour_has_effects(node->behaviour);
    canvas->marks |= critical << MARK_CRITICAL | has_effects << MARK_EFFECTS;
    set(shape, "class", critical ? "critical" : "");
    set(shape, "color", critical ? EMBER : STEEL);
    set(shape, "penwidth", critical ? "1.8" : "1");
    set(shape, "fillcolor", has_effects ? "#fff6d9" : "white");

    g_autofree char *text = word_goal(node->goal, clause);
    g_autofree char *facts = word_goal_facts(canvas->plan->costs, node);
    GraphLabel *label = label_new("center", 0);
    label_add(label, &GOAL, text);
    label_add(label, &FACTS, facts);
    label_attach(label, shape);
    Span span = node->goal->term->span;
    link_to(canvas, shape, span.end > span.start ? span.start : clause->sentence.span.start);
    return shape;
}

Agnode_t *canvas_process(Canvas *canvas, Agraph_t *within, const ThreadGoal *process,
                         const Clause *clause)
{
    Agnode_t *shape = add_node(canvas, within);
    set(shape, "color", STEEL);
    set(shape, "fillcolor", "white");
    GraphLabel *label = label_new("center", 0);
    label_add(label, &GOAL, process->text);
    label_add(label, &FACTS, process->may_wait ? "may suspend" : "");
    label_attach(label, shape);
    link_to(canvas, shape, clause->sentence.span.start);
    return shape;
}

Agnode_t *canvas_remark(Canvas *canvas, Agraph_t *within, const char *text)
{
    Agnode_t *shape = add_node(canvas, within);
    set(shape, "shape", "plaintext");
    set(shape, "style", "solid");
    GraphLabel *label = label_new("center", 0);
    label_add(label, &CAPTION, text);
    label_attach(label, shape);
    return shape;
}

static void label_arrow(Agedge_t *line, const Edge *edge, const char *colour)
{
    g_autofree char *variables = word_variables(edge);
    g_autofree char *cause = word_cause(edge);
    GraphLabel *label = label_new("left", 3);
    label_add(label, &(Lettering){FACE_CODE, 10, colour, 24}, variables);
    label_add(label, &(Lettering){FACE_PROSE, 9, colour, 32}, cause);
    label_attach(label, line);
}

static Agedge_t *add_line(Canvas *canvas, Stroke stroke, Agnode_t *from, Agnode_t *to)
{
    Agedge_t *line = agedge(canvas->root, from, to, NULL, true);
    canvas->marks |= 1U << stroke;
    set(line, "class", MARKS[stroke].class);
    set(line, "style", MARKS[stroke].style);
    set(line, "arrowhead", MARKS[stroke].head);
    set(line, "color", MARKS[stroke].colour);
    set(line, "penwidth", "1.1");
    set(line, "tooltip", MARKS[stroke].meaning);
    return line;
}

void canvas_flow(Canvas *canvas, Stroke stroke, Agnode_t *from, Agnode_t *to)
{
    add_line(canvas, stroke, from, to);
}

void canvas_arrow(Canvas *canvas, const Arrow *arrow, Agnode_t *from, Agnode_t *to)
{
    Agedge_t *line = add_line(canvas, arrow->stroke, from, to);
    if (arrow->critical) {
        set(line, "color", EMBER);
        set(line, "penwidth", "1.8");
    }
    if (!arrow->level) {
        label_arrow(line, arrow->edge, MARKS[arrow->stroke].colour);
        return;
    }
    /* Graphviz garbles clusters that have a labelled edge within one rank. */
    g_autofree char *cause = word_cause(arrow->edge);
    g_autofree char *tooltip = g_strdup_printf("%s: %s", MARKS[arrow->stroke].meaning, cause);
    set(line, "constraint", "false");
    set(line, "tooltip", tooltip);
}

void canvas_tether(Canvas *canvas, Agnode_t *goal, Agraph_t *box, Agnode_t *inside)
{
    Agedge_t *line = agedge(canvas->root, goal, inside, NULL, true);
    set(line, "lhead", agnameof(box));
    set(line, "arrowhead", "none");
    set(line, "color", BOXES[BOX_PART].border);
    set(line, "penwidth", "3");
    set(line, "tooltip", "holds");
}

void canvas_key(Canvas *canvas)
{
    if (canvas->marks == 0)
        return;
    g_autoptr(GString) key = g_string_new("<table border='0' cellspacing='0' cellpadding='6'><tr>");
    for (size_t mark = G_N_ELEMENTS(MARKS); mark-- > 0;)
        if (canvas->marks & 1U << mark)
            g_string_append_printf(key, "<td><font point-size='9' color='%s'>%s %s</font></td>",
                                   MARKS[mark].colour, MARKS[mark].sample, MARKS[mark].meaning);
    label_attach_markup(g_string_append(key, "</tr></table>")->str, canvas->root);
}

Agraph_t *canvas_whole_key(void)
{
    Canvas canvas = {.root = render_new_graph("key"), .marks = ~0U};
    set_defaults(&canvas);
    canvas_key(&canvas);
    return canvas.root;
}
