/* The product of the domains: all that is known at one point of a clause, or in one pattern.
 * The operations are those of analyses/domain.h. A NULL state is a point that is never reached. */
#pragma once

#include "analyses/analysis.h"
#include "analyses/closures.h"
#include "analyses/sharing.h"
#include "analyses/types.h"

typedef enum DomainId {
    DOMAIN_SHARING,
    DOMAIN_TYPES,
    DOMAIN_CLOSURES,
    DOMAIN_COUNT
} DomainId;

typedef struct State {
    const Value *values[DOMAIN_COUNT];
} State;

const Pattern *state_describe(Arena *arena, const Description *description);
/* Nothing known. A predicate with over MOST_ARGUMENTS has only this pattern, with no formals. */
const Pattern *state_top(Arena *arena, unsigned arity);
const Pattern *state_project(Arena *arena, const State *state, Arguments goal);
const State *state_enter(Arena *arena, const Pattern *call, Arguments head,
                         unsigned variable_count);
const Pattern *state_leave(Arena *arena, const State *state, Arguments head);
const State *state_extend(Arena *arena, const State *state, Arguments goal, const Pattern *success,
                          VarSet open);
const State *state_unify(Arena *arena, const State *state, const Argument *left,
                         const Argument *right);
const State *state_keep(Arena *arena, const State *state, VarSet live);
const State *state_havoc(Arena *arena, const State *state, VarSet variables);
/* See sharing_observe. */
const State *state_observe(Arena *arena, const State *state, VarSet variables, VarSet unbound);
/* These two take NULL. */
const State *state_join(Arena *arena, const State *left, const State *right);
const State *state_copy(Arena *arena, const State *state);

/* Ever vaguer patterns that cover a call, for a predicate that has many variants already. */
typedef enum Detail {
    DETAIL_ALL,
    DETAIL_SHARING,
    DETAIL_MODES,
    DETAIL_NONE,
} Detail;

const Pattern *state_blur(Arena *arena, const Pattern *call, Detail detail);

/* For a GHashTable. */
guint state_hash(const void *state);
gboolean state_equal(const void *left, const void *right);

static inline const Sharing *state_sharing(const State *state)
{
    return (const Sharing *)state->values[DOMAIN_SHARING];
}

static inline const Types *state_types(const State *state)
{
    return (const Types *)state->values[DOMAIN_TYPES];
}

static inline const Closures *state_closures(const State *state)
{
    return (const Closures *)state->values[DOMAIN_CLOSURES];
}

static inline bool state_is_ground(const State *state, VarSet variables)
{
    return !varset_meets(state_sharing(state)->nonground, variables);
}

static inline Type state_type(const State *state, const Term *term)
{
    return types_of_term(state_types(state), term);
}
