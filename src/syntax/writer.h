/* Writes terms as text that reads back. It uses no C stack, however deep the term.
 *
 * The writer sees terms through a view, so that it serves syntax trees and the runtime's heap. */
#pragma once

#include "syntax/operators.h"
#include "syntax/term.h"

typedef uintptr_t TermHandle;

/* The top of a term. */
typedef struct TermShape {
    TermKind kind;
    union {
        const Atom *atom;
        int64_t integer;
        double real;
        const Functor *functor;
        const char *text; /* a variable's name or a big integer's digits, until the next call */
    };
} TermShape;

typedef struct TermView {
    TermShape (*shape)(TermHandle term, void *context);
    TermHandle (*argument)(TermHandle compound, unsigned index, void *context); /* from 0 */
    void *context;
} TermView;

typedef struct WriteOptions {
    const Operators *operators;
    int priority; /* of the term's place: 1200 alone, 999 as an argument */
    bool quoted;
    bool ignore_ops;
    bool numbervars;
    bool spacing;       /* as people write source: spaces after commas and around = and weaker */
    bool spaced_sums;   /* with `spacing`: N - 1, and not N-1 */
    bool tight_lists;   /* with `spacing`: [a,b], and not [a, b] */
    unsigned max_depth; /* 0 for no limit */
} WriteOptions;

void write_viewed_term(GString *out, TermHandle term, const TermView *view,
                       const WriteOptions *options);
/* A generated variable is written as _G and its index. */
void write_term(GString *out, const Term *term, const WriteOptions *options);

/* With quotes and escapes, if it needs them. */
void write_quoted_atom(GString *out, const Atom *atom);
/* Always between that quote. */
void write_quoted_text(GString *out, const Atom *text, char quote);
/* The shortest text that reads back as the same float. */
void write_float(GString *out, double value);
