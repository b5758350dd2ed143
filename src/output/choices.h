/* The clauses that choose between the versions of a predicate. Each ends with its full stop. */
#pragma once

#include "transform/search/clauses.h"

/* The one clause of a predicate that has an entry test. */
void choices_write_entry_test(GString *out, const Plan *plan, const PredicatePlan *predicate);
/* The first clause of a version that has a threshold. */
void choices_write_threshold(GString *out, const Plan *plan, const Version *version);

/* For a predicate whose clauses are shared: the clause that picks among them. A recursion also has
 * one that starts the count of levels, and one that counts. */
void choices_write_picker(GString *out, const Plan *plan, const ClauseSearch *search);
void choices_write_first_level(GString *out, const Plan *plan, const ClauseSearch *search);
void choices_write_counter(GString *out, const Plan *plan, const ClauseSearch *search);
