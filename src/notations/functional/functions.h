/* What a file says of its functions, and the expansion of terms that apply them. */
#pragma once

#include "notations/transcript.h"

/* What is declared of a name with its number of arguments, the result not counted. */
typedef struct Function {
    unsigned result; /* its position among the predicate's arguments, from 0 */
    bool evaluable;  /* it is applied without ~ */
    bool real;       /* it has one value at most */
} Function;

typedef struct Functions {
    Transcript *transcript;
    Arena *arena;
    bool enabled;         /* the functional package has been asked for */
    bool suspends;        /* and the lazy one */
    bool arithmetic;      /* fun_eval arith(true) */
    GHashTable *declared; /* from Functor to Function */
    GHashTable *lazy;     /* the Functors of lazy predicates */
    GHashTable *defined;  /* the Functors of the predicates that the file has clauses for */
    GPtrArray *lifted;    /* of Term: a clause for each abstraction */
    const Term *sentence; /* the one being translated */
    bool commits;         /* it is a clause of a real function */
    unsigned depth;
} Functions;

/* functions.c */

void functions_init(Functions *functions, Transcript *transcript);
void functions_clear(Functions *functions);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Functions, functions_clear)

/* Made if need be. */
Function *functions_get(Functions *functions, const Functor *functor);
/* Obeys fun_eval, fun_return, funct or lazy. Returns false for any other directive. */
bool functions_declare(Functions *functions, Term *directive);
/* The name under which a lazy predicate has its clauses. */
Term *functions_eager_form(const Functions *functions, const Term *goal);

/* expressions.c. Each appends to `goals` what must run before its result may be used. */

/* The term with a variable in place of each application. */
Term *expand_value(Functions *functions, Term *term, GPtrArray *goals);
/* The same, but the term's own functor is not applied. */
Term *expand_arguments(Functions *functions, Term *term, GPtrArray *goals);
void expand_body(Functions *functions, Term *body, GPtrArray *goals);
/* The clause for `Head := Value :- Body`. The body may be NULL. */
Term *expand_definition(Functions *functions, Term *head, Term *value, Term *body);
/* The clause for `Head :- Body`. The body may be NULL. */
Term *expand_rule(Functions *functions, Term *head, Term *body);

/* exclusive.c. The clause is that of the sentence at the index, and is replaced by one that also
 * stands for some of those after it. Returns how many. */
unsigned join_exclusive_clauses(Functions *functions, unsigned index, Term **clause);

/* The parts of a clause. The value is NULL unless it defines a function, the body in a fact. */
typedef struct ClauseParts {
    Term *head;
    Term *value;
    Term *body;
} ClauseParts;

static inline ClauseParts clause_parts(Term *clause)
{
    bool is_rule = term_is(clause, FUNCTOR(":-", 2));
    ClauseParts parts = {is_rule ? clause->args[0] : clause, NULL,
                         is_rule ? clause->args[1] : NULL};
    if (term_is(parts.head, FUNCTOR(":=", 2))) {
        parts.value = parts.head->args[1];
        parts.head = parts.head->args[0];
    }
    return parts;
}

/* The position of the ~ that stands for the result in f(~, X); the arity if there is none. */
static inline unsigned result_mark(const Term *term)
{
    unsigned position = 0;
    while (position < term_arity(term) && !term_is_atom(term->args[position], ATOM("~")))
        position++;
    return position;
}
