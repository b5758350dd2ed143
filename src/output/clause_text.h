/* One clause, as one version of its predicate has it. */
#pragma once

#include "annotators/plan.h"

/* Whether it differs from the clause in the source. */
bool clause_text_changes(const Version *version, const Clause *clause);
/* From its first token through its full stop. */
void clause_text_write(GString *out, const Plan *plan, const Version *version,
                       const Clause *clause);
