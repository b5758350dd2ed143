/* The annotator takes what it cannot measure to be large, since a needless fork costs little. A
 * needless finding costs a person's time, so the lint wants evidence. */
#include "output/lint/rules.h"

/* Whether the work is known outright, or outgrows the data that it is given. */
static bool is_shown_large(const Cost *cost)
{
    if (cost->class == COST_LINEAR)
        return cost->argument != NO_ARGUMENT && cost->measure == MEASURE_VALUE;
    return cost->class != COST_UNKNOWN && cost->class != COST_LOGARITHMIC;
}

bool is_worth_reporting(const Plan *plan, const Node *node)
{
    if (plan->options.annotator->weigh(node, &plan->options) < 1)
        return false;
    if (getenv("DBG")) { const Cost *c = costs_of_goal(plan->costs, node->goal); GString *s = g_string_new(0); cost_write(s, c); g_string_append(s, " "); cost_write_sizes(s, c);
      fprintf(stderr, "DBG %s:%u %s %s div=%d est=%g %s\n", plan->program->source->name + 28, source_position(plan->program->source, node->goal->term->span.start).line, node->goal->callee ? node->goal->callee->functor->name->text : "-", cost_class_name(c), c->divides, c->estimate, s->str); }
    /* A module's data comes from callers that cannot be seen, and is mostly small. */
    return !plan->program->module || plan->options.grain == 0 ||
           is_shown_large(costs_of_goal(plan->costs, node->goal));
}
