/* Writes a translated clause as a person would: a goal to a line, and a name for each variable. */
#pragma once

#include "syntax/operators.h"
#include "syntax/term.h"

typedef struct ClauseText {
    GString *out;
    GArray *marks; /* of OriginMark; it gains one for the head and for each goal that has a span */
    const Operators *operators;
    const char *newline;
} ClauseText;

/* The text ends with the full stop. */
void clause_text_write(const ClauseText *text, Term *clause);
