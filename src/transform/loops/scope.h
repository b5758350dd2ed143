/* A clause as an iteration reads it: what its variables stand for, and what its head asks. */
#pragma once

#include "transform/loops/draft.h"

/* One reading of a clause. */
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

/* A clause, or a branch of the if-then-else that ends one. */
typedef struct Alternative {
    Scope scope;
    GPtrArray *guard; /* of Action: so far, what the head asks */
    const Conjunction *tests;
    unsigned test_count; /* the goals of `tests` that come before it commits */
    const Conjunction *body;
    unsigned body_start;
    bool commits;
    bool is_ruled_out; /* by a list that goes on */
} Alternative;

/* The term over the loop's variables. Any that has not been met gets a new one. */
const Term *scope_instantiate(const Scope *scope, const Term *term);
/* Succeeds if the term is a variable that has not been met. */
bool scope_bind_if_new(const Scope *scope, const Term *term, const Term *value);
/* These two append Actions. */
void scope_read_cell(const Scope *scope, const Term *cell, const Parameter *list, GPtrArray *out);
void scope_store_outputs(const Scope *scope, GPtrArray *out);

Alternative alternative_open(const Scope *outer, const Clause *clause, const Variant *variant);
/* Matches the head of one of the recursion's own clauses with the loop's parameters. */
void alternative_match_head(Alternative *clause);
/* Matches one argument of any other head. */
void alternative_match(Alternative *clause, const Term *pattern, const Term *value);
void alternative_match_output(Alternative *clause, unsigned argument, const Term *output);
