/* What the translation of a committed-choice program found out about each clause, for reports. */
#pragma once

#include "syntax/atom.h"
#include "syntax/source.h"

enum {
    SERIALISED_GOAL_LIMIT = 64
};

typedef struct SerialisedGoal {
    char *text;            /* as written */
    const Functor *callee; /* the predicate of the translation that it calls; NULL for a builtin */
    uint64_t depends_on;   /* δ: the goals, by their bits, that produce what it consumes */
    bool may_wait;
} SerialisedGoal;

typedef struct SerialisedClause {
    GArray *goals;    /* of SerialisedGoal: the body in its new order; empty past the limit */
    unsigned kept;    /* synchronisations */
    unsigned removed; /* because they were repeated, or because a producer comes first */
} SerialisedClause;

/* Of the clause that starts at the offset of a translation; NULL for any other. */
const SerialisedClause *serialised_clause_at(const Source *source, uint32_t offset);
