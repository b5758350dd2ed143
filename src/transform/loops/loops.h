/* Finds the loops whose iterations can overlap.
 *
 *     total([], Sum, Sum).
 *     total([X|Xs], Sum0, Sum) :- steps(X, N), Sum1 is Sum0 + N, total(Xs, Sum1, Sum).
 *
 * No schedule of that clause helps: each iteration waits for the one before. But the list alone
 * tells what steps/2 will be asked, so that can be done ahead for a whole block of elements, and
 * the sum can follow in order. The predicate becomes this Loop:
 *
 *     parameters:  [X|Xs] is a list, Sum0 is carried, Sum is fixed
 *     work:        steps(X, N)
 *     rest:        Sum1 is Sum0 + N
 *
 * A recursive predicate, or a call of foldl/4 or the like, is a loop if
 *  1. an iteration makes at most one recursive call (calls.h);
 *  2. a list or a counter drives it (roles.h);
 *  3. tests of those alone tell that it goes on (bounds.h), and the clauses that go on exclude each
 *     other (iteration.h);
 *  4. some call may have ground inputs and unbound outputs (entry.h);
 *  5. enough of an iteration needs only the inputs (slice.h), and is more than a light test
 *     (weight.h); and
 *  6. nothing can show that this work was done early (kind.h).
 *
 * Those steps run in that order, and each fills in more of a Draft. A recursion that works after
 * its recursive call is first split in two (fission.h). A call of maplist/3 or another predicate
 * with a par_ form needs none of this: only its name changes (forms.h).
 *
 * Loops are read-only once found. Free them before their analysis. */
#pragma once

#include "analyses/cost/cost.h"
#include "transform/loops/loop.h"
#include "transform/options.h"

typedef struct Loops Loops;

/* Never NULL. */
Loops *loops_find(Analysis *analysis, Costs *costs, const PlanOptions *options);
void loops_free(Loops *loops);

/* Of Loop, in the order of the text. */
const GPtrArray *loops_all(const Loops *loops);
/* Those whose `clause` is one of the predicate's; NULL if there are none. */
const GPtrArray *loops_written_in(const Loops *loops, const Predicate *predicate);
/* NULL unless it is a parallel loop. For a goal such as maplist/3, ask about its callee. */
const Loop *loop_of_predicate(const Loops *loops, const Predicate *predicate);

/* Whether this call of a LOOP_PAR_FORM's predicate gets the par_ form. Not every call does. */
bool loops_rename_call(const Loops *loops, const Goal *goal);

/* For people, on one line: what runs in parallel, and how. */
void loop_describe(GString *out, const Loop *loop);
