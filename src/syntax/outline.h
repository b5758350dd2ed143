/* A text as the tokens of each clause. This needs no table of operators, and follows no directive.
 */
#pragma once

#include "syntax/atom.h"
#include "syntax/source.h"

#include <stdbool.h>

typedef enum LexemeKind {
    LEXEME_NAME,
    LEXEME_VARIABLE,
    LEXEME_NUMBER,
    LEXEME_OPEN,
    LEXEME_CLOSE,
    LEXEME_COMMA,
    LEXEME_OTHER,
} LexemeKind;

typedef struct Lexeme {
    LexemeKind kind;
    Span span;
    const Atom *name; /* NULL unless it is a name */
} Lexeme;

/* The last lexeme is the full stop. */
typedef void OutlineVisitor(const Lexeme *lexemes, unsigned count, void *context);
void outline_each_clause(const Source *source, bool comments_nest, OutlineVisitor *visit,
                         void *context);
