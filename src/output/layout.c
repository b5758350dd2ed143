/* The text between two old goals is read once, and shared out: comments up to the first line end
 * go to the goal before, and the rest to the goal after. The commas and parentheses in it are
 * dropped, and made anew as the result is written.
 *
 *     N1 is N - 1,                       (N1 is N - 1,
 *     fib(N1, F1),   % the larger         fib(N1, F1)) &   % the larger
 *     % the smaller                      % the smaller
 *     fib(N2, F2)                        fib(N2, F2)
 */
#include "output/layout.h"

#include "output/recognition.h"
#include "syntax/annotations.h"
#include "syntax/writer.h"

#include <string.h>

/* What surrounds an old goal. */
typedef struct Setting {
    GString *above;  /* from the line end before it up to its own line; empty if it starts none */
    GString *indent; /* of that line */
    GString *beside; /* comments after it, with the space before them */
} Setting;

typedef struct TextLayout {
    const Splice *splice;
    const Source *source;
    const Rearrangement *change;
    Setting *settings;   /* one for each goal */
    GHashTable *setting; /* by goal */
    GString *margin;     /* lines up with the start of the region */
    const char *indent;  /* of new lines; NULL if the region is one line */
    int depth;           /* of parentheses, while the old text is read; it may go below 0 */
    int least_depth;

    GString *out;
    GString *opening; /* to come between the next space and the next goal */
    GString *pending; /* comments that wait for the next separator to be written */
    unsigned inset;   /* how far open parentheses push a new line to the right */
    bool fresh;       /* the next goal needs no space before it */
    size_t last_item; /* where it starts in `out` */
} TextLayout;

/* Reads a gap, in which only comments and white space count. Either setting may be the same. */
static void read_gap(TextLayout *layout, Span gap, Setting *before, Setting *after)
{
    const char *text = layout->source->text;
    g_autoptr(GString) space = g_string_new(NULL);
    bool broken = false;
    for (uint32_t at = gap.start, end; at < gap.end; at = end) {
        end = skip_comment(layout->source, at);
        broken |= is_line_end(text[at]);
        if (end > at || is_line_end(text[at])) {
            GString *kept = broken ? after->above : before->beside;
            if (end > at)
                g_string_append(kept, space->len || broken ? space->str : " ");
            end = MAX(end, at + 1);
            g_string_append_len(kept, text + at, end - at);
            g_string_truncate(space, 0);
            continue;
        }
        end = at + 1;
        if (g_ascii_isspace(text[at]) || (broken && text[at] == ','))
            g_string_append_c(space, text[at] == ',' ? ' ' : text[at]);
        else if (!broken)
            g_string_truncate(space, 0);
        layout->depth += (text[at] == '(') - (text[at] == ')');
        layout->least_depth = MIN(layout->least_depth, layout->depth);
    }
    if (!broken)
        return;
    bool inset = layout->depth > layout->least_depth && space->len > layout->margin->len &&
                 is_line_end(after->above->str[after->above->len - 1]);
    g_string_assign(after->indent, inset ? layout->margin->str : space->str);
}

static void read_settings(TextLayout *layout)
{
    const Rearrangement *change = layout->change;
    uint32_t start = change->region.start;
    for (unsigned i = 0; i < change->goal_count; i++) {
        Setting *setting = &layout->settings[i];
        *setting = (Setting){g_string_new(NULL), g_string_new(NULL), g_string_new(NULL)};
        g_hash_table_insert(layout->setting, (void *)change->goals[i], setting);
        read_gap(layout, (Span){start, change->goals[i]->span.start}, setting - (i > 0), setting);
        start = change->goals[i]->span.end;
        const GString *above = setting->above;
        if (!layout->indent && above->len && is_line_end(above->str[above->len - 1]))
            layout->indent = setting->indent->str;
    }

    Setting *last = &layout->settings[change->goal_count - 1];
    g_autoptr(GString) above = g_string_new(NULL);
    g_autoptr(GString) indent = g_string_new(NULL);
    read_gap(layout, (Span){start, change->region.end}, last, &(Setting){above, indent, NULL});
    g_string_append(last->beside, g_strchomp(above->str));
}

static void write_indent(TextLayout *layout, const char *indent)
{
    g_string_append_printf(layout->out, "%s%*s", indent, (int)layout->inset, "");
}

static void new_line(TextLayout *layout)
{
    g_string_append(layout->out, layout->source->newline);
    write_indent(layout, layout->indent ? layout->indent : layout->margin->str);
}

/* Returns whether the line must end here. */
static bool write_pending(TextLayout *layout)
{
    bool must_end = strchr(layout->pending->str, '%');
    g_string_append(layout->out, layout->pending->str);
    g_string_truncate(layout->pending, 0);
    return must_end;
}

static void write_space(TextLayout *layout, bool ends_line)
{
    if (write_pending(layout) || ends_line)
        new_line(layout);
    else
        g_string_append_c(layout->out, ' ');
}

/* Writes the space and comments before a goal. A new goal, with no setting, does as most do. */
static void start_item(TextLayout *layout, Setting *setting)
{
    const char *above = setting ? setting->above->str : "";
    const char *comments = above + strspn(above, " \t\r\n");
    if (layout->fresh ? *comments : *above) {
        write_pending(layout);
        g_string_append(layout->out, layout->fresh ? comments : above);
        layout->inset -= layout->opening->len;
        write_indent(layout, setting->indent->str);
        layout->inset += layout->opening->len;
        if (*comments) /* a goal may be written twice, and its comments must not be */
            g_string_assign(setting->above, layout->source->newline);
    } else if (!layout->fresh) {
        layout->inset -= layout->opening->len;
        write_space(layout, layout->indent && (!setting || setting == layout->settings));
        layout->inset += layout->opening->len;
    }
    layout->fresh = false;
    layout->last_item = layout->out->len;
    g_string_append(layout->out, layout->opening->str);
    g_string_truncate(layout->opening, 0);
}

static void write_new_term(TextLayout *layout, const Term *term)
{
    WriteOptions style = {layout->change->clause->operators, ANNOTATION_PRIORITY - 1,
                          .quoted = true, .spacing = true};
    write_term(layout->out, term, &style);
}

/* Whether a goal that stood between commas would be read differently next to an annotation. */
static bool binds_loosely(const TextLayout *layout, const Term *goal)
{
    const Functor *functor = term_functor(goal);
    for (OperatorClass class = 0; functor && class < OPERATOR_CLASS_COUNT; class ++) {
        int priority =
            operators_find(layout->change->clause->operators, functor->name, class).priority;
        if (!goal->parenthesised && priority >= (functor->arity ? ANNOTATION_PRIORITY : 1))
            return true;
    }
    return false;
}

static void write_goal(TextLayout *layout, const Term *goal, bool operand)
{
    Setting *setting = g_hash_table_lookup(layout->setting, goal);
    start_item(layout, setting);
    if (goal->span.start == goal->span.end) {
        write_new_term(layout, goal);
        return;
    }
    bool wrap = operand && binds_loosely(layout, goal);
    g_string_append(layout->out, wrap ? "(" : "");
    splice_read(layout->splice, goal->span, layout->out);
    g_string_append(layout->out, wrap ? ")" : "");
    if (setting) {
        g_string_append(layout->pending, setting->beside->str);
        g_string_truncate(setting->beside, 0);
    }
}

static bool is_new(const Term *term, const Functor *functor)
{
    return term->span.start == term->span.end && term_is(term, functor);
}

static bool is_new_annotation(const Term *term, AnnotationRole role)
{
    return term->span.start == term->span.end && annotation_role(term) == role;
}

static void write_operator(TextLayout *layout, const Term *annotation)
{
    write_quoted_atom(g_string_append_c(layout->out, ' '), annotation->functor->name);
}

static void write_goals(TextLayout *layout, const Term *goals);

static void write_operand(TextLayout *layout, const Term *term)
{
    if (!is_new(term, FUNCTOR(",", 2)) && !is_new_annotation(term, ROLE_PARALLEL)) {
        write_goal(layout, term, true);
        return;
    }
    g_string_append_c(layout->opening, '(');
    layout->inset++;
    write_goals(layout, term);
    layout->inset--;
    g_string_append_c(layout->out, ')');
}

static void write_branch(TextLayout *layout, const char *keyword, const Term *goals)
{
    write_space(layout, layout->indent);
    g_string_append_printf(layout->out, layout->indent ? "%-4s" : "%s ", keyword);
    layout->fresh = true;
    layout->inset += 4;
    write_goals(layout, goals);
    layout->inset -= 4;
}

static void write_conditional(TextLayout *layout, const Term *conditional)
{
    const Term *tests = conditional->args[0]->args[0];
    start_item(layout, NULL);
    g_string_append(layout->out, layout->indent ? "(   " : "( ");
    for (; term_is(tests, FUNCTOR(",", 2)); tests = tests->args[1]) {
        write_new_term(layout, tests->args[0]);
        g_string_append(layout->out, ", ");
    }
    write_new_term(layout, tests);
    write_branch(layout, "->", conditional->args[0]->args[1]);
    write_branch(layout, ";", conditional->args[1]);
    write_space(layout, layout->indent);
    g_string_append_c(layout->out, ')');
}

static void write_search(TextLayout *layout, const Term *search)
{
    for (; is_new_annotation(search, ROLE_SEARCH); search = search->args[1]) {
        write_operand(layout, search->args[0]);
        write_operator(layout, search);
    }
    if (is_new(search, FUNCTOR(";", 2)))
        write_conditional(layout, search);
    else
        write_operand(layout, search);
}

/* A call such as 'order$then'(Generator, Work), which carries the work into the generator. */
static bool is_new_carrier(const Term *term)
{
    return term->span.start == term->span.end && term_arity(term) == 2 &&
           name_ending(term->functor->name) == ENDING_THEN;
}

static void write_carrier(TextLayout *layout, const Term *call)
{
    size_t before = layout->opening->len;
    write_quoted_atom(layout->opening, call->functor->name);
    size_t width = g_string_append_c(layout->opening, '(')->len - before;
    layout->inset += width;
    write_operand(layout, call->args[0]);
    g_string_append_c(layout->out, ',');
    write_operand(layout, call->args[1]);
    layout->inset -= width;
    g_string_append_c(layout->out, ')');
}

static void write_conjunct(TextLayout *layout, const Term *term)
{
    if (is_new_annotation(term, ROLE_SEARCH)) {
        write_search(layout, term);
    } else if (is_new_carrier(term)) {
        write_carrier(layout, term);
    } else if (is_new_annotation(term, ROLE_PARALLEL)) {
        for (; is_new_annotation(term, ROLE_PARALLEL); term = term->args[1]) {
            write_operand(layout, term->args[0]);
            write_operator(layout, term);
        }
        write_operand(layout, term);
    } else if (is_new_annotation(term, ROLE_FORK)) {
        write_operand(layout, term->args[0]);
        write_operator(layout, term);
        g_string_append_printf(layout->out, " %s", term->args[1]->variable->name);
    } else if (is_new_annotation(term, ROLE_JOIN)) {
        write_goal(layout, term->args[0], false);
        write_operator(layout, term);
    } else if (is_new(term, FUNCTOR(";", 2))) {
        write_conditional(layout, term);
    } else {
        write_goal(layout, term, false);
    }
}

static void write_goals(TextLayout *layout, const Term *goals)
{
    for (; is_new(goals, FUNCTOR(",", 2)); goals = goals->args[1]) {
        write_conjunct(layout, goals->args[0]);
        g_string_append_c(layout->out, ',');
    }
    write_conjunct(layout, goals);
}

/* Comments that found no place, because their goal is last or gone, go above the last goal. */
static void write_stray_comments(TextLayout *layout)
{
    g_autoptr(GString) last = g_string_new(layout->out->str + layout->last_item);
    g_string_truncate(layout->out, layout->last_item);
    for (unsigned i = 0; i <= layout->change->goal_count; i++) {
        bool is_goal = i < layout->change->goal_count;
        GString *texts[] = {is_goal ? layout->settings[i].above : layout->pending,
                            is_goal ? layout->settings[i].beside : NULL};
        for (unsigned j = 0; j < G_N_ELEMENTS(texts) && texts[j]; j++) {
            if (*g_strstrip(texts[j]->str)) {
                g_string_append(layout->out, texts[j]->str);
                new_line(layout);
            }
        }
    }
    g_string_append(layout->out, last->str);
}

/* The region may have opened or closed parentheses that are matched outside it. */
static void balance_parentheses(TextLayout *layout)
{
    bool wrap = layout->change->parenthesised;
    for (int i = 0; i < MAX(layout->depth, 0) + wrap; i++)
        g_string_prepend_c(layout->out, '(');
    for (int i = 0; i < MAX(-layout->depth, 0) + wrap; i++)
        g_string_append_c(layout->out, ')');
}

/* Keeps the new text from fusing with its neighbours, as in `<&.` or `:-(`. */
static void separate_tokens(TextLayout *layout)
{
    GString *out = layout->out;
    Span region = layout->change->region;
    const char *text = layout->source->text;
    if (is_symbol(out->str[out->len - 1]) && is_symbol(text[region.end]))
        g_string_append_c(out, ' ');
    if (region.start > 0 && is_symbol(text[region.start - 1]) && out->str[0] != text[region.start])
        g_string_prepend_c(out, ' ');
}

void layout_rearrange(Splice *splice, const Rearrangement *change)
{
    g_autofree Setting *settings = g_new(Setting, change->goal_count);
    g_autoptr(GHashTable) setting = g_hash_table_new(NULL, NULL);
    g_autoptr(GString) margin = g_string_new(NULL);
    g_autoptr(GString) out = g_string_new(NULL);
    g_autoptr(GString) opening = g_string_new(NULL);
    g_autoptr(GString) pending = g_string_new(NULL);
    TextLayout layout = {splice,
                         splice_source(splice),
                         change,
                         settings,
                         setting,
                         margin,
                         .out = out,
                         .opening = opening,
                         .pending = pending,
                         .fresh = true};
    append_indentation(margin, layout.source, change->region.start);

    read_settings(&layout);
    write_goals(&layout, change->result);
    write_stray_comments(&layout);
    balance_parentheses(&layout);
    separate_tokens(&layout);
    splice_replace(splice, change->region, out->str, out->len);

    for (unsigned i = 0; i < change->goal_count; i++) {
        g_string_free(settings[i].above, true);
        g_string_free(settings[i].indent, true);
        g_string_free(settings[i].beside, true);
    }
}
