/* The last pass. The others have decided on schedules, searches and the version that each goal
 * calls; this one applies those decisions to the author's clauses.
 *
 *     fib(N, F) :- ...                    'fib$par'(N, F) :- ...
 *         fib(N1, F1),                        'fib$par'(N1, F1) &
 *         fib(N2, F2),                        'fib$par'(N2, F2),
 *         F is F1 + F2.                       F is F1 + F2.
 *
 * 1. The result is a list of edits, so that whatever does not change keeps its text. Only the goals
 *    that a schedule changes are replaced (conjunctions.h), the innermost first.
 * 2. A grammar rule whose nonterminals overlap is the exception. The lists that they pass along
 *    have no names in its text, so it is replaced by the clause that it stands for. */
#pragma once

#include "transform/new_clause.h"
#include "transform/search/clauses.h"

/* The clause as one version of its predicate has it. */
NewClause rewrite_clause(Arena *arena, const Plan *plan, const Version *version,
                         const Clause *clause);
/* The same for a predicate whose clauses are shared: under the name that the clause then has, and
 * in a recursion with the count of levels as a first argument. */
NewClause rewrite_shared_clause(Arena *arena, const Plan *plan, const ClauseSearch *search,
                                const Clause *clause);
