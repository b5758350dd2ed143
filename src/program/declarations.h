/* What a person promises of a predicate: `:- entry`, `:- mode`, `:- pred` and `:- trust`.
 * docs/declarations.md has their syntax. */
#pragma once

#include "program/program.h"

typedef enum DeclarationKind {
    DECLARATION_ENTRY, /* it is called so from outside, and only entries are */
    DECLARATION_PRED,  /* every call fits one such declaration; `:- mode` is a short form */
    DECLARATION_TRUST, /* a call that fits answers and behaves so */
} DeclarationKind;

/* About one argument. */
typedef struct Claim {
    Mode mode;
    Type type;
} Claim;

struct Declaration {
    DeclarationKind kind;
    const Functor *functor;
    Span span;
    Claim *call;
    Claim *success;
    Behaviour behaviour; /* the worst that it may do */
};

/* If the directive is a declaration, adds what it declares to the array and returns true.
 * What cannot be understood gets a diagnostic. */
bool declarations_read(const Program *program, const Term *directive, GPtrArray *declarations,
                       Diagnostics *diagnostics);
/* An entry from the command line; NULL, with an error, if it is malformed. */
Declaration *declaration_parse_entry(Arena *arena, const char *text, Diagnostics *diagnostics);
