/* What the sharing domain knows: which variables may share, and which are ground, free or linear.
 *
 * A group is the set of clause variables in whose values one run-time variable occurs. A variable
 * that is in no possible group is ground. */
#pragma once

#include "analyses/domain.h"

typedef struct Sharing {
    Value value;
    uint32_t group_count;
    VarSet fresh;     /* not yet used: each is free, and stands for a group of its own */
    VarSet clique;    /* every subset of it is a possible group */
    VarSet nonground; /* the union of all groups */
    VarSet free;      /* surely unbound */
    VarSet linear;    /* no run-time variable occurs twice in one of these */
    /* The formals that have only been stored so far: the variables that one had at the call are
     * still unbound, distinct from each other, and have not been looked at. */
    Positions stored;
    VarSet groups[];
} Sharing;

/* Every variable that may share with one of these, once the `grounded` ones are ground. */
VarSet sharing_reach(const Sharing *sharing, VarSet variables, VarSet grounded);
/* Whether the argument is surely an unbound variable. */
bool sharing_is_free(const Sharing *sharing, const Argument *argument);

/* After a test has looked at these variables, and found the `unbound` ones to be so. */
const Sharing *sharing_observe(Arena *arena, const Sharing *sharing, VarSet variables,
                               VarSet unbound);
