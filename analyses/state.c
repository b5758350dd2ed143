#include "analyses/state.h"

#include <string.h>

static const Domain *const domains[DOMAIN_COUNT] = {
    [DOMAIN_SHARING] = &sharing_domain,
    [DOMAIN_TYPES] = &types_domain,
    [DOMAIN_CLOSURES] = &closures_domain,
};

/* The state that has the expression's value for each domain d; NULL if one of them is NULL. */
#define IN_EACH_DOMAIN(arena, expression)                       \
    ({                                                          \
        State *result = ARENA_NEW(arena, State);                \
        for (DomainId d = 0; result && d < DOMAIN_COUNT; d++) { \
            result->values[d] = (expression);                   \
            if (!result->values[d])                             \
                result = NULL;                                  \
        }                                                       \
        result;                                                 \
    })

const Pattern *state_describe(Arena *arena, const Description *description)
{
    Description bounded = *description;
    if (bounded.arity > MOST_ARGUMENTS)
        bounded.arity = 0;
    return IN_EACH_DOMAIN(arena, domains[d]->describe(arena, &bounded));
}

const Pattern *state_top(Arena *arena, unsigned arity)
{
    Claim claims[MOST_ARGUMENTS];
    for (unsigned i = 0; i < MOST_ARGUMENTS; i++)
        claims[i] = (Claim){MODE_ANY, TYPE_ANY};
    return state_describe(arena, &(Description){.arity = arity, .claims = claims});
}

const Pattern *state_project(Arena *arena, const State *state, Arguments goal)
{
    State *pattern = IN_EACH_DOMAIN(arena, domains[d]->project(arena, state->values[d], goal));
    if (pattern)
        pattern->values[DOMAIN_CLOSURES] = closures_note_ground(
            arena, state_closures(pattern), goal, state_sharing(state)->nonground);
    return pattern;
}

const State *state_enter(Arena *arena, const Pattern *call, Arguments head, unsigned variable_count)
{
    return IN_EACH_DOMAIN(arena, domains[d]->enter(arena, call->values[d], head, variable_count));
}

const Pattern *state_leave(Arena *arena, const State *state, Arguments head)
{
    return IN_EACH_DOMAIN(arena, domains[d]->leave(arena, state->values[d], head));
}

const State *state_extend(Arena *arena, const State *state, Arguments goal, const Pattern *success,
                          VarSet open)
{
    return IN_EACH_DOMAIN(
        arena, domains[d]->extend(arena, state->values[d], goal, success->values[d], open));
}

const State *state_unify(Arena *arena, const State *state, const Argument *left,
                         const Argument *right)
{
    return IN_EACH_DOMAIN(arena, domains[d]->unify(arena, state->values[d], left, right));
}

const State *state_keep(Arena *arena, const State *state, VarSet live)
{
    return IN_EACH_DOMAIN(arena, domains[d]->keep(arena, state->values[d], live));
}

const State *state_havoc(Arena *arena, const State *state, VarSet variables)
{
    return IN_EACH_DOMAIN(arena, domains[d]->havoc(arena, state->values[d], variables));
}

const State *state_observe(Arena *arena, const State *state, VarSet variables, VarSet unbound)
{
    State *observed = arena_copy(arena, state, sizeof(State));
    observed->values[DOMAIN_SHARING] =
        &sharing_observe(arena, state_sharing(state), variables, unbound)->value;
    return observed;
}

const State *state_join(Arena *arena, const State *left, const State *right)
{
    if (!left || !right)
        return left ? left : right;
    return IN_EACH_DOMAIN(arena, domains[d]->join(arena, left->values[d], right->values[d]));
}

const State *state_copy(Arena *arena, const State *state)
{
    if (!state)
        return NULL;
    return IN_EACH_DOMAIN(arena, arena_copy(arena, state->values[d], state->values[d]->size));
}

const Pattern *state_blur(Arena *arena, const Pattern *call, Detail detail)
{
    if (detail == DETAIL_ALL)
        return call;
    unsigned arity = state_types(call)->arity;
    Claim claims[MOST_ARGUMENTS];
    for (unsigned i = 0; i < arity; i++)
        claims[i] = (Claim){detail == DETAIL_NONE ? MODE_ANY : pattern_mode(call, i), TYPE_ANY};
    State blurred = *state_describe(arena, &(Description){.arity = arity, .claims = claims});
    if (detail == DETAIL_SHARING)
        blurred.values[DOMAIN_SHARING] = call->values[DOMAIN_SHARING];
    if (detail != DETAIL_NONE)
        blurred.values[DOMAIN_CLOSURES] = call->values[DOMAIN_CLOSURES];
    return arena_copy(arena, &blurred, sizeof(State));
}

guint state_hash(const void *state)
{
    guint hash = 0;
    for (DomainId d = 0; d < DOMAIN_COUNT; d++) {
        const Value *value = ((const State *)state)->values[d];
        for (uint32_t i = 0; i + sizeof(guint16) <= value->size; i += sizeof(guint16)) {
            guint16 piece;
            memcpy(&piece, (const char *)value + i, sizeof piece);
            hash = 31 * hash + piece;
        }
    }
    return hash;
}

gboolean state_equal(const void *left, const void *right)
{
    if (!left || !right)
        return left == right;
    for (DomainId d = 0; d < DOMAIN_COUNT; d++) {
        const Value *one = ((const State *)left)->values[d];
        const Value *other = ((const State *)right)->values[d];
        if (one->size != other->size || memcmp(one, other, one->size) != 0)
            return false;
    }
    return true;
}

Mode pattern_mode(const Pattern *pattern, unsigned argument)
{
    if (argument >= state_types(pattern)->arity)
        return MODE_ANY;
    const Sharing *sharing = state_sharing(pattern);
    VarSet formal = varset_of_formals(position(argument));
    if (state_is_ground(pattern, formal))
        return MODE_GROUND;
    bool alone = varset_equal(sharing_reach(sharing, formal, (VarSet){0}), formal);
    return alone && varset_within(formal, sharing->free) ? MODE_VAR : MODE_ANY;
}

Type pattern_type(const Pattern *pattern, unsigned argument)
{
    if (argument >= state_types(pattern)->arity)
        return TYPE_ANY;
    Type type = state_types(pattern)->items[argument];
    if (state_is_ground(pattern, varset_of_formals(position(argument))))
        return type_meet(type, (Type){KIND_BOUND, KIND_BOUND});
    return type;
}

bool pattern_may_share(const Pattern *pattern, unsigned left, unsigned right)
{
    if (MAX(left, right) >= state_types(pattern)->arity)
        return true;
    VarSet reach =
        sharing_reach(state_sharing(pattern), varset_of_formals(position(left)), (VarSet){0});
    return varset_formals(reach) & position(right);
}
