/* What the files of the rules share. */
#pragma once

#include "lint/lint.h"
#include "transform/search/search.h"

/* One clause being checked. */
typedef struct Subject {
    FileReport *report;
    const Plan *plan;
    const Vocabulary *vocabulary;
    GHashTable *stale; /* from stale_copies */
    const Clause *clause;
    const ClausePlan *planned; /* NULL if it has fewer than two goals */
    /* annotate wrote the file, with an algorithm, a grain and entries that are not known here. So
     * a rule reports only what would hold under any of them. */
    bool machine_written;
} Subject;

/* Whether it has graphs: it has two goals, some call reaches it, and it is not too large. */
static inline bool subject_is_analysed(const Subject *subject)
{
    return subject->planned && g_ptr_array_index(subject->planned->graphs, 0);
}

typedef void RuleCheck(const Subject *subject);
RuleCheck check_opportunity, check_near_miss, check_unsafe_annotation, check_fine_grain,
    check_stale_copy;

/* Adds a finding about a goal and, unless it is NULL, another. The caller may fill in the rest. */
Finding *report_goals(const Subject *subject, LintRule rule, const Term *goal, const Term *other,
                      const char *format, ...) G_GNUC_PRINTF(5, 6);

/* fingerprint.c. The finding has its rule and predicate. */
void finding_set_fingerprints(Finding *finding, const Subject *subject, const Term *goal,
                              const Term *other);

/* worth.c. Whether work is large enough for advice about it to be worth reading. */
bool goal_is_worth_reporting(const Plan *plan, const Node *node);
bool loop_is_worth_reporting(const Plan *plan, const Cost *cost);
bool search_is_worth_reporting(const Plan *plan, const Search *search);
