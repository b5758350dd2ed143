/* Whether a goal may start before its turn, as far as its effects go, and whether that pays.
 *
 *     the goal                                  andrun        other targets
 *     has no effect, or computes and prints     pays          pays
 *     only prints or finds facts                wasted        wasted
 *     only might have another effect            pays          forbidden
 *     is expected to have another effect        wasted        forbidden
 *     cuts, or uses global variables or setarg  forbidden     forbidden
 *
 * Both runtimes hold what an early goal writes to the current output. andrun drops a goal that
 * reaches any other effect, and runs it again in its turn. Independence and the amount of work are
 * other questions. */
#pragma once

#include "annotators/annotator.h"
#include "transform/target.h"

/* From worst to best, so that of several goals together it is the least. */
typedef enum Early {
    EARLY_FORBIDDEN,
    EARLY_WASTED,
    EARLY_PAYS,
} Early;

Early early_start(const Node *node, const Target *target);
/* Whether the target might run the goal again for a later answer, after what it reads has changed.
 */
bool early_may_reread(const Node *node, const Target *target);

/* The node as an operand of `&*` or par_forall/2: without the dangers that the target tests for
 * before it shares a search. */
Node early_within_search(const Node *node, const Target *target);

/* Makes publishable just those nodes for which it pays, but for the last call of a loop that has
 * effects. */
void early_mark_publishable(Graph *graph, const Target *target);
