#include "transform/plan.h"

void plan_free(Plan *plan)
{
    arena_free(plan->arena);
}

Planner plan_planner(const Plan *plan)
{
    return (Planner){plan->program, plan->analysis, plan->costs, plan->loops, plan->options};
}

const Version *plan_parallel_copy(const Plan *plan, const Clause *clause)
{
    const GPtrArray *specials = plan_of_predicate(plan, clause->predicate)->specials;
    for (unsigned i = 0; i < specials->len; i++) {
        const Version *copy = g_ptr_array_index(specials, i);
        if (copy->clauses[clause->number] && copy->clauses[clause->number]->rewritten)
            return copy;
    }
    return NULL;
}
