/* Which calls are unfolded: read as the clauses of their predicate, in line. A lambda always is. So
 * is a small predicate that is handed an accumulator or has effects, because its costly part may be
 * free of them, and so become work:
 *
 *     add(X, Sum0, Sum) :- steps(X, N), Sum is Sum0 + N. */
#pragma once

#include "transform/loops/draft.h"

enum {
    MOST_UNFOLDED_CLAUSES = 4
};

/* Whether its clauses may be read in place of a call. */
bool can_unfold(const Draft *draft, const Predicate *predicate);
/* `call` is the node's goal, over the loop's variables. */
bool is_worth_unfolding(const Draft *draft, const Node *node, const Term *call);
