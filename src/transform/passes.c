/* The passes that make a plan, in their order: see plan_new, at the end. */
#include "transform/granularity/saturation.h"
#include "transform/granularity/thresholds.h"
#include "transform/loops/versions.h"
#include "transform/search/search.h"
#include "transform/specialise/specialise.h"

static void adopt_searches(Plan *plan, ClausePlan *clause, const GArray *found)
{
    clause->searches = arena_copy(plan->arena, found->data, found->len * sizeof(Search));
    clause->search_count = found->len;
    for (const Search *search = clause->searches; search < clause->searches + found->len;
         search++) {
        if (!search_is_shared(search))
            continue;
        clause->shares_search = true;
        clause->searches_recursively |= search->recursive;
        if (search->descent)
            plan->predicates[search->descent->predicate->id].descent = search->descent;
        if (search->schedule)
            clause->schedules[search->conjunction->id] = search->schedule;
    }
    clause->rewritten = false;
    for (unsigned id = 0; id < clause->graphs->len; id++)
        clause->rewritten |= clause->schedules[id] && clause->schedules[id]->annotated;
}

static void call_own_version(Version *version, G_GNUC_UNUSED const Conjunction *conjunction,
                             const Goal *goal, G_GNUC_UNUSED void *context)
{
    if (goal->callee == version->predicate)
        g_hash_table_insert(version->targets, (void *)goal, version);
}

static void adopt_clause_search(Plan *plan, const ClauseSearch *search)
{
    PredicatePlan *planned = &plan->predicates[search->predicate->id];
    planned->clause_search = search;
    if (search->plain) {
        planned->general->name = search->plain;
        version_each_call(planned->general, call_own_version, NULL);
    }
}

static void add_searches(Plan *plan)
{
    g_auto(Searches) searches = searches_find(plan, plan->arena);
    GHashTableIter clauses;
    g_hash_table_iter_init(&clauses, searches.of_clause);
    for (void *clause, *found; g_hash_table_iter_next(&clauses, &clause, &found);)
        adopt_searches(plan, clause, found);
    for (unsigned i = 0; i < searches.of_predicates->len; i++)
        adopt_clause_search(plan, searches.of_predicates->pdata[i]);
}

Plan *plan_new(Analysis *analysis, const AnnotatorOptions *options, Diagnostics *diagnostics)
{
    Plan *plan = plan_schedule(analysis, options, diagnostics);
    if (!options->no_copies) {
        plan_add_loops(plan);
        plan_specialise(plan, diagnostics);
        plan_name_loops(plan);
    }
    if (options->grain > 0)
        plan_drop_needless_forks(plan);
    if (!options->no_searches)
        add_searches(plan);
    if (!options->no_copies)
        plan_add_thresholds(plan);
    return plan;
}
