/* Where the effects of a goal come from. The analysis knows that a goal has effects; a person needs
 * to be shown the call that makes them. */
#pragma once

#include "analyses/analysis.h"

/* A goal, at any depth of calls, and the clause that it stands in. */
typedef struct Origin {
    const Goal *goal; /* NULL if there is none */
    const Clause *clause;
    const Functor *name; /* of the predicate, or of a function such as random/1; NULL if unknown */
} Origin;

typedef struct EffectTrace {
    Origin effect;     /* the nearest call of a builtin with an effect that cannot be held back */
    Origin printing;   /* the nearest of one that only writes to the current output */
    Origin unknown;    /* the nearest call of something that cannot be seen */
    bool scattered;    /* more than one clause has builtins like `effect`, or may have */
    GPtrArray *reads;  /* of Functor: the dynamic predicates that are called */
    GPtrArray *writes; /* of Functor: those that are asserted or retracted */
} EffectTrace;

/* Follows some goals of a clause into all that they call. */
EffectTrace *effect_trace_new(const Analysis *analysis, const Clause *clause,
                              const Goal *const *goals, unsigned count);
void effect_trace_free(EffectTrace *trace);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(EffectTrace, effect_trace_free)

/* A dynamic predicate that one reads and the other writes; or NULL. */
const Functor *effect_trace_conflict(const EffectTrace *reader, const EffectTrace *writer);

/* "write/1" if it stands in that clause, and else "write/1 in show/2". The caller frees it. */
char *origin_describe(Origin origin, const Clause *from);
