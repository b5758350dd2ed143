#include "transform/specialise/routing.h"

#include "transform/modes.h"
#include "transform/specialise/loop_copies.h"
#include "transform/walks.h"

bool routing_calls_specialised(const Versions *versions, const Predicate *predicate)
{
    for (unsigned i = 0; i < predicate->clauses->len; i++) {
        const Clause *clause = predicate_clause(predicate, i);
        for (unsigned id = 0; id < clause->goal_count; id++)
            if (clause->goals[id]->kind == GOAL_CALL &&
                versions_of(versions, clause->goals[id]->callee)->specials->len > 0)
                return true;
    }
    return false;
}

bool routing_may_find_copy(const Versions *versions, const Variant *callee)
{
    const GPtrArray *specials = versions_of(versions, callee->predicate)->specials;
    for (unsigned i = 0; i < specials->len; i++)
        if (modes_may_fit(((const Version *)specials->pdata[i])->modes, callee))
            return true;
    return false;
}

/* A goal is routed to a copy only if it fits that copy under every variant of its caller. `spoilt`
 * collects the goals that have failed to under some variant. */
static void add_targets(Specialiser *specialiser, const Version *version, const Variant *variant,
                        GHashTable *targets, GHashTable *spoilt)
{
    const GArray *sites = specialiser_try(specialiser, variant)->sites;
    for (unsigned i = 0; i < sites->len; i++) {
        const CallSite *site = &g_array_index(sites, CallSite, i);
        const Version *copy = g_hash_table_lookup(targets, site->goal);
        if (!copy)
            copy = versions_find_copy(specialiser->versions, site->callee);
        /* A parallel loop falls back on the clauses as written, which must not return to it. */
        bool returns = copy && copy->loop && copy->predicate == version->predicate;
        if (copy && !returns && modes_fit(copy->modes, site->callee) &&
            !g_hash_table_contains(spoilt, site->goal)) {
            g_hash_table_insert(targets, (void *)site->goal, (void *)copy);
        } else {
            g_hash_table_remove(targets, site->goal);
            g_hash_table_add(spoilt, (void *)site->goal);
        }
    }
}

void routing_find_targets(Specialiser *specialiser, const Version *version, GHashTable *targets)
{
    if (version->predicate->frozen ||
        !routing_calls_specialised(specialiser->versions, version->predicate))
        return;
    g_autoptr(GHashTable) spoilt = g_hash_table_new(NULL, NULL);
    if (version->variant) {
        add_targets(specialiser, version, version->variant, targets, spoilt);
        return;
    }
    const GPtrArray *variants =
        analysis_variants(specialiser->planner->analysis, version->predicate);
    for (unsigned i = 0; i < variants->len; i++)
        add_targets(specialiser, version, variants->pdata[i], targets, spoilt);
}

/* What the calls that are not routed to a copy mean for each predicate's entry test. */
typedef struct EntryNeed {
    bool wanted;   /* such a call is made outside any recursion */
    bool repeated; /* its own recursion calls it by a name that cannot be changed */
} EntryNeed;

typedef struct Router {
    Specialiser *specialiser;
    EntryNeed *needs; /* by Predicate.id */
    GHashTable *called;
} Router;

static void note_need(const Version *version, const Conjunction *conjunction, const Goal *goal,
                      void *context)
{
    const Router *router = context;
    const Predicate *caller = version->predicate;
    EntryNeed *need = &router->needs[goal->callee->id];
    if (g_hash_table_contains(version->targets, goal))
        return;
    bool fixed = !goal_can_be_redirected(router->specialiser->planner->program, conjunction, goal);
    need->wanted |= fixed || !router->specialiser->repeated[caller->id];
    need->repeated |= fixed && caller->component == goal->callee->component;
}

static void note_directives(const Router *router, const GPtrArray *directives)
{
    for (unsigned i = 0; i < directives->len; i++) {
        const Clause *directive = g_ptr_array_index(directives, i);
        for (unsigned id = 0; id < directive->goal_count; id++)
            if (directive->goals[id]->kind == GOAL_CALL)
                router->needs[directive->goals[id]->callee->id].wanted = true;
    }
}

/* A loop waits with its test until it has done enough. No other copy can. And without indep/2, a
 * loop cannot tell whether its output is frozen. */
static bool can_test(const Planner *planner, const Version *copy)
{
    if (!copy->loop)
        return !test_walks_table(planner->costs, copy->predicate, copy->modes);
    return !planner->options.no_indep || planner->options.target->has_attributes ||
           !loop_has_role(copy->loop, PARAMETER_OUTPUT);
}

static bool needs_entry_test(const Router *router, const PredicatePlan *planned)
{
    const Predicate *predicate = planned->general->predicate;
    const GPtrArray *variants =
        analysis_variants(router->specialiser->planner->analysis, predicate);
    for (unsigned i = 0; i < planned->specials->len; i++)
        if (!can_test(router->specialiser->planner, planned->specials->pdata[i]))
            return false;
    EntryNeed need = router->needs[predicate->id];
    for (unsigned i = 0; !need.repeated && i < variants->len; i++) {
        const Variant *variant = variants->pdata[i];
        if ((variant->entry || need.wanted) &&
            routing_may_find_copy(router->specialiser->versions, variant))
            return true;
    }
    return false;
}

static void avoid_entry_test(const Version *version, const Conjunction *conjunction,
                             const Goal *goal, void *context)
{
    const Specialiser *specialiser = ((const Router *)context)->specialiser;
    const PredicatePlan *callee = versions_of(specialiser->versions, goal->callee);
    if (callee->entry_test && specialiser->repeated[version->predicate->id] &&
        !g_hash_table_contains(version->targets, goal) &&
        goal_can_be_redirected(specialiser->planner->program, conjunction, goal))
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
    const Program *program = router->specialiser->planner->program;
    for (unsigned i = planned->specials->len; i-- > 0;)
        if (!g_hash_table_contains(router->called, planned->specials->pdata[i]))
            g_ptr_array_remove_index(planned->specials, i);
    for (unsigned i = 0; i < planned->specials->len; i++)
        version_name(planned->specials->pdata[i], program, planned->specials);
    if (planned->entry_test)
        version_name(planned->general, program, planned->specials);
}

/* The general version runs once the entry test has failed. A run-time test in one of its clauses
 * would most likely fail too, at each level of the recursion, so they are scheduled without any.
 * So are those of a predicate that is handed a table, which a test would walk at each call. */
static void schedule_without_tests(const Specialiser *specialiser, Version *general)
{
    for (unsigned i = 0; i < general->predicate->clauses->len; i++) {
        const ClausePlan *tested = general->clauses[i];
        if (tested && tested->rewritten)
            general->clauses[i] = specialiser_plan_clause(specialiser, tested->clause, NULL);
    }
}

static void place_entry_tests(Router *router, const GPtrArray *versions)
{
    const Specialiser *specialiser = router->specialiser;
    note_directives(router, specialiser->planner->program->directives);
    for (unsigned i = 0; i < versions->len; i++)
        version_each_call(versions->pdata[i], note_need, router);
    for (unsigned id = 0; id < specialiser->versions->count; id++) {
        PredicatePlan *planned = &specialiser->versions->predicates[id];
        planned->entry_test = needs_entry_test(router, planned);
        if (planned->entry_test ||
            (version_forks(planned->general) &&
             has_table_argument(specialiser->planner->costs, planned->general->predicate)))
            schedule_without_tests(specialiser, planned->general);
    }
    for (unsigned i = 0; i < versions->len; i++)
        version_each_call(versions->pdata[i], avoid_entry_test, router);
}

void routing_finish(Specialiser *specialiser)
{
    Versions *result = specialiser->versions;
    g_autofree EntryNeed *needs = g_new0(EntryNeed, result->count);
    g_autoptr(GHashTable) called = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) versions = versions_list(result);
    Router router = {specialiser, needs, called};

    for (unsigned i = 0; i < versions->len; i++) {
        Version *version = versions->pdata[i];
        routing_find_targets(specialiser, version, version->targets);
    }
    place_entry_tests(&router, versions);
    loop_copies_route(specialiser, versions);
    for (unsigned i = 0; i < versions->len; i++) {
        Version *version = versions->pdata[i];
        if (version->kind == VERSION_GENERAL || versions_of(result, version->predicate)->entry_test)
            mark_called(called, version);
    }
    for (unsigned id = 0; id < result->count; id++)
        keep_called_copies(&router, &result->predicates[id]);
}
