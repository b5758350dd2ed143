/* Prolog terms as they were read: trees in an arena, each node with its place in the source.
 *
 * A term may be a million levels deep on its last argument, as a list or a body is. On the other
 * arguments the reader keeps it within TERM_DEPTH_LIMIT, so a walk that loops on the last argument
 * may recurse on the rest. */
#pragma once

#include "syntax/arena.h"
#include "syntax/atom.h"
#include "syntax/source.h"

#include <stdbool.h>

enum {
    TERM_DEPTH_LIMIT = 5000
};

typedef enum TermKind {
    TERM_VARIABLE,
    TERM_ATOM,
    TERM_INTEGER,
    TERM_BIG_INTEGER, /* does not fit in 64 bits */
    TERM_FLOAT,
    TERM_STRING,  /* SWI-Prolog's string */
    TERM_FOREIGN, /* a ground constant of SWI-Prolog's alone, such as a rational or f() */
    TERM_COMPOUND,
} TermKind;

/* All occurrences of a variable in a clause point to one of these. */
typedef struct Variable {
    const char *name; /* NULL for "_" and for a generated variable */
    unsigned index;   /* from 0, in order of first occurrence in the clause */
} Variable;

typedef struct Term Term;
struct Term {
    TermKind kind;
    bool parenthesised;
    bool quoted; /* a list that was written as text, which some systems read as a string */
    Span span;   /* with its parentheses, if it has any */
    union {
        const Variable *variable;
        const Atom *atom; /* also the text of a string or of a foreign constant */
        int64_t integer;
        const char *digits; /* of a big integer: decimal, with a sign if negative */
        double real;
        struct {
            const Functor *functor;
            Term **args;
        };
    };
};

Term *term_new_variable(Arena *arena, const char *name, unsigned index);
/* Makes the next variable of a clause, and appends it to the clause's array of them. */
Term *term_add_variable(Arena *arena, const char *name, GPtrArray *variables);
Term *term_new_atom(Arena *arena, const Atom *atom);
/* An atom, a string or a foreign constant. */
Term *term_new_text(Arena *arena, TermKind kind, const Atom *text);
Term *term_new_integer(Arena *arena, int64_t value);
Term *term_new_float(Arena *arena, double value);
/* Takes one Term * for each argument. Arity 0 gives the atom. */
Term *term_new(Arena *arena, const Functor *functor, ...);
/* The same from an array, which is copied. With NULL, the caller fills the arguments in. */
Term *term_new_compound(Arena *arena, const Functor *functor, Term *const *args);

/* The name and arity of an atom or a compound; NULL for any other term. */
const Functor *term_functor(const Term *term);

static inline bool term_is(const Term *term, const Functor *functor)
{
    return term->kind == TERM_COMPOUND && term->functor == functor;
}

static inline bool term_is_atom(const Term *term, const Atom *atom)
{
    return term->kind == TERM_ATOM && term->atom == atom;
}

static inline bool term_is_callable(const Term *term)
{
    return term->kind == TERM_ATOM || term->kind == TERM_COMPOUND;
}

static inline unsigned term_arity(const Term *term)
{
    return term->kind == TERM_COMPOUND ? term->functor->arity : 0;
}

/* `A ; B` or `A | B`. */
bool term_is_or(const Term *term);
/* `A -> B` or `A *-> B`. */
bool term_is_if_then(const Term *term);
/* The goal of `m:n:Goal`. A module that is not an atom stays. */
const Term *term_without_modules(const Term *term);

/* The same shape and constants, with variables compared by index. */
bool term_equal(const Term *left, const Term *right);

/* Whether both are the same variable. */
static inline bool term_is_same_variable(const Term *left, const Term *right)
{
    return left->kind == TERM_VARIABLE && term_equal(left, right);
}

/* Visits each occurrence of a variable, from left to right. */
typedef void VariableVisitor(const Term *occurrence, void *context);
void term_each_variable(const Term *term, VariableVisitor *visit, void *context);
/* How often a variable, given by any of its occurrences, is in the term. */
unsigned term_count_variable(const Term *term, const Term *variable);
