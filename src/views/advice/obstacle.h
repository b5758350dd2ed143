/* Why a clause stays sequential, and what would change that. The lint and the report both ask.
 *
 * A remedy is never a guess: it is offered only if the algorithm, given the graph as the remedy
 * would leave it, lets the two goals overlap. */
#pragma once

#include "transform/plan.h"

typedef enum ObstacleKind {
    /* Of the clause as a whole. */
    OBSTACLE_ANNOTATED, /* it already holds annotations, and is left as written */
    OBSTACLE_FROZEN,    /* its predicate may not be rewritten */
    OBSTACLE_UNREACHED, /* no entry reaches it, or it is too large to analyse */
    OBSTACLE_LOOP,      /* its goals stay in order, but it is part of a parallel loop */
    OBSTACLE_LIGHT,     /* no conjunction has two costly goals */
    /* Between two costly goals. */
    OBSTACLE_DATA_FLOW, /* the later needs what the earlier binds or checks */
    OBSTACLE_SHARING,   /* they may share a variable, for all that is known of the call */
    OBSTACLE_CUT,
    OBSTACLE_EFFECT,
    OBSTACLE_UNKNOWN,  /* one calls something that cannot be seen */
    OBSTACLE_ORDER,    /* goals would have to move, and that could be seen */
    OBSTACLE_SCHEDULE, /* they are independent, but the algorithm does not overlap them */
} ObstacleKind;

typedef struct Obstacle {
    ObstacleKind kind;
    const Node *earlier; /* the two goals, in the plan's graph; NULL if it is of the whole clause */
    const Node *later;
    const Goal *culprit; /* the goal to point at: one of the two, or a cut; or NULL likewise */
    /* Both are plain text on one line, with no capital and no full stop. */
    char *reason; /* as in "`b(Y, Z)` needs Y from `a(X, Y)`" */
    char *remedy; /* NULL unless one declaration, flag or edit frees the goals */
} Obstacle;

/* NULL if the plan runs some goals or a search of the clause in parallel, if only in a copy. Of
 * several obstacles it gives the first that has a remedy, or else the first. It may call
 * analysis_suppose.
 */
Obstacle *obstacle_find(const Plan *plan, const ClausePlan *planned);
void obstacle_free(Obstacle *obstacle);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Obstacle, obstacle_free)

/* A stable name, such as "data-flow". */
const char *obstacle_kind_name(ObstacleKind kind);
