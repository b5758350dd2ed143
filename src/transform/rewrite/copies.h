/* Copies of a whole predicate under other names. Each function appends to an array of ClauseGroup.
 */
#pragma once

#include "transform/new_clause.h"
#include "transform/search/clauses.h"

/* A special or a sequential version, such as 'fib$par' or 'fib$seq', with its threshold. */
void copies_add_version(GPtrArray *groups, Arena *arena, const Plan *plan, const Version *version);
/* For a recursion whose clauses are shared: 'walk$level', and a predicate for each such clause. */
void copies_add_shared_levels(GPtrArray *groups, Arena *arena, const Plan *plan,
                              const ClauseSearch *search);
