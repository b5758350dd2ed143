#include "transform/specialise/trials.h"

static void add_sites(const Program *program, const ClausePlan *clause, GArray *sites)
{
    for (unsigned id = 0; id < clause->graphs->len; id++) {
        const Graph *graph = g_ptr_array_index(clause->graphs, id);
        for (unsigned i = 0; graph && i < graph->node_count; i++) {
            CallSite site = {graph->nodes[i].goal, graph->nodes[i].callee};
            if (site.callee && goal_can_be_redirected(program, graph->conjunction, site.goal))
                g_array_append_val(sites, site);
        }
    }
}

const ClausePlan *specialiser_plan_clause(const Specialiser *specialiser, const Clause *clause,
                                          const Variant *variant)
{
    return plan_clause(specialiser->untested, clause, variant, specialiser->arena,
                       specialiser->diagnostics);
}

const Trial *specialiser_try(Specialiser *specialiser, const Variant *variant)
{
    Trial *trial = g_hash_table_lookup(specialiser->trials, variant);
    if (trial)
        return trial;
    Arena *arena = specialiser->arena;
    const Predicate *predicate = variant->predicate;
    trial = ARENA_NEW(arena, Trial);
    trial->clauses = ARENA_ARRAY(arena, const ClausePlan *, predicate->clauses->len);
    trial->sites = arena_adopt(arena, g_array_new(false, false, sizeof(CallSite)),
                               (GDestroyNotify)g_array_unref);
    for (unsigned i = 0; i < predicate->clauses->len; i++) {
        const Clause *clause = predicate_clause(predicate, i);
        if (clause->goal_count == 0)
            continue;
        trial->clauses[i] = specialiser_plan_clause(specialiser, clause, variant);
        add_sites(specialiser->planner->program, trial->clauses[i], trial->sites);
    }
    g_hash_table_insert(specialiser->trials, (void *)variant, trial);
    return trial;
}
