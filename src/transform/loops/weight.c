#include "transform/loops/weight.h"

#include "transform/walks.h"

/* In iterations. */
enum {
    WARM_UP = 8,
    SHORTEST_DOUBTFUL_RUN = 4,
    /* Before a test walks a table, whose size is not known. */
    HEAVY_TABLE_WARM_UP = 16,
    TABLE_WARM_UP = 1024,
};

typedef bool CostTest(const Draft *draft, const Cost *cost);

/* Of the goals in the clauses that recurse, other than the recursive calls. */
static bool some_goal(const Draft *draft, CostTest *test)
{
    for (unsigned i = 0; i < draft->holders->len; i++) {
        const Clause *clause = ((const Conjunction *)draft->holders->pdata[i])->clause;
        for (unsigned id = 0; id < clause->goal_count; id++) {
            const Goal *goal = clause->goals[id];
            if (goal->kind != GOAL_IF && goal->callee != draft->recursion &&
                test(draft, costs_of_goal(draft->costs, goal)))
                return true;
        }
    }
    return false;
}

static bool may_be_heavy(const Draft *draft, const Cost *cost)
{
    return cost->class == COST_CONSTANT ? cost->estimate > 1 + draft->least_work / 2
                                        : !is_light_pass(cost, draft->least_work);
}

static bool is_surely_heavy(const Draft *draft, const Cost *cost)
{
    if (cost->class == COST_EXPONENTIAL)
        return true;
    bool is_steep = (cost->class == COST_POLYNOMIAL && cost->degree >= 2) ||
                    (cost->class > COST_LINEAR && cost->divides);
    return cost->estimate >= draft->options->grain && (cost->class == COST_CONSTANT || is_steep);
}

static bool is_pass(const Draft *draft, const Cost *cost)
{
    return is_light_pass(cost, draft->least_work);
}

bool weight_is_slight(const Draft *draft)
{
    return !loop_has_role(draft->loop, PARAMETER_CARRIED) &&
           !loop_has_role(draft->loop, PARAMETER_OUTPUT) && some_goal(draft, is_pass) &&
           !some_goal(draft, may_be_heavy);
}

/* Of the library's loops, only those of foldl/4..6 can be written out (start.h). */
static bool can_warm_up(const Draft *draft)
{
    return draft->options->grain > 0 &&
           (!draft->loop->call || draft->recursion->functor->name == ATOM("foldl"));
}

void weight_choose_warm_up(const Draft *draft)
{
    Loop *loop = draft->loop;
    if (!can_warm_up(draft))
        return;
    bool is_heavy = some_goal(draft, is_surely_heavy);
    if (!is_heavy) {
        loop->warm_up = MAX(WARM_UP, MIN(loop->shortest_run, TABLE_WARM_UP));
        loop->shortest_run = MAX(loop->shortest_run, SHORTEST_DOUBTFUL_RUN);
    }
    loop->untested_warm_up = loop->warm_up;
    if (!loop->call && test_walks_table(draft->costs, draft->recursion, loop->modes))
        loop->untested_warm_up = is_heavy ? HEAVY_TABLE_WARM_UP : TABLE_WARM_UP;
}
