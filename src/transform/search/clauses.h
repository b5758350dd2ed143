/* Searches whose choices are the clauses of a predicate. Each clause becomes a predicate of its
 * own, and a generator of their numbers picks among them.
 *
 *     route(A, B) :- by_road(A, B).       route(A, B) :-
 *     route(A, B) :- by_rail(A, B).           (Clause = 1 ; Clause = 2) &*
 *                                             ( Clause == 1 -> 'route$1'(A, B) ; 'route$2'(A, B) ).
 *
 * 1. At least two of the clauses are alternatives, and each of those does real work.
 * 2. The clauses through the last that cuts stay together, before the one that picks.
 * 3. Picking costs more than a small clause does. So a recursion picks only in its first levels,
 *    in copies that count them down, and below those it runs as written. */
#pragma once

#include "transform/plan.h"
#include "transform/search/usage.h"

typedef struct ClauseSearch {
    const Predicate *predicate;
    unsigned first;           /* the number of the first clause that is shared */
    const Atom *const *names; /* by Clause.number, from `first` on */
    double cost;              /* of the cheaper of the two costliest clauses */

    /* Of a recursion; otherwise 0 and NULL. */
    unsigned depth;
    const Atom *counter; /* counts a level, or calls `plain` if none is left */
    const Atom *level;   /* the clauses before `first`, and the one that picks */
    const Atom *plain;   /* the clauses as written */
} ClauseSearch;

/* NULL if the predicate is no such search, or if it cannot be shared. */
const ClauseSearch *clause_search_find(const Planner *planner, const Usage *usage,
                                       const PredicatePlan *planned, Arena *arena);
