/* Chooses the names of new variables and of generated predicates. A name is the one wished for if
 * that is free, and otherwise gets the first number that makes it so: Work, Work1, Work2. */
#pragma once

#include "syntax/reader.h"

/* A scope in which no name is given twice. Its names are atoms, so they outlive it. */
typedef struct Namer Namer;

/* Whether a name is in use outside the namer, as in the program's text. */
typedef bool NameTest(const Atom *name, const void *context);

/* The test may be NULL. */
Namer *namer_new(NameTest *is_in_use, const void *context);
/* For new variables of a clause that keeps its own. */
Namer *namer_for_sentence(const Sentence *sentence);
void namer_free(Namer *namer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Namer, namer_free)

/* Takes just this name. Returns whether it was free. */
bool namer_claim(Namer *namer, const Atom *name);
/* Takes the stem with a number, from `first` up: H1, H2. */
const Atom *namer_numbered(Namer *namer, const char *stem, unsigned first);
/* Takes the wish if it is free, and otherwise the wish with a number, from `first` up. */
const Atom *namer_fresh(Namer *namer, const char *wish, unsigned first);
/* For predicates, which are numbered from 2. Takes the stem followed by the ending if that is free,
 * and otherwise puts the separator and a number between them: 'sum$loop_3', 'sum$loop2_3'. */
const Atom *namer_predicate(Namer *namer, const char *stem, const char *separator,
                            const char *ending);
/* Takes the next name in the series of this one: Middle gives Middle1, and S1 gives S2. */
const Atom *namer_successor(Namer *namer, const char *name);

/* A, B, ..., Z, A1, B1 and so on, from 0. It lasts for ever. */
const char *lettered_name(unsigned number);
/* 'name$suffix' */
const Atom *generated_name(const Atom *name, const char *suffix);

typedef enum NamingRule {
    /* For a clause that stands for one of the author's. Every wish is kept for the first variable
     * that has it, and a second S1 becomes S11. */
    NAMES_AS_WISHED,
    /* For a clause that gathers goals from several others, and that SWI-Prolog must load without a
     * warning. _Sum becomes Sum, a second S1 becomes S2, and a variable that stands alone in each
     * branch of a disjunction counts as occurring once. */
    NAMES_TIDIED,
} NamingRule;

/* A copy in which each variable has a name of its own, or `_` if it occurs once. */
Term *with_variable_names(Arena *arena, const Term *clause, NamingRule rule);
