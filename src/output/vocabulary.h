/* The names that annotations are written with, and which of them a program leaves free.
 *
 * A name is taken if the program mentions it other than as an annotation: it defines a predicate
 * or another operator with it, or has it in its data, where a new operator could change how a term
 * is read or printed. */
#pragma once

#include "program/builtins.h"
#include "program/program.h"
#include "syntax/annotations.h"

#define FORM_PREFIX "par_"

/* Each role has a general operator. All but the search have one for deterministic goals too. */
enum {
    WORD_COUNT = ROLE_NONE + ROLE_SEARCH
};

/* What a program does with one operator. */
typedef struct Word {
    const Functor *functor;
    AnnotationRole role;
    bool deterministic;
    unsigned annotations;      /* that are written with it */
    unsigned other_mentions;   /* apart from those, and from the two directives below */
    const Clause *declaration; /* the directive that declares it as annotated source does */
    const Clause *withdrawal;  /* and the one after that which withdraws it */
    bool usable;
} Word;

/* What a program does with the name of one par_ form. */
typedef struct LibraryWord {
    const ParallelForm *form;
    const Atom *name;
    unsigned annotations;
    unsigned other_mentions;
} LibraryWord;

typedef struct Vocabulary {
    const Program *program;
    Word words[WORD_COUNT];
    LibraryWord library_words[PARALLEL_FORM_COUNT];
    bool annotated; /* the program already holds some annotation */
    bool indep_usable;
} Vocabulary;

/* Whether it is :- ampersand:borrow(...), which belongs to the frame. */
bool is_borrowing(const Clause *directive);
void vocabulary_survey(Vocabulary *vocabulary, const Program *program);
bool vocabulary_allows(const Vocabulary *vocabulary, AnnotationRole role, bool deterministic);
/* Whether a call of this library predicate, such as forall/2, may be given its par_ form. */
bool vocabulary_allows_form(const Vocabulary *vocabulary, const Functor *plain);
/* Whether the functor is a par_ form, and not one of the program's own predicates. */
bool vocabulary_is_form(const Vocabulary *vocabulary, const Functor *functor);
/* Whether the goal or closure calls this argument of its own. */
bool calls_argument(const Program *program, const Term *closure, unsigned argument);
/* The set of the clause's terms that call a par_ form, as goals, as closures or within lambdas. It
 * also has the searches, and the annotations within lambdas. The caller unrefs it. */
GHashTable *vocabulary_forms_in(const Vocabulary *vocabulary, const Clause *clause);
/* The role of a goal, unless it calls the program's own predicate of that name. */
AnnotationRole vocabulary_role(const Vocabulary *vocabulary, const Term *goal);
