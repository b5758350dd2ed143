/* Messages about a source. They are data until printed. */
#pragma once

#include "syntax/source.h"

#include <stdio.h>

typedef enum Severity {
    SEVERITY_NOTE,
    SEVERITY_WARNING,
    SEVERITY_ERROR,
} Severity;

typedef struct Diagnostic {
    Severity severity;
    const Source *source; /* must outlive the diagnostic; NULL if it is about no place */
    Span span;
    char *message;
} Diagnostic;

typedef struct Diagnostics {
    GArray *items; /* of Diagnostic, in the order they were added */
    unsigned error_count;
} Diagnostics;

Diagnostics *diagnostics_new(void);
void diagnostics_free(Diagnostics *diagnostics);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Diagnostics, diagnostics_free)

void diagnostics_add(Diagnostics *diagnostics, Severity severity, const Source *source, Span span,
                     const char *format, ...) G_GNUC_PRINTF(5, 6);

/* Moves them all, each made no more severe than `at_most`. */
void diagnostics_move(Diagnostics *to, Diagnostics *from, Severity at_most);

/* Prints each as "file:line:column: severity: text" with the line and a caret, and forgets it.
 * The error count stays. */
void diagnostics_flush(Diagnostics *diagnostics, FILE *stream);

/* The same for one, as text; and its line and caret alone. */
void diagnostic_write(GString *out, const Diagnostic *diagnostic);
void diagnostic_write_excerpt(GString *out, const Source *source, uint32_t offset);
/* "note", "warning" or "error". */
const char *severity_name(Severity severity);
