/* What the analysis works out once for each clause: the variables of its arguments and goals, and
 * which are still needed after each goal. Dropping the others at once keeps sharing small. */
#pragma once

#include "analyses/analysis.h"
#include "analyses/domain.h"

enum {
    MOST_GOALS = 400
};

typedef struct GoalLayout {
    Arguments arguments; /* as analysed; none for a control construct */
    VarSet variables;
    VarSet live_after; /* with the formals */
} GoalLayout;

typedef struct Layout {
    bool too_large; /* then nothing else is set */
    bool follows_closures;
    Arguments head;
    VarSet live_at_entry;
    GoalLayout *goals; /* by Goal.id */
} Layout;

/* The call whose arguments are the callee's. */
static inline const Term *goal_as_analysed(const Goal *goal)
{
    return goal->lifted ? goal->lifted : goal->call;
}

const Layout *layout_new(const Analysis *analysis, const Clause *clause);
Argument argument_of(const Term *term);
