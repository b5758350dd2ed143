/* The annotator takes what it cannot measure to be large, since a needless fork costs little. A
 * needless finding costs a person's time, so in a module the lint wants evidence: its data comes
 * from callers that cannot be seen, and is mostly small. */
#include "lint/rules.h"

#include "analyses/cost/formula.h"

/* A piece of work is large if it takes this many grains on sizeable inputs. */
static const double LEAST_GRAINS = 100;
static const double SIZEABLE_TERM = 1000;
static const double SIZEABLE_INTEGER = 100000;

/* Lengths that are not those of arguments are mostly of names and of lists of options. */
static double supposed_size(Symbol symbol, G_GNUC_UNUSED const void *context)
{
    Measure measure = slot_measure(symbol.slot);
    if (measure == MEASURE_VALUE)
        return SIZEABLE_INTEGER;
    return symbol.origin == ORIGIN_INPUT && measure != MEASURE_ROW_LENGTH ? SIZEABLE_TERM : 1;
}

static bool is_shown_large(const Plan *plan, const Cost *cost, double pieces)
{
    double grain = plan->options.grain;
    if (!plan->program->module || grain == 0)
        return true;
    /* A walk of nested lists looks exponential in their length, though it meets each cell once. */
    if (cost->class == COST_UNKNOWN ||
        (cost->class == COST_EXPONENTIAL && cost->measure != MEASURE_VALUE))
        return false;
    bool is_like_a_sort = cost->class == COST_POLYNOMIAL && cost->degree == 1 && cost->divides;
    return is_like_a_sort ||
           formula_evaluate(cost->function, supposed_size, NULL) >= pieces * LEAST_GRAINS * grain;
}

/* An unknown goal is taken to be large for want of any evidence. */
bool goal_is_worth_reporting(const Plan *plan, const Node *node)
{
    return !behaviour_is_unknown(node->behaviour) && node_is_heavy(node, &plan->options) &&
           is_shown_large(plan, costs_of_goal(plan->costs, node->goal), 1);
}

bool loop_is_worth_reporting(const Plan *plan, const Cost *cost)
{
    return is_shown_large(plan, cost, SIZEABLE_TERM);
}

bool search_is_worth_reporting(const Plan *plan, const Search *search)
{
    for (unsigned i = 0; i < search->work.count; i++)
        if (is_shown_large(plan, costs_of_goal(plan->costs, search->work.goals[i]), 1))
            return true;
    return false;
}
