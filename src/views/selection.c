#include "views/selection.h"

#include "notations/committed/serialised.h"
#include "notations/notation.h"
#include "syntax/writer.h"

static unsigned line_of(const Source *source, uint32_t offset)
{
    return source_position(source, offset).line;
}

static bool was_written(const Source *source, const Clause *clause)
{
    return !notation_was_committed_choice(source) ||
           serialised_clause_at(source, clause->sentence.span.start);
}

unsigned written_number(const Program *program, const Clause *clause)
{
    if (!notation_was_committed_choice(program->source))
        return clause->number + 1;
    unsigned number = 1;
    for (unsigned i = 0; i < clause->number; i++)
        number += was_written(program->source, predicate_clause(clause->predicate, i));
    return number;
}

/* Whether the rest of the text, after a name, allows that arity. */
static bool arity_matches(const char *rest, unsigned arity)
{
    unsigned hidden = g_str_has_prefix(rest, "//") ? 2 : 0;
    guint64 written = 0;
    return !*rest ||
           (*rest == '/' &&
            g_ascii_string_to_unsigned(rest + (hidden ? 2 : 1), 10, 0, G_MAXINT, &written, NULL) &&
            written + hidden == arity);
}

static bool is_spelt(const char *wanted, const char *name, unsigned arity)
{
    return g_str_has_prefix(wanted, name) && arity_matches(wanted + strlen(name), arity);
}

/* A shell makes quotes a nuisance, so the name may come with or without them. */
static bool is_named(const char *wanted, const Functor *functor)
{
    g_autoptr(GString) quoted = g_string_new(NULL);
    write_quoted_text(quoted, functor->name, '\'');
    g_autofree char *bracketed = g_strconcat("(", functor->name->text, ")", NULL);
    return is_spelt(wanted, functor->name->text, functor->arity) ||
           is_spelt(wanted, quoted->str, functor->arity) ||
           is_spelt(wanted, bracketed, functor->arity);
}

/* The first clause that ends on the line or after it, or NULL. */
static const Clause *clause_from(const Program *program, unsigned line)
{
    for (unsigned i = 0; i < program->clauses->len; i++) {
        const Clause *clause = g_ptr_array_index(program->clauses, i);
        if (was_written(program->source, clause) &&
            line_of(program->source, clause->sentence.span.end - 1) >= line)
            return clause;
    }
    return NULL;
}

static GPtrArray *find_clauses(Selection selection, const Program *program)
{
    GPtrArray *found = g_ptr_array_new();
    const Clause *at_line = selection.line ? clause_from(program, selection.line) : NULL;
    for (unsigned i = 0; i < program->clauses->len; i++) {
        Clause *clause = g_ptr_array_index(program->clauses, i);
        if (was_written(program->source, clause) && (!selection.line || clause == at_line) &&
            (!selection.predicate || is_named(selection.predicate, clause->predicate->functor)))
            g_ptr_array_add(found, clause);
    }
    return found;
}

GPtrArray *selection_clauses(Selection selection, const Program *program, Diagnostics *diagnostics)
{
    GPtrArray *found = find_clauses(selection, program);
    if (found->len > 0 || selection_is_everything(selection))
        return found;
    const char *file = program->source->name;
    if (!selection.line)
        diagnostics_add(diagnostics, SEVERITY_ERROR, NULL, (Span){0, 0}, "%s has no clause for %s",
                        file, selection.predicate);
    else
        diagnostics_add(diagnostics, SEVERITY_ERROR, NULL, (Span){0, 0},
                        "%s has no clause%s%s at line %u", file, selection.predicate ? " for " : "",
                        selection.predicate ? selection.predicate : "", selection.line);
    return found;
}

/* Whether the line is above the clause, with an error in the unread text between the two. */
static bool is_in_broken_text(unsigned line, const Clause *clause, const Program *program,
                              const Diagnostics *diagnostics)
{
    unsigned first = 0, last = line_of(program->source, clause->sentence.span.start);
    if (line >= last)
        return false;
    for (const Clause **earlier = (const Clause **)program->clauses->pdata; *earlier != clause;
         earlier++)
        first = line_of(program->source, (*earlier)->sentence.span.end - 1);
    for (unsigned i = 0; i < diagnostics->items->len; i++) {
        const Diagnostic *item = &g_array_index(diagnostics->items, Diagnostic, i);
        bool is_here = item->source && g_str_equal(item->source->name, program->source->name);
        unsigned place = is_here ? line_of(item->source, item->span.start) : 0;
        if (item->severity == SEVERITY_ERROR && place > first && place <= last)
            return true;
    }
    return false;
}

bool selection_excuse_errors(Selection selection, const Program *program, Diagnostics *diagnostics)
{
    if (diagnostics->error_count == 0)
        return false;
    g_autoptr(GPtrArray) found = find_clauses(selection, program);
    if (found->len == 0 || (selection.line && is_in_broken_text(selection.line, found->pdata[0],
                                                                program, diagnostics)))
        return false;
    for (unsigned i = 0; i < diagnostics->items->len; i++) {
        Diagnostic *item = &g_array_index(diagnostics->items, Diagnostic, i);
        item->severity = MIN(item->severity, SEVERITY_WARNING);
    }
    diagnostics->error_count = 0;
    return true;
}
