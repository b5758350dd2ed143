#include "transform/loops/versions.h"

const Version *plan_loop_version(const Plan *plan, const Loop *loop)
{
    const GPtrArray *specials = plan_of_predicate(plan, loop->predicate)->specials;
    return specials->len > 0 ? g_ptr_array_index(specials, 0) : NULL;
}

const Atom *plan_loop_callee(const Plan *plan, const Loop *loop, const Term *goal)
{
    const Variant *callee = g_hash_table_lookup(loop->callees, goal);
    const Version *copy = callee ? versions_find_copy(plan->versions, callee) : NULL;
    return copy ? copy->name : term_functor(goal)->name;
}
