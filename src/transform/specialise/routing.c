/* Which version each goal calls. One that is known to fit a special copy calls that. Any other goes
 * by the name written, and so through the entry test, unless it may run at each level of a
 * recursion: the test walks its terms, so such a goal goes straight to the general version. */
#include "transform/loops/versions.h"
#include "transform/specialise/modes.h"
#include "transform/specialise/specialiser.h"

Version *routing_find_copy(const Plan *plan, const Variant *callee)
{
    const GPtrArray *specials = plan_of_predicate(plan, callee->predicate)->specials;
    for (unsigned i = 0; i < specials->len; i++)
        if (modes_fit(((const Version *)specials->pdata[i])->modes, callee))
            return specials->pdata[i];
    return NULL;
}

bool routing_may_find_copy(const Plan *plan, const Variant *callee)
{
    const GPtrArray *specials = plan_of_predicate(plan, callee->predicate)->specials;
    for (unsigned i = 0; i < specials->len; i++)
        if (modes_may_fit(((const Version *)specials->pdata[i])->modes, callee))
            return true;
    return false;
}

/* A goal keeps a copy only if it picks the same one under each variant; else it is `spoilt`. */
static void add_targets(Specialiser *specialiser, Version *version, const Variant *variant,
                        GHashTable *spoilt)
{
    const GArray *sites = specialiser_try(specialiser, variant)->sites;
    for (unsigned i = 0; i < sites->len; i++) {
        const CallSite *site = &g_array_index(sites, CallSite, i);
        Version *copy = g_hash_table_lookup(version->targets, site->goal);
        if (!copy)
            copy = routing_find_copy(specialiser->plan, site->callee);
        /* A parallel loop falls back on the clauses as written, which must not return to it. */
        bool returns = copy && copy->loop && copy->predicate == version->predicate;
        if (copy && !returns && modes_fit(copy->modes, site->callee) &&
            !g_hash_table_contains(spoilt, site->goal)) {
            g_hash_table_insert(version->targets, (void *)site->goal, copy);
        } else {
            g_hash_table_remove(version->targets, site->goal);
            g_hash_table_add(spoilt, (void *)site->goal);
        }
    }
}

void routing_find_targets(Specialiser *specialiser, Version *version)
{
    const Plan *plan = specialiser->plan;
    g_hash_table_remove_all(version->targets);
    if (version->predicate->frozen || !plan_calls_specialised(plan, version->predicate))
        return;
    g_autoptr(GHashTable) spoilt = g_hash_table_new(NULL, NULL);
    if (version->variant) {
        add_targets(specialiser, version, version->variant, spoilt);
        return;
    }
    const GPtrArray *variants = analysis_variants(plan->analysis, version->predicate);
    for (unsigned i = 0; i < variants->len; i++)
        add_targets(specialiser, version, variants->pdata[i], spoilt);
}

/* What the calls that are not routed to a copy mean for each predicate's entry test. */
typedef struct Demand {
    bool wanted;   /* such a call is made outside any recursion */
    bool repeated; /* its own recursion calls it by a name that cannot be changed */
} Demand;

typedef struct Router {
    Specialiser *specialiser;
    Demand *demands; /* by Predicate.id */
    GHashTable *called;
} Router;

static void note_demand(Version *version, const Conjunction *conjunction, const Goal *goal,
                        void *context)
{
    const Router *router = context;
    const Predicate *caller = version->predicate;
    Demand *demand = &router->demands[goal->callee->id];
    if (g_hash_table_contains(version->targets, goal))
        return;
    bool fixed = !goal_can_be_redirected(router->specialiser->plan->program, conjunction, goal);
    demand->wanted |= fixed || !router->specialiser->repeated[caller->id];
    demand->repeated |= fixed && caller->component == goal->callee->component;
}

static void note_directives(const Router *router, const GPtrArray *directives)
{
    for (unsigned i = 0; i < directives->len; i++) {
        const Clause *directive = g_ptr_array_index(directives, i);
        for (unsigned id = 0; id < directive->goal_count; id++)
            if (directive->goals[id]->kind == GOAL_CALL)
                router->demands[directive->goals[id]->callee->id].wanted = true;
    }
}

static bool needs_entry_test(const Router *router, const PredicatePlan *planned)
{
    const Predicate *predicate = planned->general->predicate;
    const GPtrArray *variants = analysis_variants(router->specialiser->plan->analysis, predicate);
    Demand demand = router->demands[predicate->id];
    for (unsigned i = 0; !demand.repeated && i < variants->len; i++) {
        const Variant *variant = variants->pdata[i];
        if ((variant->entry || demand.wanted) &&
            routing_may_find_copy(router->specialiser->plan, variant))
            return true;
    }
    return false;
}

static void avoid_entry_test(Version *version, const Conjunction *conjunction, const Goal *goal,
                             void *context)
{
    const Specialiser *specialiser = ((const Router *)context)->specialiser;
    const PredicatePlan *callee = plan_of_predicate(specialiser->plan, goal->callee);
    if (callee->entry_test && specialiser->repeated[version->predicate->id] &&
        !g_hash_table_contains(version->targets, goal) &&
        goal_can_be_redirected(specialiser->plan->program, conjunction, goal))
        g_hash_table_insert(version->targets, (void *)goal, callee->general);
}

static void mark_called(GHashTable *called, Version *root)
{
    g_autoptr(GPtrArray) pending = g_ptr_array_new();
    g_ptr_array_add(pending, root);
    while (pending->len > 0) {
        Version *version = g_ptr_array_steal_index(pending, pending->len - 1);
        if (!g_hash_table_add(called, version))
            continue;
        GHashTableIter targets;
        g_hash_table_iter_init(&targets, version->targets);
        for (void *target; g_hash_table_iter_next(&targets, NULL, &target);)
            g_ptr_array_add(pending, target);
    }
}

static void keep_called_copies(const Router *router, PredicatePlan *planned)
{
    const Program *program = router->specialiser->plan->program;
    for (unsigned i = planned->specials->len; i-- > 0;)
        if (!g_hash_table_contains(router->called, planned->specials->pdata[i]))
            g_ptr_array_remove_index(planned->specials, i);
    for (unsigned i = 0; i < planned->specials->len; i++)
        version_name(planned->specials->pdata[i], program, planned->specials);
    if (planned->entry_test)
        version_name(planned->general, program, planned->specials);
}

/* A recursion that has failed its entry test makes no other. */
static void drop_inner_tests(Specialiser *specialiser, Version *general)
{
    for (unsigned i = 0; i < general->predicate->clauses->len; i++) {
        ClausePlan *clause = general->clauses[i];
        if (!clause || !clause->rewritten)
            continue;
        ClausePlan *untested = specialiser_plan_clause(specialiser, clause->clause, NULL);
        ClausePlan tested = *clause;
        *clause = *untested;
        *untested = tested;
    }
}

void routing_finish(Specialiser *specialiser)
{
    Plan *plan = specialiser->plan;
    unsigned count = plan->program->predicates->len;
    g_autofree Demand *demands = g_new0(Demand, count);
    g_autoptr(GHashTable) called = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) versions = plan_versions(plan);
    Router router = {specialiser, demands, called};

    note_directives(&router, plan->program->directives);
    for (unsigned i = 0; i < versions->len; i++) {
        routing_find_targets(specialiser, versions->pdata[i]);
        version_each_call(versions->pdata[i], note_demand, &router);
    }
    for (PredicatePlan *planned = plan->predicates; planned < plan->predicates + count; planned++) {
        planned->entry_test = needs_entry_test(&router, planned);
        if (planned->entry_test)
            drop_inner_tests(specialiser, planned->general);
    }
    for (unsigned i = 0; i < versions->len; i++)
        version_each_call(versions->pdata[i], avoid_entry_test, &router);
    plan_test_library_loops(plan, versions, specialiser->repeated);
    for (unsigned i = 0; i < versions->len; i++) {
        Version *version = versions->pdata[i];
        if (version->kind == VERSION_GENERAL ||
            plan_of_predicate(plan, version->predicate)->entry_test)
            mark_called(called, version);
    }
    for (unsigned id = 0; id < count; id++)
        keep_called_copies(&router, &plan->predicates[id]);
}
