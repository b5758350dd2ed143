#include "analyses/sharing_draft.h"

#include <stdlib.h>
#include <string.h>

void draft_clear(SharingDraft *draft)
{
    memset(draft, 0, offsetof(SharingDraft, groups));
}

void draft_open(SharingDraft *draft, const Sharing *sharing, VarSet used)
{
    draft->fresh = varset_minus(sharing->fresh, used);
    draft->clique = sharing->clique;
    draft->free = sharing->free;
    draft->linear = sharing->linear;
    draft->stored = sharing->stored;
    draft->group_count = sharing->group_count;
    memcpy(draft->groups, sharing->groups, sharing->group_count * sizeof(VarSet));
    VarSet woken = varset_common(sharing->fresh, used);
    for (unsigned variable; varset_take(&woken, &variable);)
        draft_add(draft, varset_of(variable));
}

void draft_add(SharingDraft *draft, VarSet group)
{
    if (varset_within(group, draft->clique))
        return;
    for (unsigned i = 0; i < draft->group_count; i++)
        if (varset_equal(draft->groups[i], group))
            return;
    if (draft->group_count < MOST_GROUPS)
        draft->groups[draft->group_count++] = group;
    else
        varset_add(&draft->clique, group);
}

VarSet draft_reach(const SharingDraft *draft, VarSet variables)
{
    VarSet reach = varset_common(draft->fresh, variables);
    if (varset_meets(draft->clique, variables))
        varset_add(&reach, draft->clique);
    for (unsigned i = 0; i < draft->group_count; i++)
        if (varset_meets(draft->groups[i], variables))
            varset_add(&reach, draft->groups[i]);
    return reach;
}

static int compare_groups(const void *left, const void *right)
{
    return memcmp(left, right, sizeof(VarSet));
}

const Value *draft_finish(Arena *arena, SharingDraft *draft)
{
    VarSet nonground = varset_union(draft->fresh, draft->clique);
    unsigned count = 0;
    for (unsigned i = 0; i < draft->group_count; i++) {
        varset_add(&nonground, draft->groups[i]);
        if (!varset_within(draft->groups[i], draft->clique))
            draft->groups[count++] = draft->groups[i];
    }
    draft->group_count = count;
    qsort(draft->groups, count, sizeof(VarSet), compare_groups);

    size_t size = sizeof(Sharing) + count * sizeof(VarSet);
    Sharing *sharing = arena_alloc(arena, size);
    sharing->value.size = size;
    sharing->group_count = count;
    sharing->fresh = draft->fresh;
    sharing->clique = draft->clique;
    sharing->nonground = nonground;
    sharing->free = varset_common(draft->free, nonground);
    sharing->linear = varset_common(varset_union(draft->linear, draft->free), nonground);
    sharing->stored = draft->stored;
    memcpy(sharing->groups, draft->groups, count * sizeof(VarSet));
    return &sharing->value;
}

static bool is_variable(const Argument *argument)
{
    return !argument->term || argument->term->kind == TERM_VARIABLE; /* as a formal may be */
}

bool draft_is_free(const SharingDraft *draft, const Argument *argument)
{
    return is_variable(argument) && varset_meets(argument->variables, draft->free);
}

bool sharing_is_free(const Sharing *sharing, const Argument *argument)
{
    return is_variable(argument) && varset_meets(argument->variables, sharing->free);
}

static bool may_occur_twice(const SharingDraft *draft, VarSet group, const Argument *argument)
{
    VarSet holders = varset_common(group, argument->variables);
    if (varset_is_empty(holders))
        return false;
    return varset_meets(holders, argument->repeated) ||
           !varset_within(holders, varset_union(draft->linear, draft->free)) ||
           varset_count(holders) > 1;
}

bool draft_is_linear(const SharingDraft *draft, const Argument *argument)
{
    for (unsigned i = 0; i < draft->group_count; i++)
        if (may_occur_twice(draft, draft->groups[i], argument))
            return false;
    return !may_occur_twice(draft, draft->clique, argument);
}

Positions positions_of(VarSet group, Arguments goal)
{
    Positions positions = 0;
    for (unsigned i = 0; i < goal.count; i++)
        if (varset_meets(group, goal.items[i].variables))
            positions |= position(i);
    return positions;
}
