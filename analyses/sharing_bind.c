/* What binding does to sharing. When a run-time variable is bound, its group is merged into the
 * group of each variable in its value. So the groups after a binding are unions of those before it,
 * and the art lies in ruling unions out: by freeness, by linearity, and by the callee's answer. */
#include "analyses/sharing_draft.h"

/* A bounded list of groups, each with the arguments that it touches. */
typedef struct Groups {
    unsigned count;
    VarSet items[MOST_GROUPS];
    Positions positions[MOST_GROUPS];
} Groups;

/* An open hash table of some groups: each slot has 1 + the place of one, or 0. */
typedef struct Index {
    uint8_t slots[UINT8_MAX + 1];
} Index;

static uint8_t *slot_for(Index *index, const Groups *groups, VarSet group)
{
    uint8_t slot = varset_hash(group) >> 56;
    while (index->slots[slot] && !varset_equal(groups->items[index->slots[slot] - 1], group))
        slot++;
    return &index->slots[slot];
}

/* Adds every union of the groups in which no two touch the same linear argument.
 * Returns false if there are too many. */
static bool groups_close(Groups *groups, Positions linear)
{
    if (groups->count < 2)
        return true;
    Index index = {0};
    for (unsigned i = 0; i < groups->count; i++)
        *slot_for(&index, groups, groups->items[i]) = i + 1;
    for (unsigned i = 0, seeds = groups->count; i < seeds; i++) {
        for (unsigned j = i + 1, known = groups->count; j < known; j++) {
            if (groups->positions[i] & groups->positions[j] & linear)
                continue;
            VarSet both = varset_union(groups->items[i], groups->items[j]);
            uint8_t *slot = slot_for(&index, groups, both);
            if (*slot)
                continue;
            if (groups->count == MOST_GROUPS)
                return false;
            groups->items[groups->count] = both;
            groups->positions[groups->count] = groups->positions[i] | groups->positions[j];
            *slot = ++groups->count;
        }
    }
    return true;
}

/* Selects the groups that touch one of `some`, and nothing but `only`. */
static void groups_select(Groups *selected, const Groups *groups, Positions some, Positions only)
{
    selected->count = 0;
    for (unsigned i = 0; i < groups->count; i++) {
        if ((groups->positions[i] & some) && !(groups->positions[i] & ~only)) {
            selected->items[selected->count] = groups->items[i];
            selected->positions[selected->count++] = groups->positions[i];
        }
    }
}

/* The variables of the groups that touch none of these arguments. */
static VarSet groups_outside(const Groups *groups, Positions positions)
{
    VarSet variables = {0};
    for (unsigned i = 0; i < groups->count; i++)
        if (!(groups->positions[i] & positions))
            varset_add(&variables, groups->items[i]);
    return variables;
}

static VarSet groups_variables(const Groups *groups)
{
    return groups_outside(groups, 0);
}

/* Moves the groups that touch the goal out of the draft. */
static void take_relevant(SharingDraft *draft, Arguments goal, Groups *relevant)
{
    unsigned kept = 0;
    relevant->count = 0;
    for (unsigned i = 0; i < draft->group_count; i++) {
        Positions positions = positions_of(draft->groups[i], goal);
        if (positions) {
            relevant->items[relevant->count] = draft->groups[i];
            relevant->positions[relevant->count++] = positions;
        } else {
            draft->groups[kept++] = draft->groups[i];
        }
    }
    draft->group_count = kept;
}

/* One side of an equation, as it is before the unification. */
typedef struct EquationSide {
    VarSet reach;
    bool free;
    bool linear;
} EquationSide;

static EquationSide side_of(const SharingDraft *draft, const Argument *argument)
{
    return (EquationSide){draft_reach(draft, argument->variables), draft_is_free(draft, argument),
                          draft_is_linear(draft, argument)};
}

static void merge_sides(SharingDraft *draft, const Groups *relevant, EquationSide left,
                        EquationSide right)
{
    Groups lefts, rights;
    groups_select(&lefts, relevant, position(0), ~(Positions)0);
    groups_select(&rights, relevant, position(1), ~(Positions)0);
    bool overlap = lefts.count + rights.count > relevant->count;
    bool fits = true;
    if (!left.free && !right.free) {
        /* Variables of one side are aliased only through a repeated variable of the other. */
        if (overlap || !right.linear)
            fits = groups_close(&lefts, 0);
        if (overlap || !left.linear)
            fits = fits && groups_close(&rights, 0);
    }
    if (!fits || lefts.count * rights.count > 4 * MOST_GROUPS) {
        varset_add(&draft->clique, groups_variables(relevant));
        return;
    }
    for (unsigned i = 0; i < lefts.count; i++)
        for (unsigned j = 0; j < rights.count; j++)
            draft_add(draft, varset_union(lefts.items[i], rights.items[j]));
}

static void update_modes(SharingDraft *draft, EquationSide left, EquationSide right)
{
    VarSet both = varset_common(left.reach, right.reach);
    VarSet bound = {0};
    if (!right.free)
        varset_add(&bound, left.free ? left.reach : varset_union(left.reach, right.reach));
    else if (!left.free)
        bound = right.reach;
    varset_remove(&draft->free, bound);
    draft->stored &= ~varset_formals(varset_union(bound, both));

    varset_remove(&draft->linear, both);
    if (!right.linear)
        varset_remove(&draft->linear, left.reach);
    if (!left.linear)
        varset_remove(&draft->linear, right.reach);
}

void draft_unify(SharingDraft *draft, const Argument *left, const Argument *right)
{
    EquationSide left_side = side_of(draft, left), right_side = side_of(draft, right);
    VarSet variables = varset_union(left->variables, right->variables);
    Groups relevant;
    take_relevant(draft, (Arguments){(Argument[]){*left, *right}, 2}, &relevant);
    if (varset_is_empty(left_side.reach) || varset_is_empty(right_side.reach))
        varset_remove(&draft->clique, variables);
    else if (varset_meets(draft->clique, variables))
        varset_add(&draft->clique, groups_variables(&relevant));
    else
        merge_sides(draft, &relevant, left_side, right_side);
    update_modes(draft, left_side, right_side);
}

/* The variables of these arguments. */
static VarSet variables_at(Arguments goal, Positions positions)
{
    VarSet variables = {0};
    for (unsigned i = 0; i < goal.count; i++)
        if (positions & position(i))
            varset_add(&variables, goal.items[i].variables);
    return variables;
}

/* What the caller's groups stand to become in a call. */
typedef struct Extension {
    Groups open;      /* the groups that touch the goal, and are not made ground */
    Positions clique; /* the arguments that the caller's clique still touches */
    Positions linear; /* those that are linear in the answer */
} Extension;

/* Adds the unions of the caller's groups that show as this group of the answer, or as any part of
 * it if it is a clique. */
static void add_unions(SharingDraft *draft, const Extension *extension, Positions group,
                       bool is_clique)
{
    Groups unions;
    groups_select(&unions, &extension->open, group, group);
    VarSet variables = groups_variables(&unions);
    if (varset_within(variables, draft->clique))
        return;
    if ((group & extension->clique) || !groups_close(&unions, extension->linear)) {
        varset_add(&draft->clique, variables);
        return;
    }
    for (unsigned i = 0; i < unions.count; i++)
        if (is_clique || unions.positions[i] == group)
            draft_add(draft, unions.items[i]);
}

/* The variables whose every group touches one and the same of these arguments are safe; this
 * returns the others. What holds within each argument need not hold across two. */
static VarSet unprotected(const Groups *groups, Positions protecting)
{
    VarSet exposed = groups_variables(groups);
    for (; protecting; protecting &= protecting - 1)
        exposed = varset_common(exposed, groups_outside(groups, protecting & -protecting));
    return exposed;
}

void draft_extend(SharingDraft *draft, Arguments goal, const Sharing *success)
{
    Positions nonground = varset_formals(success->nonground);
    Positions free = varset_formals(success->free);
    VarSet touched_clique = positions_of(draft->clique, goal) ? draft->clique : (VarSet){0};
    Groups relevant;
    take_relevant(draft, goal, &relevant);
    varset_remove(&draft->clique, variables_at(goal, ~nonground));

    Extension extension;
    extension.clique = positions_of(draft->clique, goal);
    extension.linear = varset_formals(success->linear);
    groups_select(&extension.open, &relevant, nonground, nonground);
    for (unsigned i = 0; i < success->group_count; i++)
        add_unions(draft, &extension, varset_formals(success->groups[i]), false);
    add_unions(draft, &extension, varset_formals(success->clique), true);

    varset_remove(&draft->free, groups_outside(&relevant, success->stored | free));
    varset_remove(&draft->free, touched_clique);
    for (unsigned i = 0; i < goal.count; i++)
        if ((free & position(i)) && goal.items[i].term && goal.items[i].term->kind == TERM_VARIABLE)
            varset_add(&draft->free, goal.items[i].variables);

    varset_remove(&draft->linear, unprotected(&extension.open, extension.linear));
    varset_remove(&draft->linear, touched_clique);
    varset_add(&draft->linear, variables_at(goal, extension.linear));

    draft->stored &= ~varset_formals(unprotected(&relevant, success->stored));
    draft->stored &= ~varset_formals(touched_clique);
}
