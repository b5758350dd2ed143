/* A sharing value in the making. Set sharing is exponential, so a draft holds a bounded number of
 * groups, and any more widen its clique: a hard clause costs precision, and never time. */
#pragma once

#include "analyses/sharing.h"

enum {
    MOST_GROUPS = 64
};

typedef struct SharingDraft {
    VarSet fresh;
    VarSet clique;
    VarSet free;
    VarSet linear;
    Positions stored;
    unsigned group_count;
    VarSet groups[MOST_GROUPS];
} SharingDraft;

void draft_clear(SharingDraft *draft);
/* With explicit groups for the fresh variables among `used`. */
void draft_open(SharingDraft *draft, const Sharing *sharing, VarSet used);
void draft_add(SharingDraft *draft, VarSet group);
/* Every variable that may share with one of these. */
VarSet draft_reach(const SharingDraft *draft, VarSet variables);
const Value *draft_finish(Arena *arena, SharingDraft *draft);

/* The two operations that bind, in sharing_bind.c. */
void draft_unify(SharingDraft *draft, const Argument *left, const Argument *right);
void draft_extend(SharingDraft *draft, Arguments goal, const Sharing *success);

bool draft_is_free(const SharingDraft *draft, const Argument *argument);
bool draft_is_linear(const SharingDraft *draft, const Argument *argument);
/* The arguments in which a variable of the group occurs. */
Positions positions_of(VarSet group, Arguments goal);
