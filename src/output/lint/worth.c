/* The annotator takes what it cannot measure to be large, since a needless fork costs little. A
 * needless finding costs a person's time, so in a module the lint wants evidence: its data comes
 * from callers that cannot be seen, and is mostly small. */
#include "output/lint/rules.h"

#include "analyses/cost/formula.h"

/* Work is large if it takes so many grains when the arguments have a sizeable number of elements.
 * Other sizes are mostly those of names and of lists of options. */
static const double LEAST_GRAINS = 100;
static const double ARGUMENT_SIZE = 1000;
static const double OTHER_SIZE = 10;

static double supposed_size(Symbol symbol, G_GNUC_UNUSED const void *context)
{
    bool is_argument =
        symbol.origin == ORIGIN_INPUT && slot_measure(symbol.slot) != MEASURE_ROW_LENGTH;
    return is_argument ? ARGUMENT_SIZE : OTHER_SIZE;
}

static bool is_shown_large(const Cost *cost, double grain)
{
    if (cost->class == COST_UNKNOWN)
        return false;
    bool sorts = cost->class == COST_POLYNOMIAL && cost->degree == 1 && cost->divides;
    return sorts || formula_evaluate(cost->function, supposed_size, NULL) >= LEAST_GRAINS * grain;
}

bool is_worth_reporting(const Plan *plan, const Node *node)
{
    double grain = plan->options.grain;
    return plan->options.annotator->weigh(node, &plan->options) >= 1 &&
           (!plan->program->module || grain == 0 ||
            is_shown_large(costs_of_goal(plan->costs, node->goal), grain));
}
