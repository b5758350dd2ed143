/* The inside of an analysis, shared by the files of this folder. */
#pragma once

#include "analyses/interpreter.h"

/* A variant, or a directive, with what the worklist needs. */
typedef struct VariantRecord {
    Variant variant;
    const Clause *directive;
    struct VariantRecord *older; /* the previous variant of its predicate */
    GHashTable *callers;         /* the records that have used its answer */
    GPtrArray *caller_order;
    GPtrArray *callees; /* the records that its latest evaluation called */
    bool queued;
    bool builds_goals; /* its latest evaluation ran a goal that could name any predicate */
} VariantRecord;

/* What may happen in a goal's continuation. */
typedef enum LaterEvent {
    LATER_SEES_ORDER, /* something that can tell the order of its answers */
    LATER_WRITES,     /* a change of state, before it is asked for another answer */
    LATER_RETURNS,    /* a return to a caller that cannot be seen, likewise */
    LATER_EVENT_COUNT
} LaterEvent;

/* All that is kept about one predicate. */
typedef struct Summary {
    GHashTable *by_call; /* from each pattern that was asked for, to the record that covers it */
    VariantRecord *newest;
    unsigned variant_count;
    GPtrArray *reached;      /* of Variant */
    GPtrArray *declarations; /* of Declaration; NULL if it has none */
    Positions called;        /* the arguments that it may call as closures */
    Positions open_in_facts; /* those that may not be ground in a fact that is asserted */
    bool is_entry;
    bool called_unseen; /* through a closure, or by a goal that is built at run time */
    bool followed_by[LATER_EVENT_COUNT];
    unsigned expected_effects; /* of Effect; see expectation.c */
    bool is_expected_to_compute;
    unsigned effects_given_facts; /* of Effect */
} Summary;

struct Analysis {
    const Program *program;
    bool assume_total;
    bool any_order;
    bool open;     /* no entries are declared, so any predicate may be called in any way */
    bool unstable; /* see mutation.c */
    bool settled;  /* the fixpoint from the entries has been found */
    bool event_found[LATER_EVENT_COUNT];
    unsigned entry_count; /* of predicates */
    Arena *arena;
    Summary *summaries;  /* by Predicate.id */
    GHashTable *layouts; /* by clause */
    GPtrArray *records;
    GPtrArray *worklist;
    GPtrArray *outdated; /* records to put on the worklist once it is empty */
    unsigned depth;      /* of nested evaluations */
    size_t work;         /* goals evaluated so far */
    size_t budget;       /* past this much work, new variants are vague */
};

static inline Summary *summary_of(const Analysis *analysis, const Predicate *predicate)
{
    return &analysis->summaries[predicate->id];
}

/* fixpoint.c */

/* The variant that covers the call, as far as it is known yet. The caller, if there is one, will be
 * evaluated again whenever that changes. */
const Variant *fixpoint_call(Analysis *analysis, VariantRecord *caller, const Predicate *predicate,
                             const Pattern *call);
/* The same for a call through a closure, which the call graph does not show. */
const Variant *fixpoint_call_closure(Analysis *analysis, VariantRecord *caller,
                                     const Predicate *predicate, const Pattern *call);
/* The same for a call from outside, which is given a variant of its very own. */
VariantRecord *fixpoint_add_entry(Analysis *analysis, const Predicate *predicate,
                                  const Pattern *call);
VariantRecord *fixpoint_add_directive(Analysis *analysis, const Clause *directive);
void fixpoint_solve(Analysis *analysis);
void fixpoint_note_built_goal(VariantRecord *caller);
/* A fact may be asserted that is not ground in these arguments. */
void fixpoint_note_fact(Analysis *analysis, const Predicate *predicate, Positions open);
void fixpoint_note_unstable(Analysis *analysis);
const Layout *fixpoint_layout(Analysis *analysis, const Clause *clause);
/* Runs each of the predicate's clauses. The caller may be NULL. */
Run *fixpoint_run_clauses(Analysis *analysis, Arena *arena, VariantRecord *caller,
                          const Variant *variant);
/* Of those runs together. */
Outcome fixpoint_outcome(Arena *arena, const Run *runs, const Variant *variant);
void record_free(void *pointer);

/* analysis.c. The facts of a clause under a variant or, given NULL, joined over all that are
 * reached. NULL if the clause is never entered, or is too large. */
const GoalFacts *analysis_goal_facts(Analysis *analysis, Arena *arena, const Clause *clause,
                                     const Variant *variant);

/* higher_order.c */

/* Fills in Summary.called. */
void higher_order_find(Analysis *analysis);
/* Whether closures are followed in the clause: they are where every name means what it does in the
 * main text, and in the models of library predicates, which only pass closures on. */
bool higher_order_applies(const Analysis *analysis, const Clause *clause);
/* The arguments of a goal, and the variables of a clause, that may end up being called. */
Positions higher_order_arguments(const Analysis *analysis, const Goal *goal);
VarSet higher_order_variables(const Analysis *analysis, const Clause *clause);

/* mutation.c */

/* Whether the program may change terms in a way that backtracking does not undo. */
bool mutation_may_last(const Program *program);
/* Those of the variables that may hold a compound term. */
VarSet mutation_targets(const State *state, VarSet variables);
/* Notes a builtin or unknown goal that mutates. The state is NULL if nothing is known. */
void mutation_note(const Run *run, const Goal *goal, const State *state);
const State *mutation_before_goal(const Run *run, const State *state);
const State *mutation_after_goal(const Run *run, const State *state, unsigned effects);

/* determinacy.c. Each takes the runs of a predicate's clauses, in order. */
bool clauses_may_fail(const Run *runs, unsigned count, const Pattern *call);
bool clauses_may_repeat(const Run *runs, unsigned count, const Pattern *call);
/* Of the first. See analysis_guard_length. */
unsigned clauses_guard_length(const Run *runs, unsigned count, const Pattern *call);

/* Whether two of the clauses answer every such call. */
bool clauses_surely_repeat(const Run *runs, unsigned count, const Pattern *call);

/* termination.c. Whether the predicate's own recursion surely ends, if its other goals do. */
bool recursion_ends(const Predicate *predicate, const Pattern *call);

/* trust.c */

/* The declaration to believe about such a call; or NULL. */
const Declaration *trust_find(const Analysis *analysis, const Predicate *predicate,
                              const Pattern *call);
Behaviour trust_behaviour(const Declaration *trust, Behaviour found);
void trust_check_declarations(Analysis *analysis, Diagnostics *diagnostics);

/* expectation.c */

/* Fills in the summaries. */
void expectations_find(Analysis *analysis);
/* Of Effect: those on the goal's normal path. */
unsigned expected_effects(const Analysis *analysis, const Goal *goal);
/* Whether it has work to do apart from making text. */
bool is_expected_to_compute(const Analysis *analysis, const Goal *goal);
/* Of Effect: all that it may have, so long as no Predicate.table_of_facts has gained a rule. */
unsigned effects_given_facts(const Analysis *analysis, const Goal *goal);

/* continuations.c. For each goal of the clause, whether the event may come from its start onwards.
 */
const bool *event_from_each_goal(Analysis *analysis, LaterEvent event, Arena *arena,
                                 const Clause *clause, const GoalFacts *goal_facts);
