/* The inside of an analysis, shared by the files of this folder. */
#pragma once

#include "analyses/interpreter.h"

/* A variant, or a directive, with what the worklist needs. */
typedef struct Record {
    Variant variant;
    const Clause *directive;
    GHashTable *callers; /* the records that have used its answer */
    GPtrArray *caller_order;
    GPtrArray *callees; /* the records that its latest evaluation called */
    bool queued;
    bool builds_goals; /* its latest evaluation ran a goal that could name any predicate */
} Record;

/* All that is kept about one predicate. */
typedef struct Summary {
    GHashTable *by_call; /* from each pattern that was asked for, to the record that covers it */
    unsigned variant_count;
    GPtrArray *reached;      /* of Variant */
    GPtrArray *declarations; /* of Declaration; NULL if it has none */
    bool order_seen;         /* the program can tell the order of its answers */
} Summary;

struct Analysis {
    const Program *program;
    bool assume_total;
    bool any_order;
    bool open; /* no entries are declared, so every predicate is one */
    Arena *arena;
    Summary *summaries;  /* by Predicate.id */
    GHashTable *layouts; /* by clause */
    GPtrArray *records;
    GPtrArray *worklist;
    unsigned depth; /* of nested evaluations */
    size_t work;    /* goals evaluated so far */
    size_t budget;  /* past this much work, new variants are vague */
};

static inline Summary *summary_of(const Analysis *analysis, const Predicate *predicate)
{
    return &analysis->summaries[predicate->id];
}

/* fixpoint.c */

/* The variant that covers the call, as far as it is known yet. The caller, if there is one, will be
 * evaluated again whenever that changes. */
const Variant *fixpoint_call(Analysis *analysis, Record *caller, const Predicate *predicate,
                             const Pattern *call);
/* The same for a call from outside, which is given a variant of its very own. */
Record *fixpoint_add_entry(Analysis *analysis, const Predicate *predicate, const Pattern *call);
Record *fixpoint_add_directive(Analysis *analysis, const Clause *directive);
void fixpoint_solve(Analysis *analysis);
void fixpoint_note_built_goal(Record *caller);
const Layout *fixpoint_layout(Analysis *analysis, const Clause *clause);
void record_free(void *record);

/* analysis.c. The steps of a clause under a variant or, given NULL, joined over all that are
 * reached. NULL if the clause is never entered, or is too large. */
const Step *analysis_steps(Analysis *analysis, Arena *arena, const Clause *clause,
                           const Variant *variant);

/* determinacy.c. Each takes the runs of a predicate's clauses, in order. */
bool clauses_may_fail(const Run *runs, unsigned count, const Pattern *call);
bool clauses_may_repeat(const Run *runs, unsigned count, const Pattern *call);

/* termination.c. Whether the predicate's own recursion surely ends, if its other goals do. */
bool recursion_ends(const Predicate *predicate, const Pattern *call);

/* trust.c */

/* The declaration to believe about such a call; or NULL. */
const Declaration *trust_find(const Analysis *analysis, const Predicate *predicate,
                              const Pattern *call);
Behaviour trust_behaviour(const Declaration *trust, Behaviour found);
void trust_check_declarations(const Analysis *analysis, Diagnostics *diagnostics);

/* answer_order.c */
void answer_order_find(Analysis *analysis);
/* For each goal of the clause, whether the order of answers from its start onwards can be seen. */
bool *answer_order_in_clause(const Analysis *analysis, Arena *arena, const Clause *clause,
                             const Step *steps);
