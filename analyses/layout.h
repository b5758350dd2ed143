/* What the analysis works out once for each clause: the variables of its arguments and goals, and
 * which are still needed after each goal. Dropping the others at once keeps sharing small. */
#pragma once

#include "analyses/domain.h"

enum {
    MOST_GOALS = 400
};

typedef struct GoalLayout {
    Arguments arguments; /* of Goal.call; none for a control construct */
    VarSet variables;
    VarSet live_after; /* with the formals */
} GoalLayout;

typedef struct Layout {
    bool too_large; /* then nothing else is set */
    Arguments head;
    VarSet live_at_entry;
    GoalLayout *goals; /* by Goal.id */
} Layout;

const Layout *layout_new(Arena *arena, const Clause *clause);
Argument argument_of(const Term *term);
