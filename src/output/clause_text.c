#include "output/clause_text.h"

#include "output/layout.h"
#include "syntax/annotations.h"
#include "syntax/printer.h"
#include "syntax/writer.h"
#include "transform/version.h"

static void rearrange_goals(Splice *splice, const Clause *origin, const ClauseEdit *edit)
{
    Span region = {edit->goals[0]->span.start, edit->goals[edit->goal_count - 1]->span.end};
    layout_rearrange(
        splice, &(Rearrangement){origin, region, edit->goals, edit->goal_count, edit->term, false});
}

/* For every edit but EDIT_GOALS. */
static void splice_term(Splice *splice, const ClauseEdit *edit)
{
    g_autoptr(GString) text = g_string_new(NULL);
    WriteOptions options = {annotation_operators(), OPERATOR_ARGUMENT_PRIORITY, .quoted = true,
                            .spacing = true};
    write_term(text, edit->term, &options);
    Span span = edit->place->span;
    if (edit->kind == EDIT_NAME) {
        span = name_span(splice_source(splice), edit->place);
    } else if (edit->kind == EDIT_FIRST_ARGUMENT) {
        uint32_t parenthesis = name_span(splice_source(splice), edit->place).end;
        span = (Span){parenthesis, parenthesis + 1};
        g_string_append(g_string_prepend_c(text, '('), ", ");
    } else if (edit->kind == EDIT_CONDITION) {
        splice_read(splice, span, g_string_append(text, " -> "));
    } else if (edit->kind == EDIT_LAST_GOAL) {
        span.start = span.end;
        g_string_prepend(text, ", ");
    }
    splice_replace(splice, span, text->str, text->len);
}

static void write_edited(GString *out, const Source *source, const NewClause *clause)
{
    g_autoptr(Splice) splice = splice_new(source);
    for (unsigned i = 0; i < clause->edit_count; i++) {
        if (clause->edits[i].kind == EDIT_GOALS)
            rearrange_goals(splice, clause->origin, &clause->edits[i]);
        else
            splice_term(splice, &clause->edits[i]);
    }
    splice_read(splice, clause->origin->sentence.span, out);
}

static ClauseStyle style_of(const Source *source, const NewClause *clause, const Clause *place)
{
    const Sentence *origin = &clause->origin->sentence;
    if (clause->kind == NEW_CLAUSE_DISPATCH)
        return (ClauseStyle){LAYOUT_DISPATCH, source, .operators = annotation_operators()};
    if (clause->kind == NEW_CLAUSE_HELPER)
        return (ClauseStyle){LAYOUT_GOALS, source, place->operators, .indented_like = origin};
    return (ClauseStyle){LAYOUT_GOALS, source, clause->origin->operators, .indented_like = origin,
                         .comments_of = origin};
}

void clause_text_write(GString *out, const Source *source, const NewClause *clause,
                       const Clause *place)
{
    if (clause->kind == NEW_CLAUSE_EDITED) {
        write_edited(out, source, clause);
        return;
    }
    ClauseStyle style = style_of(source, clause, place);
    print_clause(out, clause->term, &style);
}
