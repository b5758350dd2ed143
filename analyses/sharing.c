/* The sharing domain: set sharing with freeness and linearity (Jacobs and Langen; Muthukumar and
 * Hermenegildo), widened to a clique. It also follows which arguments are only stored, so that a
 * variable passed inside [Pivot|Middle] is still known to be free when the call returns. */
#include "analyses/sharing_draft.h"

enum {
    LARGEST_LISTED_CLIQUE = 4 /* the subsets of one this small are kept as groups */
};

static const Sharing *as_sharing(const Value *value)
{
    return (const Sharing *)value;
}

static VarSet variables_of(Arguments arguments)
{
    VarSet variables = {0};
    for (unsigned i = 0; i < arguments.count; i++)
        varset_add(&variables, arguments.items[i].variables);
    return variables;
}

static bool is_possible(const Description *description, Positions group)
{
    Positions same = group & description->same;
    return (same == 0 || same == description->same) &&
           (!(group & description->parts) || (group & description->wholes));
}

static const Value *describe(Arena *arena, const Description *description)
{
    SharingDraft draft;
    draft_clear(&draft);
    Positions any = 0;
    for (unsigned i = 0; i < description->arity; i++) {
        if (description->claims[i].mode == MODE_ANY) {
            any |= position(i);
        } else if (description->claims[i].mode == MODE_VAR) {
            draft_add(&draft, varset_of_formals(position(i)));
            varset_add(&draft.free, varset_of_formals(position(i)));
        }
    }
    draft.linear = varset_of_formals(description->linear);
    if (__builtin_popcountll(any) > LARGEST_LISTED_CLIQUE) {
        draft.clique = varset_of_formals(any);
    } else {
        for (Positions group = any; group; group = (group - 1) & any)
            if (is_possible(description, group))
                draft_add(&draft, varset_of_formals(group));
    }
    return draft_finish(arena, &draft);
}

static void project_clique(SharingDraft *pattern, VarSet clique, Arguments goal)
{
    if (varset_count(clique) > LARGEST_LISTED_CLIQUE) {
        pattern->clique = varset_of_formals(positions_of(clique, goal));
        return;
    }
    Positions subsets[1 << LARGEST_LISTED_CLIQUE] = {0};
    for (unsigned count = 1, variable; varset_take(&clique, &variable); count *= 2) {
        Positions positions = positions_of(varset_of(variable), goal);
        for (unsigned i = 0; i < count; i++) {
            subsets[count + i] = subsets[i] | positions;
            draft_add(pattern, varset_of_formals(subsets[count + i]));
        }
    }
}

static const Value *project(Arena *arena, const Value *state, Arguments goal)
{
    VarSet variables = variables_of(goal);
    SharingDraft caller, pattern;
    draft_open(&caller, as_sharing(state), variables);
    draft_clear(&pattern);
    project_clique(&pattern, varset_common(caller.clique, variables), goal);
    for (unsigned i = 0; i < caller.group_count; i++)
        if (varset_meets(caller.groups[i], variables))
            draft_add(&pattern, varset_of_formals(positions_of(caller.groups[i], goal)));
    for (unsigned i = 0; i < goal.count; i++) {
        if (draft_is_free(&caller, &goal.items[i]))
            varset_add(&pattern.free, varset_of_formals(position(i)));
        if (draft_is_linear(&caller, &goal.items[i]))
            varset_add(&pattern.linear, varset_of_formals(position(i)));
    }
    return draft_finish(arena, &pattern);
}

static const Value *enter(Arena *arena, const Value *call, Arguments head, unsigned variable_count)
{
    SharingDraft draft;
    draft_open(&draft, as_sharing(call), (VarSet){0});
    for (unsigned i = 0; i < variable_count; i++)
        varset_add(&draft.fresh, varset_of(i));
    varset_add(&draft.free, draft.fresh);
    varset_add(&draft.linear, draft.fresh);
    draft.stored = positions_below(head.count);
    for (unsigned i = 0; i < head.count; i++) {
        VarSet woken = varset_common(draft.fresh, head.items[i].variables);
        varset_remove(&draft.fresh, woken);
        for (unsigned variable; varset_take(&woken, &variable);)
            draft_add(&draft, varset_of(variable));
        Argument formal = {.variables = varset_of_formals(position(i))};
        draft_unify(&draft, &formal, &head.items[i]);
    }
    return draft_finish(arena, &draft);
}

static const Value *keep(Arena *arena, const Value *state, VarSet live)
{
    const Sharing *sharing = as_sharing(state);
    if (varset_within(sharing->nonground, live))
        return state;
    SharingDraft draft;
    draft_open(&draft, sharing, (VarSet){0});
    draft.fresh = varset_common(draft.fresh, live);
    draft.clique = varset_common(draft.clique, live);
    draft.group_count = 0;
    for (unsigned i = 0; i < sharing->group_count; i++)
        draft_add(&draft, varset_common(sharing->groups[i], live));
    return draft_finish(arena, &draft);
}

static const Value *leave(Arena *arena, const Value *state, Arguments head)
{
    return keep(arena, state, varset_of_formals(positions_below(head.count)));
}

static const Value *extend(Arena *arena, const Value *state, Arguments goal, const Value *success,
                           VarSet open G_GNUC_UNUSED)
{
    SharingDraft draft;
    draft_open(&draft, as_sharing(state), variables_of(goal));
    draft_extend(&draft, goal, as_sharing(success));
    return draft_finish(arena, &draft);
}

static const Value *unify(Arena *arena, const Value *state, const Argument *left,
                          const Argument *right)
{
    SharingDraft draft;
    draft_open(&draft, as_sharing(state), varset_union(left->variables, right->variables));
    draft_unify(&draft, left, right);
    return draft_finish(arena, &draft);
}

static const Value *join(Arena *arena, const Value *left_value, const Value *right_value)
{
    const Sharing *left = as_sharing(left_value), *right = as_sharing(right_value);
    SharingDraft draft;
    draft_open(&draft, left, varset_minus(left->fresh, right->fresh));
    varset_add(&draft.clique, right->clique);
    VarSet woken = varset_minus(right->fresh, left->fresh);
    for (unsigned variable; varset_take(&woken, &variable);)
        draft_add(&draft, varset_of(variable));
    for (unsigned i = 0; i < right->group_count; i++)
        draft_add(&draft, right->groups[i]);
    draft.free = varset_common(left->free, right->free);
    draft.linear = varset_union(left->linear, right->linear);
    varset_remove(&draft.linear, varset_minus(left->nonground, left->linear));
    varset_remove(&draft.linear, varset_minus(right->nonground, right->linear));
    draft.stored &= right->stored;
    return draft_finish(arena, &draft);
}

static const Value *havoc(Arena *arena, const Value *state, VarSet variables)
{
    SharingDraft draft;
    draft_open(&draft, as_sharing(state), variables);
    VarSet reach = varset_union(variables, draft_reach(&draft, variables));
    varset_add(&draft.clique, reach);
    varset_remove(&draft.free, reach);
    varset_remove(&draft.linear, reach);
    draft.stored &= ~varset_formals(reach);
    return draft_finish(arena, &draft);
}

const Domain sharing_domain = {describe, project, enter, leave, extend, unify, join, keep, havoc};

VarSet sharing_reach(const Sharing *sharing, VarSet variables, VarSet grounded)
{
    variables = varset_minus(variables, grounded);
    VarSet reach = varset_common(sharing->fresh, variables);
    if (varset_meets(sharing->clique, variables))
        varset_add(&reach, varset_minus(sharing->clique, grounded));
    for (unsigned i = 0; i < sharing->group_count; i++)
        if (varset_meets(sharing->groups[i], variables) &&
            !varset_meets(sharing->groups[i], grounded))
            varset_add(&reach, sharing->groups[i]);
    return reach;
}

const Sharing *sharing_observe(Arena *arena, const Sharing *sharing, VarSet variables,
                               VarSet unbound)
{
    Sharing *observed = arena_copy(arena, sharing, sharing->value.size);
    observed->stored &= ~varset_formals(sharing_reach(sharing, variables, (VarSet){0}));
    varset_add(&observed->free, unbound);
    varset_add(&observed->linear, unbound);
    return observed;
}
