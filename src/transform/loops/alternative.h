/* An alternative of an iteration: a clause, or a branch of the if-then-else that ends one. This is
 * what can be told of one before its goals are read: what its head asks, where it commits, and
 * whether it ends the loop. */
#pragma once

#include "transform/loops/scope.h"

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

Alternative alternative_open(const Scope *outer, const Clause *clause, const Variant *variant);
/* Matches the head of one of the recursion's own clauses with the loop's parameters. */
void alternative_match_head(Alternative *clause);
/* Matches one argument of any other head. */
void alternative_match(Alternative *clause, const Term *pattern, const Term *value);
void alternative_match_output(Alternative *clause, unsigned argument, const Term *output);

/* Whether it belongs to the recursion itself, and makes no recursive call. */
bool alternative_ends_loop(const Alternative *alternative);
/* Bounds the loop by the opposite of one of the tests that such an alternative starts with. */
bool alternative_rule_out(const Alternative *exit);
/* Lets the guard of a clause that has no cut stand for one, if it excludes the later clauses. A
 * first reading takes that on trust, since it may hold only in the modes that are yet to be found.
 */
bool alternative_commit_at_guard(Alternative *clause);
