/* Moves a search down into its generator. Where another worker must run the generator again from
 * its start, and that costs as much as the work, sharing gains nothing. But the generator's own
 * first choice is cheap to repeat. So a copy of the generator takes the work along:
 *
 *     order(Items, List) &* check(List)
 *
 * becomes
 *
 *     'order$then'(order(Items, List), check(List))
 *
 *     'order$then'(order([], []), Work) :-
 *         call(Work).
 *     'order$then'(order(Items, [Item|Rest]), Work) :-
 *         pick(Item, Items, Others) &*
 *         call((order(Others, Rest), Work)).
 *
 * The new goal has just the variables of the old ones, so bagof/3 groups its answers as before. */
#pragma once

#include "transform/new_clause.h"
#include "transform/plan.h"

typedef struct Descent {
    const Predicate *predicate; /* the generator */
    const Atom *name;
    const Term *const *clauses; /* by Clause.number of their origin */
} Descent;

/* `choices` has, by Clause.number, the goal of the body after which to share the rest; or NULL. */
const Descent *descent_new(const Program *program, const Predicate *predicate,
                           const Goal *const *choices, Arena *arena);
/* Appends the copy to an array of ClauseGroup. */
void descent_add_copy(GPtrArray *groups, const Descent *descent);
