/* The cost and the output sizes of a predicate, for one choice of which arguments are outputs.
 *
 * Summaries are made on demand, callees first. Modes are followed here and not taken from the
 * analysis, so that they are as good with no entry: an output is a variable that is still unbound.
 */
#pragma once

#include "analyses/cost/outcome.h"

enum {
    MOST_MEASURED_ARGUMENTS = 24
};

/* A bit for each argument. */
typedef uint32_t Outputs;

typedef struct CostSummary {
    const Predicate *predicate;
    Outputs outputs;
    unsigned slot_count; /* 0 if it has too many arguments to measure */
    CostOutcome outcome; /* it has pending calls only while a caller in its cycle is open */
    bool open;           /* its recurrence is being set up, so a call of it is pending */
    Formula *midway;     /* by slot, its inputs halfway down its recursion; NULL if not known */
} CostSummary;

typedef struct Summaries Summaries;

Summaries *summaries_new(const Analysis *analysis);
void summaries_free(Summaries *summaries);

/* Never NULL. One that is found while none is open lasts as long as the summaries. */
const CostSummary *summaries_find(Summaries *summaries, const Predicate *predicate,
                                  Outputs outputs);

static inline bool summary_makes(const CostSummary *summary, unsigned argument)
{
    return summary->outputs >> argument & 1;
}
