#include "transform/passes.h"

#include "transform/granularity/saturation.h"
#include "transform/granularity/thresholds.h"
#include "transform/search/choose.h"
#include "transform/specialise/specialise.h"

/* Each pass reads the versions that the one before it returned, and returns new ones. The loops
 * are found before any of them, because a clause that is left to its loop needs no schedule. */
static const Versions *run_passes(const Planner *planner, Arena *arena, Diagnostics *diagnostics)
{
    const PlanOptions *options = &planner->options;
    const Versions *versions = versions_as_written(planner, arena, diagnostics);
    if (!options->no_copies)
        versions = specialise(planner, versions, arena, diagnostics);
    if (options->grain > 0)
        versions = omit_needless_forks(planner, versions, arena);
    if (!options->no_searches)
        versions = share_searches(planner, versions, arena);
    if (!options->no_copies)
        versions = add_thresholds(planner, versions, arena);
    return versions;
}

Plan *plan_new(Analysis *analysis, const PlanOptions *options, Diagnostics *diagnostics)
{
    Arena *arena = arena_new();
    Plan *plan = ARENA_NEW(arena, Plan);
    *plan = (Plan){analysis_program(analysis), analysis, *options, .arena = arena};
    plan->classes = plan->options.classes =
        arena_adopt(arena, classification_new(analysis), (GDestroyNotify)classification_free);
    plan->costs = arena_adopt(arena, costs_new(analysis), (GDestroyNotify)costs_free);
    plan->loops = arena_adopt(arena, loops_find(analysis, plan->costs, &plan->options),
                              (GDestroyNotify)loops_free);
    const Planner planner = plan_planner(plan);
    plan->versions = run_passes(&planner, arena, diagnostics);
    return plan;
}
