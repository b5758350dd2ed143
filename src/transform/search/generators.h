/* Whether a goal is expected to have several answers, and how many.
 *
 * With no entry, the analysis finds that nearly every call may answer twice. A generator is a goal
 * that still might if its inputs were ground, and that comes down to a choice which its author
 * meant: a library predicate that enumerates, a table, a disjunction, or clauses that are
 * alternatives. So `select(X, List, Rest)` is one, and `append(Front, Back, Both)` is not, if Front
 * comes from an earlier goal. */
#pragma once

#include "analyses/cost/cost.h"
#include "transform/search/usage.h"

typedef enum Likelihood {
    GENERATES_NEVER,
    /* It binds no new variable, but may fill the holes in an input, as member(Cell, Digits) does in
     * a puzzle. It may as well be a test. */
    GENERATES_PERHAPS,
    GENERATES_LIKELY,
} Likelihood;

typedef struct Answers {
    Likelihood likelihood;
    double count; /* from 1 */
    bool counted; /* the text tells the count, which is otherwise assumed */
} Answers;

typedef struct Generators Generators;

Generators *generators_new(Analysis *analysis, const Costs *costs, const Usage *usage);
void generators_free(Generators *generators);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Generators, generators_free)

Answers generators_answers(const Generators *generators, const Graph *graph, unsigned node);
