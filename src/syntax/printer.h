/* Prints a clause that has no text of its own, as a person would write it. */
#pragma once

#include "syntax/reader.h"

typedef enum ClauseLayout {
    /* A goal to a line, and a line for each operand of a new & or &*. */
    LAYOUT_GOALS,
    /* A goal to a line, for a clause that a notation stands for. An annotation is one goal. */
    LAYOUT_TRANSLATION,
    /* For a clause that only chooses what to call. The tests before -> or a cut share a line. */
    LAYOUT_DISPATCH,
    LAYOUT_ONE_LINE,
} ClauseLayout;

typedef struct ClauseStyle {
    ClauseLayout layout;
    const Source *source; /* whose line ends to use, and in which the spans below lie */
    const Operators *operators;
    /* The rest may be NULL. */
    const Sentence *indented_like; /* otherwise, the body is indented by four spaces */
    const Sentence *comments_of;   /* each goes above the first goal that came after it there */
    GArray *marks; /* of OriginMark; gains one for the head and for each goal that has a span */
} ClauseStyle;

/* Appends the clause or directive, through its full stop. Its variables must have names. */
void print_clause(GString *out, const Term *clause, const ClauseStyle *style);
