/* Builds clauses as terms, and takes them apart. This is how all new code is made: one node at a
 * time with BUILD, or from Prolog text with template.h. namer.h then names the variables, and
 * printer.h writes the clause.
 *
 *     BUILD(arena, "is", next, BUILD(arena, "+", count, step))
 *
 * Terms are never changed once made, so a new one may share the parts of an old one. A new term
 * has an empty span. A variable is known by its Variable, and not by its index. */
#pragma once

#include "syntax/namer.h"
#include "syntax/term.h"

#define BUILD(arena, name, ...) \
    term_new((arena), FUNCTOR(name, G_N_ELEMENTS(((const Term *[]){__VA_ARGS__}))), __VA_ARGS__)

/* The name is only a wish, until with_variable_names makes it unique in its clause. */
static inline Term *fresh_variable(Arena *arena, const char *name)
{
    return term_new_variable(arena, name, 0);
}

static inline bool is_variable_term(const Term *term)
{
    return term->kind == TERM_VARIABLE;
}

/* Gives a new term the place in the source of the one that it stands for. */
static inline Term *placed_at(Term *term, const Term *model)
{
    term->span = model->span;
    return term;
}

/* A new term with the same arguments, which the caller may replace. */
Term *term_renamed(Arena *arena, const Term *term, const Atom *name);
/* The same with one more argument, at the position. */
Term *term_with_argument(Arena *arena, const Term *term, unsigned position, Term *argument);
/* name(First, ...), or the atom if there are no arguments. */
Term *compound_of(Arena *arena, const Atom *name, const GPtrArray *arguments);

/* Appends the operands of a chain of one operator, however it is bracketed. */
void term_flatten(Term *term, const Functor *link, GPtrArray *operands);
/* Appends the members of a list or a conjunction, at any depth. */
void term_members(Term *term, GPtrArray *members);
/* Joins one operand or more with a right-associative operator. */
Term *chain_of(Arena *arena, const Functor *link, const GPtrArray *operands);
/* `true` if there are none. */
Term *conjunction_of(Arena *arena, const GPtrArray *goals);
Term *list_of(Arena *arena, const GPtrArray *elements, Term *tail);
/* A fact if there are no goals. */
Term *clause_of(Arena *arena, Term *head, const GPtrArray *goals);

/* Of Term: the first occurrence of each variable. */
GPtrArray *term_variables(const Term *term);
/* From each Variable to the number of its occurrences. */
GHashTable *term_count_variables(const Term *term);
/* A copy with the variables replaced that the table, from Variable to Term, has. */
Term *term_substitute(Arena *arena, Term *term, GHashTable *replacements);

/* The number of its subterms, itself included. */
size_t term_size(const Term *term);

typedef bool TermTest(const Term *term);
/* Whether the test holds of the term or of any part of it. */
bool term_contains(const Term *term, TermTest *test);

/* The Name/Arity that the term is, or NULL. */
const Functor *term_indicator(const Term *term);
