/* Turns the schedule and the searches of a conjunction into a term, with fresh variables for the
 * handles and for the variables that a schedule renames.
 *
 *     p(X), q(Y), r(X)        becomes        q(Y) &> H1, p(X), r(X), H1 <&
 *
 * The new terms have empty spans, and so can be told from the author's goals within them. */
#pragma once

#include "transform/new_clause.h"
#include "transform/search/search.h"

typedef struct Rewriter Rewriter;

/* For one clause. The terms that it returns are in the arena. */
Rewriter *rewriter_new(Arena *arena, const Clause *clause, const PlanOptions *options);
void rewriter_free(Rewriter *rewriter);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Rewriter, rewriter_free)

/* The part of a conjunction that its schedule changes. */
typedef struct Rewrite {
    const Conjunction *conjunction;
    unsigned start; /* the nodes concerned, the end excluded */
    unsigned end;
    const Term **goals; /* by node: the goal, or a copy with the same spans and renamed variables */
    const Term *changed; /* what replaces those nodes */
} Rewrite;

/* Whether the conjunction has an annotated schedule, or a search that gets an operator. */
bool rewrite_is_needed(const ClausePlan *plan, const Conjunction *conjunction);
/* Only where it is needed. */
Rewrite rewrite_conjunction(Rewriter *rewriter, const ClausePlan *plan,
                            const Conjunction *conjunction);

/* The variable that numbers the branches of a search, once their conjunction is rewritten. */
const Term *rewriter_selector(const Rewriter *rewriter, const Search *search);

/* The clause, as translated, with all its rewrites so far and a name for every variable. Of the
 * array of ClauseEdit, each EDIT_NAME is applied too. */
const Term *rewritten_clause(Rewriter *rewriter, const GArray *edits);

/* Whether a rewriter made the variable. */
static inline bool is_new_variable(const Clause *clause, const Variable *variable)
{
    return variable->index >= clause->sentence.variable_count;
}
