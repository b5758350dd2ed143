/* Writes a translated clause as a person would: a goal to a line, and a name for each variable. */
#pragma once

#include "syntax/operators.h"
#include "syntax/term.h"

typedef struct Typesetter {
    GString *out;
    GArray *marks; /* of OriginMark; it gains one for the head and for each goal that has a span */
    const Operators *operators;
    const char *newline;
} Typesetter;

/* The text ends with the full stop. */
void typeset_clause(const Typesetter *text, Term *clause);
