/* Decides which code is compiled to wake frozen goals.
 *
 * Such code is slower: it checks for woken goals after each binding, before a test or a cut can act
 * on it. A program that never freezes should have none. But a clause that is already running cannot
 * be compiled again, so the need must be foreseen. In
 *
 *     main :- consult(lazy), never(X), ( X = 1 -> write(bound) ; write(refused) ).
 *
 * never/1 may freeze X, and main/0 is running by the time that its text is read.
 *
 * 1. Once a term that names freeze is loaded or read, or a goal is frozen, all code is compiled
 *    again, with the checks. Text such as 'freeze(X, G)' names it too, since it can be parsed.
 * 2. Until then, a predicate has them if it may be running at that moment: if it names a predicate
 *    that loads a file, directly or through other predicates.
 * 3. In a program that calls a variable as a goal, reading a term counts as loading a file.
 *
 * That leaves a program that spells the name from pieces, as with atom_concat/3. In its clauses
 * that were running at the first freeze, a goal wakes only at the next call. */
#pragma once

#include "runtime/machine/predicate.h"

/* Call with each term that is made from text. Returns false if the machine must first get its turn.
 */
bool wakes_note_term(Machine *machine, const Term *term);
/* Call with each rule of the program. */
void wakes_note_rule(RuntimePredicate *predicate, const Term *body);

/* From now on all code wakes goals. Only the main machine may call it. */
void wakes_require(Machine *machine);

/* Whether the code of these clauses, of StaticClause, must wake goals. Hold the predicates' lock.
 */
bool wakes_are_needed(const GPtrArray *clauses, Owner owner);
