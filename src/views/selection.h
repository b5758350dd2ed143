/* The clauses that a graph or a report is about: those of --pred, the one of --at, or all. */
#pragma once

#include "program/program.h"

typedef struct Selection {
    const char *predicate; /* "name/arity", "name//arity" or "name"; or NULL */
    unsigned line;         /* 0 for none. A line between clauses picks the next one. */
} Selection;

static inline bool selection_is_everything(Selection selection)
{
    return !selection.predicate && selection.line == 0;
}

/* Of Clause, in the order of the text; the caller unrefs it. Asking for what the program does not
 * have adds an error. */
GPtrArray *selection_clauses(Selection selection, const Program *program, Diagnostics *diagnostics);

/* From 1. The clauses that only suspend a committed-choice process are not counted, and are never
 * selected. */
unsigned written_number(const Program *program, const Clause *clause);

/* For a buffer that is being edited: turns the errors so far into warnings, unless they are what
 * keeps the selection from being shown. Returns whether there were any to turn. */
bool selection_excuse_errors(Selection selection, const Program *program, Diagnostics *diagnostics);
