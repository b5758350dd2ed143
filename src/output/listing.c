#include "output/listing.h"

#include "output/splice.h"
#include "output/vocabulary.h"
#include "syntax/writer.h"

#include <string.h>

typedef struct Listing {
    GString *out;
    const Source *source;
    const Sentence *model;
    const Operators *operators;
    const GString *margin;
    unsigned next_comment;
} Listing;

static void new_line(const Listing *listing, unsigned inset)
{
    g_string_append_printf(listing->out, "%s%s%*s", listing->source->newline, listing->margin->str,
                           (int)inset, "");
}

/* Each comment gets a line above the first goal that came after it in the model. */
static void write_comments_before(Listing *listing, uint32_t offset, unsigned inset)
{
    for (; listing->next_comment < listing->model->comment_count; listing->next_comment++) {
        Span comment = listing->model->comments[listing->next_comment];
        if (comment.start >= offset)
            return;
        uint32_t end = skip_comment(listing->source, comment.start);
        g_string_append_len(listing->out, listing->source->text + comment.start,
                            end - comment.start);
        new_line(listing, inset);
    }
}

static void write_goal(const Listing *listing, const Term *goal, int priority)
{
    WriteOptions style = {listing->operators, priority, .quoted = true, .spacing = true};
    write_term(listing->out, goal, &style);
}

static bool is_choice(const Term *term)
{
    return term_is(term, FUNCTOR(";", 2)) || term_is(term, FUNCTOR("->", 2)) ||
           term_is(term, FUNCTOR("*->", 2));
}

static void write_goals(Listing *listing, const Term *goals, unsigned inset, bool last);

static void write_choice(Listing *listing, const Term *choice, unsigned inset, const char *keyword)
{
    for (bool alternatives = true; is_choice(choice); choice = choice->args[1]) {
        bool disjunction = term_is(choice, FUNCTOR(";", 2));
        if (disjunction && !alternatives)
            break;
        alternatives = disjunction;
        if (disjunction && is_choice(choice->args[0]) &&
            !term_is(choice->args[0], choice->functor)) {
            write_choice(listing, choice->args[0], inset, keyword);
        } else {
            g_string_append_printf(listing->out, "%-4s", keyword);
            write_goals(listing, choice->args[0], inset + 4, false);
            new_line(listing, inset);
        }
        keyword = choice->functor->name->text;
    }
    g_string_append_printf(listing->out, "%-4s", keyword);
    write_goals(listing, choice, inset + 4, false);
    new_line(listing, inset);
}

/* A new `&` or `&*`. */
static bool is_chain(const Term *term)
{
    AnnotationRole role = annotation_role(term);
    return (role == ROLE_PARALLEL || role == ROLE_SEARCH) && term->span.start == term->span.end;
}

static void write_operand(Listing *listing, const Term *term, unsigned inset)
{
    if (term_is(term, FUNCTOR(",", 2)) || is_chain(term)) {
        g_string_append_c(listing->out, '(');
        write_goals(listing, term, inset + 1, false);
        g_string_append_c(listing->out, ')');
    } else {
        write_comments_before(listing, term->span.start, inset);
        write_goal(listing, term, ANNOTATION_PRIORITY - 1);
    }
}

static void write_conjunct(Listing *listing, const Term *goal, unsigned inset)
{
    if (is_choice(goal)) {
        write_choice(listing, goal, inset, "(");
        g_string_append_c(listing->out, ')');
    } else if (is_chain(goal)) {
        for (const Functor *ampersand = goal->functor; term_is(goal, ampersand);
             goal = goal->args[1]) {
            write_operand(listing, goal->args[0], inset);
            write_quoted_atom(g_string_append_c(listing->out, ' '), ampersand->name);
            new_line(listing, inset);
        }
        write_operand(listing, goal, inset);
    } else {
        write_comments_before(listing, goal->span.start, inset);
        write_goal(listing, goal, 999);
    }
}

static void write_goals(Listing *listing, const Term *goals, unsigned inset, bool last)
{
    for (; term_is(goals, FUNCTOR(",", 2)); goals = goals->args[1]) {
        write_goals(listing, goals->args[0], inset, false);
        g_string_append_c(listing->out, ',');
        new_line(listing, inset);
    }
    if (last)
        write_comments_before(listing, UINT32_MAX, inset);
    write_conjunct(listing, goals, inset);
}

/* That of the model's second line, or four spaces. */
static GString *find_margin(const Source *source, Span span)
{
    const char *line = source->text + source_line_at(source, span.start).end;
    line += strspn(line, "\r\n");
    size_t width = line < source->text + span.end ? strspn(line, " \t") : 0;
    return width ? g_string_new_len(line, (gssize)width) : g_string_new("    ");
}

void listing_write(GString *out, const Term *clause, const Clause *model, const Source *source)
{
    g_autoptr(GString) margin = find_margin(source, model->sentence.span);
    Listing listing = {out, source, &model->sentence, model->operators, margin, 0};

    bool has_body = term_is(clause, FUNCTOR(":-", 2));
    write_goal(&listing, has_body ? clause->args[0] : clause, 1199);
    if (has_body) {
        g_string_append(out, " :-");
        new_line(&listing, 0);
        write_goals(&listing, clause->args[1], 0, true);
    }
    g_string_append(out, is_symbol(out->str[out->len - 1]) ? " ." : ".");
}
