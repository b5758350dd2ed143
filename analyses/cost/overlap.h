/* Tells the clauses of a generator, which all run, from those of a case analysis, of which one
 * does.
 *
 * The determinacy analysis cannot: it says what may happen, and for a cost that is the wrong way to
 * err. A missing cut in a partition would make it exponential. */
#pragma once

#include "analyses/cost/summary.h"

/* Whether a call that the second clause answers is likely to be answered by the first as well. */
bool clauses_overlap(const Clause *first, const Clause *second, Outputs outputs);
