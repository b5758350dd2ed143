#include "output/declarations.h"

#include "syntax/declarations.h"

static const char OPENING[] = "/* For annotate: ";
static const char CLOSING[] = " */";

/* The program may have made the word a directive of its own. SWI-Prolog ignores mode(...). */
static bool is_only_for_annotate(const Program *program, const Clause *directive)
{
    if (!declaration_is_next(program->source, directive->sentence.span.start))
        return false;
    const Term *goal = directive->written->args[0];
    if (term_arity(goal) != 1 || program_find(program, goal->functor))
        return false;
    const Atom *name = goal->functor->name;
    return name != ATOM("perpetual") &&
           !(name == ATOM("mode") &&
             program->source->text[goal->span.start + name->length] == '(') &&
           (name == ATOM("entry") || name == ATOM("trust") ||
            !operators_find(directive->operators, name, OPERATOR_PREFIX).priority);
}

static bool fits_in_comment(const Source *source, Span span)
{
    const char *text = source->text + span.start;
    return !g_strstr_len(text, span.end - span.start, "/*") &&
           !g_strstr_len(text, span.end - span.start, "*/");
}

static bool is_commented_out(const Source *source, Span span)
{
    return span.start >= strlen(OPENING) &&
           g_str_has_prefix(source->text + span.start - strlen(OPENING), OPENING);
}

void declarations_comment_out(Splice *splice, const Program *program)
{
    const Source *source = splice_source(splice);
    for (unsigned i = 0; i < program->directives->len; i++) {
        const Clause *directive = g_ptr_array_index(program->directives, i);
        const Span span = directive->sentence.span;
        if (!is_only_for_annotate(program, directive) || !fits_in_comment(source, span) ||
            is_commented_out(source, span))
            continue;
        g_autofree char *text = g_strdup_printf("%s%.*s%s", OPENING, (int)(span.end - span.start),
                                                source->text + span.start, CLOSING);
        splice_replace(splice, span, text, strlen(text));
    }
}

static void drop_mark(Splice *splice, size_t start, size_t length, bool keep_offsets)
{
    g_autofree char *spaces = g_strnfill(length, ' ');
    splice_replace(splice, (Span){start, start + length}, spaces, keep_offsets ? length : 0);
}

Source *declarations_uncover(const Source *source, bool keep_offsets)
{
    const char *text = source->text;
    if (!strstr(text, OPENING))
        return NULL;
    g_autoptr(Splice) splice = splice_new(source);
    for (const char *at = text; (at = strstr(at, OPENING)); at += strlen(OPENING)) {
        const char *end = strstr(at, CLOSING);
        if (!end || end[-1] != '.' || !declaration_is_next(source, at + strlen(OPENING) - text))
            continue;
        drop_mark(splice, at - text, strlen(OPENING), keep_offsets);
        drop_mark(splice, end - text, strlen(CLOSING), keep_offsets);
    }
    g_autoptr(GString) out = g_string_new(NULL);
    splice_read_all(splice, out);
    return source_from_text(source->name, out->str, out->len);
}
