/* The clauses that choose between the versions of a predicate. Each ends with its full stop. */
#pragma once

#include "annotators/plan.h"

/* The one clause of a predicate that has an entry test. */
void choices_write_entry_test(GString *out, const Plan *plan, const PredicatePlan *predicate);
/* The first clause of a version that has a threshold. */
void choices_write_threshold(GString *out, const Plan *plan, const Version *version);
