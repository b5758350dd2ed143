#include "output/generated.h"

#include "output/recognition.h"
#include "syntax/outline.h"

/* Stands where a name was hidden. It is shorter than any generated name. */
static const char HIDDEN_MARK[] = "/*$&*/";

enum {
    COMMENT_WIDTH = 100
};

void generated_write_comment(GString *out, GeneratedKind kind, const char *purpose,
                             const char *short_purpose)
{
    const char *mark = kind == GENERATED_TEST ? TEST_MARK : COPY_MARK;
    bool fits = strlen(mark) + strlen(purpose) + strlen(".") <= COMMENT_WIDTH;
    g_string_append_printf(out, "%s%s.", mark, fits || !short_purpose ? purpose : short_purpose);
}

bool generated_present(const Source *source)
{
    return strstr(source->text, COPY_MARK) || strstr(source->text, TEST_MARK) ||
           strstr(source->text, HIDDEN_MARK);
}

/* A source being copied without some of its parts. */
typedef struct Filter {
    const Source *source;
    bool keeps_offsets;
    GString *out;
    uint32_t done;
} Filter;

static void leave_out(Filter *filter, Span span)
{
    const char *text = filter->source->text;
    span.start = MAX(span.start, filter->done);
    g_string_append_len(filter->out, text + filter->done, span.start - filter->done);
    for (uint32_t at = span.start; filter->keeps_offsets && at < span.end; at++)
        g_string_append_c(filter->out, is_line_end(text[at]) ? text[at] : ' ');
    filter->done = MAX(span.start, span.end);
}

/* The goal of 'foo$then' stands for `&*`. */
static void restore_name(Filter *filter, const Lexeme *name)
{
    const char *plain =
        name_ending(name->name) == ENDING_THEN ? "'&*'" : name_stem(name->name)->text;
    leave_out(filter, (Span){name->span.start, name->span.end - strlen(plain)});
    g_string_append(filter->out, plain);
    filter->done = name->span.end;
}

static void hide_clause(Filter *filter, const Suspect *clause)
{
    leave_out(filter, clause->span);
    const Span name = g_array_index(clause->names, Lexeme, 0).span;
    if (name.end - name.start >= strlen(HIDDEN_MARK))
        g_string_overwrite(filter->out, name.start, HIDDEN_MARK);
}

/* Back to the end of the line on which the text before it stands. */
static Span with_space_before(const Source *source, Span span)
{
    uint32_t start = span.start;
    while (start > 0 && g_ascii_isspace(source->text[start - 1]))
        start--;
    return (Span){start + strspn(source->text + start, " \t"), span.end};
}

static Span with_space_after(const Source *source, Span span)
{
    return (Span){span.start, span.end + strspn(source->text + span.end, " \t\r\n")};
}

/* A test has a blank line after it, and a copy one before it. */
static void strip_clause(Filter *filter, const Suspect *clause)
{
    const Source *source = filter->source;
    Span (*widen)(const Source *, Span) =
        clause->role == CLAUSE_TEST ? with_space_after : with_space_before;
    const char next = source->text[clause->span.end + strspn(source->text + clause->span.end, " ")];
    const bool would_join_comment = clause->after_comment && next && !is_line_end(next);
    if (clause->comment.end)
        leave_out(filter, widen(source, clause->comment));
    leave_out(filter, would_join_comment ? clause->span : widen(source, clause->span));
}

static Source *without_generated(const Source *source, bool keeps_offsets)
{
    g_autoptr(Recognition) found = recognise_generated(source);
    if (!found)
        return NULL;
    g_autoptr(GString) out = g_string_sized_new(source->length);
    Filter filter = {source, keeps_offsets, out, 0};
    for (unsigned i = 0; i < found->suspects->len; i++) {
        const Suspect *clause = &g_array_index(found->suspects, Suspect, i);
        if (clause->role != CLAUSE_AUTHORS) {
            (keeps_offsets ? hide_clause : strip_clause)(&filter, clause);
            continue;
        }
        for (unsigned j = 0; j < clause->names->len; j++)
            if (g_hash_table_contains(found->names, g_array_index(clause->names, Lexeme, j).name))
                restore_name(&filter, &g_array_index(clause->names, Lexeme, j));
    }
    leave_out(&filter, (Span){source->length, source->length});
    return source_from_text(source->name, out->str, out->len);
}

Source *generated_hide(const Source *source)
{
    return without_generated(source, true);
}

Source *generated_strip(const Source *source)
{
    return without_generated(source, false);
}
