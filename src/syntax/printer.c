#include "syntax/printer.h"

#include "syntax/annotations.h"
#include "syntax/characters.h"
#include "syntax/writer.h"

#include <string.h>

enum {
    INDENT = 4
};

typedef struct ClausePrinter {
    GString *out;
    const ClauseStyle *style;
    const char *margin; /* of the body */
    unsigned next_comment;
} ClausePrinter;

static bool has_layout(const ClausePrinter *printer, ClauseLayout layout)
{
    return printer->style->layout == layout;
}

/* `inset` counts the columns to the right of the margin. */
static void new_line(const ClausePrinter *printer, unsigned inset)
{
    if (has_layout(printer, LAYOUT_ONE_LINE))
        g_string_append_c(printer->out, ' ');
    else
        g_string_append_printf(printer->out, "%s%s%*s", printer->style->source->newline,
                               printer->margin, (int)inset, "");
}

static void print_comments_before(ClausePrinter *printer, uint32_t offset, unsigned inset)
{
    const Sentence *model = printer->style->comments_of;
    const Source *source = printer->style->source;
    for (; model && printer->next_comment < model->comment_count; printer->next_comment++) {
        Span comment = model->comments[printer->next_comment];
        if (comment.start >= offset)
            return;
        if (source->text[comment.start] == '%')
            comment.end = source_line_at(source, comment.start).end;
        g_string_append_len(printer->out, source->text + comment.start,
                            comment.end - comment.start);
        new_line(printer, inset);
    }
}

static void mark_origin(const ClausePrinter *printer, const Term *term)
{
    OriginMark mark = {printer->out->len, term->span.start, .verbatim = false};
    if (printer->style->marks && term->span.end > term->span.start)
        g_array_append_val(printer->style->marks, mark);
}

static WriteOptions options_at(const ClausePrinter *printer, int priority)
{
    bool dispatches = has_layout(printer, LAYOUT_DISPATCH);
    return (WriteOptions){printer->style->operators,
                          priority,
                          .quoted = true,
                          .spacing = true,
                          .spaced_sums = dispatches,
                          .tight_lists = dispatches};
}

static void print_head(const ClausePrinter *printer, const Term *head)
{
    bool translates = has_layout(printer, LAYOUT_TRANSLATION);
    WriteOptions options =
        options_at(printer, translates ? OPERATOR_ARGUMENT_PRIORITY : OPERATOR_MAX_PRIORITY - 1);
    options.ignore_ops = has_layout(printer, LAYOUT_DISPATCH);
    mark_origin(printer, head);
    write_term(printer->out, head, &options);
}

static void print_goal(ClausePrinter *printer, const Term *goal, int priority, unsigned inset)
{
    WriteOptions options = options_at(printer, priority);
    print_comments_before(printer, goal->span.start, inset);
    mark_origin(printer, goal);
    write_term(printer->out, goal, &options);
}

/* Where a conjunction stands. */
typedef enum GoalsPlace {
    GOALS_OF_BODY,
    GOALS_OF_CONDITION,
    GOALS_ELSEWHERE,
} GoalsPlace;

static void print_goals(ClausePrinter *printer, const Term *goals, unsigned inset,
                        GoalsPlace place);

static bool is_choice(const Term *term)
{
    return term_is(term, FUNCTOR(";", 2)) || term_is_if_then(term);
}

/* Prints a part of a choice, after the token that stands in the margin before it. */
static void print_part(ClausePrinter *printer, const char *token, const Term *part, unsigned inset,
                       GoalsPlace place)
{
    g_string_append_printf(printer->out, "%-*s", INDENT, token);
    print_goals(printer, part, inset + INDENT, place);
    new_line(printer, inset);
}

/* In `A -> B -> C`, a translation puts parentheses around `B -> C`. */
static void print_branch(ClausePrinter *printer, const char *token, const Term *branch,
                         unsigned inset)
{
    while (term_is_if_then(branch)) {
        print_part(printer, token, branch->args[0], inset, GOALS_OF_CONDITION);
        token = branch->functor->name->text;
        branch = branch->args[1];
        if (has_layout(printer, LAYOUT_TRANSLATION))
            break;
    }
    print_part(printer, token, branch, inset, GOALS_ELSEWHERE);
}

static void print_choice(ClausePrinter *printer, const Term *choice, unsigned inset)
{
    const char *token = "(";
    mark_origin(printer, choice);
    for (; term_is(choice, FUNCTOR(";", 2)); choice = choice->args[1], token = ";")
        print_branch(printer, token, choice->args[0], inset);
    print_branch(printer, token, choice, inset);
    g_string_append_c(printer->out, ')');
}

/* Whether it is a new & or &* whose operands get a line each. */
static bool is_chain(const ClausePrinter *printer, const Term *term)
{
    AnnotationRole role = annotation_role(term);
    return (role == ROLE_PARALLEL || role == ROLE_SEARCH) && term->span.start == term->span.end &&
           !has_layout(printer, LAYOUT_TRANSLATION);
}

static void print_operand(ClausePrinter *printer, const Term *term, unsigned inset)
{
    if (term_is(term, FUNCTOR(",", 2)) || is_chain(printer, term)) {
        g_string_append_c(printer->out, '(');
        print_goals(printer, term, inset + 1, GOALS_ELSEWHERE);
        g_string_append_c(printer->out, ')');
    } else {
        print_goal(printer, term, ANNOTATION_PRIORITY - 1, inset);
    }
}

static void print_chain(ClausePrinter *printer, const Term *chain, unsigned inset)
{
    for (const Functor *link = chain->functor; term_is(chain, link); chain = chain->args[1]) {
        print_operand(printer, chain->args[0], inset);
        write_quoted_atom(g_string_append_c(printer->out, ' '), link->name);
        new_line(printer, inset);
    }
    if (has_layout(printer, LAYOUT_DISPATCH) && is_choice(chain))
        print_choice(printer, chain, inset);
    else
        print_operand(printer, chain, inset);
}

static bool has_cut(const Term *goals)
{
    for (; term_is(goals, FUNCTOR(",", 2)); goals = goals->args[1])
        if (term_is_atom(goals->args[0], ATOM("!")))
            return true;
    return false;
}

static void print_goals(ClausePrinter *printer, const Term *goals, unsigned inset, GoalsPlace place)
{
    for (; term_is(goals, FUNCTOR(",", 2)); goals = goals->args[1]) {
        bool are_tests = has_layout(printer, LAYOUT_DISPATCH) &&
                         (place == GOALS_OF_CONDITION || has_cut(goals->args[1]));
        print_goals(printer, goals->args[0], inset,
                    are_tests ? GOALS_OF_CONDITION : GOALS_ELSEWHERE);
        g_string_append(printer->out, are_tests ? ", " : ",");
        if (!are_tests)
            new_line(printer, inset);
    }
    if (place == GOALS_OF_BODY) /* no comment may follow the last goal */
        print_comments_before(printer, UINT32_MAX, inset);
    if (is_choice(goals))
        print_choice(printer, goals, inset);
    else if (is_chain(printer, goals))
        print_chain(printer, goals, inset);
    else
        print_goal(printer, goals, OPERATOR_ARGUMENT_PRIORITY, inset);
}

/* That of the model's second line, if it has one. */
static char *find_margin(const Source *source, const Sentence *model)
{
    if (model) {
        const char *line = source->text + source_line_at(source, model->span.start).end;
        line += strspn(line, "\r\n");
        size_t width = strspn(line, " \t");
        if (line < source->text + model->span.end && width > 0)
            return g_strndup(line, width);
    }
    return g_strnfill(INDENT, ' ');
}

/* A symbol would fuse with the full stop. A translation takes any character beyond ASCII for one.
 */
static void print_full_stop(const ClausePrinter *printer)
{
    unsigned char last = printer->out->str[printer->out->len - 1];
    bool would_fuse = last & 0x80 ? has_layout(printer, LAYOUT_TRANSLATION)
                                  : character_class(last) == CHARACTER_SYMBOL;
    g_string_append(printer->out, would_fuse ? " ." : ".");
}

void print_clause(GString *out, const Term *clause, const ClauseStyle *style)
{
    g_autofree char *margin = find_margin(style->source, style->indented_like);
    ClausePrinter printer = {out, style, margin, 0};
    if (term_is(clause, FUNCTOR(":-", 1))) {
        mark_origin(&printer, clause);
        g_string_append(out, ":- ");
        print_goals(&printer, clause->args[0], 0, GOALS_OF_BODY);
    } else if (term_is(clause, FUNCTOR(":-", 2))) {
        print_head(&printer, clause->args[0]);
        g_string_append(out, " :-");
        new_line(&printer, 0);
        print_goals(&printer, clause->args[1], 0, GOALS_OF_BODY);
    } else {
        print_head(&printer, clause);
    }
    print_full_stop(&printer);
}
