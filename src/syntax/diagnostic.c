/* Collects messages, and prints each under the line that it is about. */
#include "syntax/diagnostic.h"

#include "syntax/characters.h"

enum {
    CONTEXT_BYTES = 120 /* of a long line, this much is shown on each side of the caret */
};

static const char *const severity_names[] = {
    [SEVERITY_NOTE] = "note",
    [SEVERITY_WARNING] = "warning",
    [SEVERITY_ERROR] = "error",
};

const char *severity_name(Severity severity)
{
    return severity_names[severity];
}

static void clear_diagnostic(void *diagnostic)
{
    g_free(((Diagnostic *)diagnostic)->message);
}

Diagnostics *diagnostics_new(void)
{
    Diagnostics *diagnostics = g_new0(Diagnostics, 1);
    diagnostics->items = g_array_new(false, false, sizeof(Diagnostic));
    g_array_set_clear_func(diagnostics->items, clear_diagnostic);
    return diagnostics;
}

void diagnostics_free(Diagnostics *diagnostics)
{
    if (!diagnostics)
        return;
    g_array_unref(diagnostics->items);
    g_free(diagnostics);
}

void diagnostics_add(Diagnostics *diagnostics, Severity severity, const Source *source, Span span,
                     const char *format, ...)
{
    va_list args;
    va_start(args, format);
    if (source) {
        source_origin(source, &span.end);
        source = source_origin(source, &span.start);
        span.end = MAX(span.start, span.end);
    }
    Diagnostic diagnostic = {severity, source, span, g_strdup_vprintf(format, args)};
    va_end(args);
    g_array_append_val(diagnostics->items, diagnostic);
    diagnostics->error_count += severity == SEVERITY_ERROR;
}

/* Control characters become '?', so that a file cannot command the terminal. */
static void append_printable(GString *out, const char *text, const char *end)
{
    while (text < end) {
        gunichar character = character_next(&text, end);
        bool hidden = character == NOT_A_CHARACTER || g_unichar_iscntrl(character);
        g_string_append_unichar(out, hidden && character != '\t' ? '?' : character);
    }
}

static void append_blanks_as_wide_as(GString *out, const char *text, const char *end)
{
    while (text < end) {
        gunichar character = character_next(&text, end);
        if (character == '\t')
            g_string_append_c(out, '\t');
        else if (character == NOT_A_CHARACTER || !g_unichar_ismark(character))
            g_string_append(out, g_unichar_iswide(character) ? "  " : " ");
    }
}

void diagnostic_write_excerpt(GString *out, const Source *source, uint32_t offset)
{
    Span line = source_line_at(source, offset);
    const char *start = source->text + line.start, *end = source->text + line.end;
    const char *caret = source->text + MIN(offset, line.end);
    const char *from = caret - MIN(caret - start, CONTEXT_BYTES);
    const char *to = caret + MIN(end - caret, CONTEXT_BYTES);
    while (from < caret && !byte_starts_character(*from))
        from++;
    while (to < end && !byte_starts_character(*to))
        to++;

    g_string_append(out, from > start ? "    ..." : "    ");
    append_printable(out, from, to);
    g_string_append(out, to < end ? "...\n" : "\n");
    g_string_append(out, from > start ? "       " : "    ");
    append_blanks_as_wide_as(out, from, caret);
    g_string_append(out, "^\n");
}

void diagnostic_write(GString *out, const Diagnostic *diagnostic)
{
    const Source *source = diagnostic->source;
    if (source) {
        Position position = source_position(source, diagnostic->span.start);
        append_printable(out, source->name, strchr(source->name, '\0'));
        g_string_append_printf(out, ":%u:%u: ", position.line, position.column);
    }
    g_string_append_printf(out, "%s: ", severity_names[diagnostic->severity]);
    append_printable(out, diagnostic->message, strchr(diagnostic->message, '\0'));
    g_string_append_c(out, '\n');
    if (source)
        diagnostic_write_excerpt(out, source, diagnostic->span.start);
}

void diagnostics_flush(Diagnostics *diagnostics, FILE *stream)
{
    g_autoptr(GString) out = g_string_new(NULL);
    for (unsigned i = 0; i < diagnostics->items->len; i++)
        diagnostic_write(out, &g_array_index(diagnostics->items, Diagnostic, i));
    fputs(out->str, stream);
    g_array_set_size(diagnostics->items, 0);
}

void diagnostics_move(Diagnostics *to, Diagnostics *from, Severity at_most)
{
    for (unsigned i = 0; i < from->items->len; i++) {
        const Diagnostic *item = &g_array_index(from->items, Diagnostic, i);
        diagnostics_add(to, MIN(item->severity, at_most), item->source, item->span, "%s",
                        item->message);
    }
    g_array_set_size(from->items, 0);
    from->error_count = 0;
}
