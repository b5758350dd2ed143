/* A clause's head and guard as steps of Prolog that never bind a variable of the caller's.
 *
 * Wherever a step needs a value, a synchronisation comes before it, unless the value is known to be
 * there: because an earlier step waited for it, or because it was ground in the call. For
 *
 *     sum([X|Xs], S0, S) :- X > 0 | ...
 *
 * with nothing known, the head is sum(A, S0, S) and the steps are
 *
 *     nonvar(A), A = [X|Xs], ground(X), X > 0
 *
 * With a ground list, the head is as written and the one step is X > 0. */
#pragma once

#include "notations/committed/processes.h"
#include "notations/committed/variable_set.h"

/* What is known of an argument, or needed of it. Each is a letter of a pattern, as in "ggv". */
typedef enum Instantiation {
    INSTANTIATION_ANY = 'v',
    INSTANTIATION_BOUND = 'b',
    INSTANTIATION_GROUND = 'g',
} Instantiation;

typedef struct GuardStep {
    Term *test; /* NULL in a synchronisation whose next step fails by itself if it is too early */
    Term *blocked; /* in a synchronisation: the goal that holds while the clause must wait */
    Term *awaited; /* and the term with the variables that it waits for */
} GuardStep;

typedef struct Guard {
    Term *head;
    GArray *steps;       /* of GuardStep */
    VariableSet *ground; /* once the clause has committed */
    unsigned kept;       /* synchronisations among the steps */
    unsigned removed;    /* those that it would need if nothing were known */
    bool races;          /* it uses var/1, and so may depend on the order of processes */
} Guard;

/* Fills in the clause's tests from its guard, which may be NULL. Returns false after an error. */
bool guard_read(Processes *processes, GuardedClause *clause, Term *guard);

/* The pattern has a letter for each argument. */
Guard *guard_compile(Arena *arena, const GuardedClause *clause, const char *pattern);
void guard_free(Guard *guard);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Guard, guard_free)

/* What no clause can be chosen without, so that the procedure may wait for it once for all. */
Instantiation guards_demand(const Procedure *procedure, unsigned argument);
