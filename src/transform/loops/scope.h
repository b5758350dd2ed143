/* One reading of a clause within an iteration: what each of its variables stands for. */
#pragma once

#include "transform/loops/draft.h"

typedef struct Scope {
    Draft *draft;
    const Clause *clause;
    const Variant *variant; /* NULL for all that are reached */
    const GPtrArray *graphs;
    const Term **values; /* by Variable.index; NULL until it is met */
    unsigned depth;      /* of unfolding; 0 in the recursion itself */
    /* By argument: the unbound variable that it is to be unified with, or NULL. Nothing else can
     * see that variable, so this waits until the clause has run. */
    const Term **outputs;
} Scope;

/* For Scope.values, with no variable met yet. */
const Term **scope_new_values(const Draft *draft, const Clause *clause);
/* The term over the loop's variables. Any that has not been met gets a new one. */
const Term *scope_instantiate(const Scope *scope, const Term *term);
/* Succeeds if the term is a variable that has not been met. */
bool scope_bind_if_new(const Scope *scope, const Term *term, const Term *value);
/* These three append Actions. */
void scope_read_match(const Scope *scope, const Term *pattern, const Term *value, GPtrArray *out);
void scope_read_cell(const Scope *scope, const Term *cell, const Parameter *list, GPtrArray *out);
void scope_store_outputs(const Scope *scope, GPtrArray *out);

/* The place of the goal that is, or holds, a recursive call; the goal count if there is none. */
unsigned scope_find_recursion(const Scope *scope, const Conjunction *goals);
