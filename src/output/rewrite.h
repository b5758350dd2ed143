/* Schedules and searches as Prolog terms, with fresh names for handles and renamed variables.
 *
 * The terms that a rewriter makes have empty spans, and so can be told from the goals in them. */
#pragma once

#include "transform/search/search.h"

typedef struct Rewriter Rewriter;

/* For one clause. It owns all the terms that it returns. */
Rewriter *rewriter_new(const Clause *clause, const AnnotatorOptions *options);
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

/* The name of the variable that numbers the alternatives, once their conjunction is rewritten. */
const char *rewriter_selector(const Rewriter *rewriter, const Search *search);

/* Gives a head or a goal, which has arguments, another name in the rewritten clause. */
void rewriter_rename_call(Rewriter *rewriter, const Term *callable, const Atom *name);

/* The clause, as translated, with all its rewrites so far, and a name for every variable. */
const Term *rewritten_clause(Rewriter *rewriter);

/* Whether the variable is one that the rewriter made. */
bool rewriter_made(const Rewriter *rewriter, const Variable *variable);
