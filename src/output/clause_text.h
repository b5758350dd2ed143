/* One clause, as one version of its predicate has it. */
#pragma once

#include "transform/search/clauses.h"

/* Whether it differs from the clause in the source. */
bool clause_text_changes(const Version *version, const Clause *clause);
/* From its first token through its full stop. */
void clause_text_write(GString *out, const Plan *plan, const Version *version,
                       const Clause *clause);
/* The same for a predicate whose clauses are shared: under the name that the clause then has, and
 * in a recursion with the count of levels as a first argument. */
void clause_text_write_shared(GString *out, const Plan *plan, const ClauseSearch *search,
                              const Clause *clause);
