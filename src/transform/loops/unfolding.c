#include "transform/loops/unfolding.h"

#include "transform/copying.h"

enum {
    MOST_UNFOLDED_GOALS = 32
};

bool can_unfold(const Draft *draft, const Predicate *predicate)
{
    if (predicate->lambda)
        return true;
    if (predicate->clauses->len > MOST_UNFOLDED_CLAUSES)
        return false;
    unsigned goal_count = 0;
    for (unsigned number = 0; number < predicate->clauses->len; number++) {
        const Clause *clause = predicate_clause(predicate, number);
        for (unsigned id = 0; id < clause->goal_count; id++)
            if (clause->goals[id]->callee == predicate)
                return false;
        if (!clause_is_plain(clause))
            return false;
        goal_count += clause->goal_count;
    }
    return goal_count <= MOST_UNFOLDED_GOALS &&
           predicate_can_be_copied(analysis_program(draft->analysis), predicate);
}

static bool mentions_state(const Draft *draft, const Term *term)
{
    for (unsigned i = 0; i < term_arity(term); i++)
        if (mentions_state(draft, term->args[i]))
            return true;
    return draft_parameter(draft, term, PARAMETER_CARRIED) ||
           draft_parameter(draft, term, PARAMETER_OUTPUT);
}

bool is_worth_unfolding(const Draft *draft, const Node *node, const Term *call)
{
    double cost = goal_cost(draft, node->goal);
    if (mentions_state(draft, call))
        return draft->unfolds_all || cost >= draft->least_work;
    return behaviour_has_effects(node->behaviour) && cost >= draft->options->grain;
}
