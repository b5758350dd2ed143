/* The Prolog clauses of a committed-choice program.
 *
 * To commit is to cut. A version that may have to wait ends with a clause that finds the variables
 * that are in the way, and hands its goal to '$wait'/2 of runtime/library/processes.pl:
 *
 *     show(Total) :- integer(Total), !, writeln(Total).
 *     show(Total) :- ( var(Total) -> Wait = Total ; Wait = [] ), '$wait'([Wait], show(Total)).
 *
 * The first version of a procedure to be needed has its name; others are named as in 'fib$gv'. */
#pragma once

#include "notations/committed/ordering.h"
#include "notations/committed/serialised.h"

typedef struct Coroutines Coroutines;

Coroutines *coroutines_new(const Processes *processes);
void coroutines_free(Coroutines *coroutines);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Coroutines, coroutines_free)

/* The pattern is as for versions_get. */
void coroutines_add_entry(Coroutines *coroutines, const Procedure *procedure, const char *pattern);
/* Makes the clauses of the entries, and of all that they call. */
void coroutines_translate(Coroutines *coroutines);
/* The first procedure with a needed version that is not sequential, or NULL. */
const Procedure *coroutines_first_waiter(const Coroutines *coroutines);
/* Writes the procedure's clauses to the transcript. Returns false if no entry needs it. */
bool coroutines_write(Coroutines *coroutines, const Procedure *procedure);
/* Gives the finished translation what serialised_clause_at finds in it. */
void coroutines_annex(const Coroutines *coroutines, Source *translation);
