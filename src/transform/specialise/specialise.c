/* The search for special copies. The modes to try come from the calls that the program makes, from
 * the calls of copies already made, and failing those from a guess. Modes get a copy if under them
 * the predicate publishes more goals or, where it runs too often to test anything, reaches more
 * copies. They are first weakened as far as that loses nothing:
 *
 *     qsort(List, Sorted, [])    called as (ground, var, ground), copied for (ground, var, any)
 *
 * so that the copy's recursive calls fit it too. */
#include "transform/specialise/specialise.h"

#include "transform/specialise/modes.h"
#include "transform/specialise/specialiser.h"

enum {
    MOST_SPECIALS = 2, /* of one predicate */
    MOST_PASSES = 12,  /* over the program; each takes what a copy needs one call further down */
};

/* What a version gains. */
typedef struct Yield {
    unsigned published;
    unsigned routed; /* goals that fit a special copy */
    unsigned closed; /* goals that fit those or the version itself */
    unsigned passed; /* modes known in calls of the other predicates of its recursion */
    bool may_repeat;
} Yield;

static void trial_free(void *trial)
{
    g_array_unref(((Trial *)trial)->sites);
}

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

ClausePlan *specialiser_plan_clause(Specialiser *specialiser, const Clause *clause,
                                    const Variant *variant)
{
    Plan untested = *specialiser->plan;
    untested.options.no_tests = true;
    ClausePlan *planned = plan_clause(&untested, clause, variant, specialiser->diagnostics);
    g_ptr_array_add(specialiser->plan->trials, planned);
    return planned;
}

const Trial *specialiser_try(Specialiser *specialiser, const Variant *variant)
{
    Trial *trial = g_hash_table_lookup(specialiser->trials, variant);
    if (trial)
        return trial;
    Plan *plan = specialiser->plan;
    const Predicate *predicate = variant->predicate;
    trial = ARENA_NEW(plan->arena, Trial);
    trial->clauses = ARENA_ARRAY(plan->arena, ClausePlan *, predicate->clauses->len);
    trial->sites = g_array_new(false, false, sizeof(CallSite));
    for (unsigned i = 0; i < predicate->clauses->len; i++) {
        const Clause *clause = predicate_clause(predicate, i);
        if (clause->goal_count == 0)
            continue;
        trial->clauses[i] = specialiser_plan_clause(specialiser, clause, variant);
        add_sites(plan->program, trial->clauses[i], trial->sites);
    }
    g_hash_table_insert(specialiser->trials, (void *)variant, trial);
    return trial;
}

/* Goals under a run-time test count only where the test is made once. */
static unsigned count_published(const Schedule *step, bool repeated)
{
    if (step->kind == SCHEDULE_JOIN || (step->kind == SCHEDULE_CONDITIONAL && repeated))
        return 0;
    unsigned count =
        step->kind == SCHEDULE_PARALLEL ? step->part_count - 1 : step->kind == SCHEDULE_FORK;
    for (unsigned i = 0; i < step->part_count; i++)
        count += count_published(step->parts[i], repeated);
    return count + (step->task ? count_published(step->task, repeated) : 0);
}

static unsigned published_by(const Specialiser *specialiser, const Predicate *predicate,
                             ClausePlan **clauses)
{
    unsigned count = 0;
    for (unsigned i = 0; i < predicate->clauses->len; i++)
        for (unsigned id = 0; clauses[i] && id < clauses[i]->graphs->len; id++)
            if (clauses[i]->schedules[id])
                count += count_published(clauses[i]->schedules[id],
                                         specialiser->repeated[predicate->id]);
    return count;
}

static Yield yield_of(Specialiser *specialiser, const Predicate *predicate, const Mode *modes)
{
    const Plan *plan = specialiser->plan;
    const Variant *variant = analysis_suppose(plan->analysis, predicate, modes);
    const Trial *trial = specialiser_try(specialiser, variant);
    Yield yield = {.published = published_by(specialiser, predicate, trial->clauses),
                   .may_repeat = variant->behaviour.may_repeat};
    for (unsigned i = 0; i < trial->sites->len; i++) {
        const Variant *callee = g_array_index(trial->sites, CallSite, i).callee;
        bool routed = routing_find_copy(plan, callee);
        yield.routed += routed;
        yield.closed += routed || (callee->predicate == predicate && modes_fit(modes, callee));
        if (!routed && callee->predicate != predicate &&
            callee->predicate->component == predicate->component)
            yield.passed += modes_known(callee);
    }
    return yield;
}

static bool is_no_worse(Yield yield, Yield other)
{
    return yield.published >= other.published && yield.routed >= other.routed &&
           yield.closed >= other.closed && yield.passed >= other.passed;
}

/* An input that makes the predicate deterministic stays. Unbound arguments go first, since each
 * must be tested against all that may hold a variable. */
static void weaken(Specialiser *specialiser, const Predicate *predicate, Mode *modes, Yield best)
{
    static const Mode order[] = {MODE_VAR, MODE_GROUND};
    for (unsigned turn = 0; turn < G_N_ELEMENTS(order); turn++) {
        for (unsigned i = predicate->functor->arity; i-- > 0;) {
            if (modes[i] != order[turn])
                continue;
            modes[i] = MODE_ANY;
            Yield yield = yield_of(specialiser, predicate, modes);
            if (is_no_worse(yield, best) &&
                (order[turn] == MODE_VAR || yield.may_repeat <= best.may_repeat))
                best = yield;
            else
                modes[i] = order[turn];
        }
    }
}

static bool gains_on_general(Specialiser *specialiser, Version *general, Yield yield)
{
    const Predicate *predicate = general->predicate;
    unsigned published = published_by(specialiser, predicate, general->clauses);
    if (yield.published != published || !specialiser->repeated[predicate->id])
        return yield.published > published;
    routing_find_targets(specialiser, general);
    return yield.routed > g_hash_table_size(general->targets);
}

static void note_calls(Specialiser *specialiser, const GArray *sites)
{
    for (unsigned i = 0; i < sites->len; i++) {
        const Variant *callee = g_array_index(sites, CallSite, i).callee;
        GPtrArray *called = g_hash_table_lookup(specialiser->called, callee->predicate);
        if (!called) {
            called = g_ptr_array_new();
            g_hash_table_insert(specialiser->called, (void *)callee->predicate, called);
        }
        if (!g_ptr_array_find(called, callee, NULL))
            g_ptr_array_add(called, (void *)callee);
    }
}

static bool may_be_called_so(const Plan *plan, const Predicate *predicate, const Mode *modes)
{
    const GPtrArray *reached = analysis_variants(plan->analysis, predicate);
    for (unsigned i = 0; i < reached->len; i++)
        if (modes_may_fit(modes, reached->pdata[i]))
            return true;
    return false;
}

/* Returns whether it made a copy. */
static bool try_modes(Specialiser *specialiser, PredicatePlan *planned, Mode *modes)
{
    Plan *plan = specialiser->plan;
    const Predicate *predicate = planned->general->predicate;
    if (planned->specials->len == MOST_SPECIALS || !may_be_called_so(plan, predicate, modes))
        return false;
    const Variant *variant = analysis_suppose(plan->analysis, predicate, modes);
    if (modes_known(variant) == 0 || routing_find_copy(plan, variant))
        return false;
    Yield yield = yield_of(specialiser, predicate, modes);
    if (!gains_on_general(specialiser, planned->general, yield))
        return false;
    weaken(specialiser, predicate, modes, yield);

    Version *copy = version_new(plan->arena, VERSION_SPECIAL, predicate);
    copy->modes = modes;
    copy->variant = analysis_suppose(plan->analysis, predicate, modes);
    const Trial *trial = specialiser_try(specialiser, copy->variant);
    copy->clauses = trial->clauses;
    note_calls(specialiser, trial->sites);
    g_ptr_array_add(planned->specials, copy);
    return true;
}

static bool has_two_heavy_goals(const Plan *plan, const ClausePlan *clause)
{
    for (unsigned id = 0; clause && id < clause->graphs->len; id++) {
        const Graph *graph = g_ptr_array_index(clause->graphs, id);
        unsigned heavy = 0, pure = 0;
        for (unsigned i = 0; graph && i < graph->node_count; i++) {
            bool is_heavy = plan->options.annotator->weigh(&graph->nodes[i], &plan->options) >= 1;
            heavy += is_heavy;
            pure += is_heavy && (graph->nodes[i].publishable ||
                                 !(graph->nodes[i].behaviour.effects & EFFECT_PRINTS));
        }
        if (heavy >= 2 && pure >= 1)
            return true;
    }
    return false;
}

/* A quick look, which spares most predicates any further analysis. */
static bool may_gain(const Specialiser *specialiser, const Version *general)
{
    const Plan *plan = specialiser->plan;
    const Predicate *predicate = general->predicate;
    bool promising =
        specialiser->repeated[predicate->id] && plan_calls_specialised(plan, predicate);
    for (unsigned i = 0; !promising && i < predicate->clauses->len; i++)
        promising = has_two_heavy_goals(plan, general->clauses[i]);
    return promising && analysis_variants(plan->analysis, predicate)->len > 0 &&
           !loop_of_predicate(plan->loops, predicate) &&
           predicate_can_be_copied(plan->program, predicate);
}

static int best_known_first(const void *left, const void *right)
{
    return (int)modes_known(*(const Variant *const *)right) -
           (int)modes_known(*(const Variant *const *)left);
}

/* The calls that are reached, unless they may fit a copy already, and those that copies make. */
static void gather_calls(Specialiser *specialiser, const Predicate *predicate, GPtrArray *modes)
{
    const Plan *plan = specialiser->plan;
    g_autoptr(GPtrArray) reached = g_ptr_array_new();
    g_ptr_array_extend(reached, (GPtrArray *)analysis_variants(plan->analysis, predicate), NULL,
                       NULL);
    g_ptr_array_sort(reached, best_known_first);
    for (unsigned i = 0; i < reached->len; i++)
        if (!routing_may_find_copy(plan, reached->pdata[i]))
            g_ptr_array_add(modes, modes_of_call(plan->arena, reached->pdata[i]));
    const GPtrArray *called = g_hash_table_lookup(specialiser->called, predicate);
    for (unsigned i = 0; called && i < called->len; i++)
        g_ptr_array_add(modes, modes_of_call(plan->arena, called->pdata[i]));
}

/* Returns whether it made a copy. */
static bool specialise(Specialiser *specialiser, PredicatePlan *planned, bool guess)
{
    const Plan *plan = specialiser->plan;
    const Predicate *predicate = planned->general->predicate;
    if ((guess && planned->specials->len > 0) || !may_gain(specialiser, planned->general))
        return false;
    g_autoptr(GPtrArray) candidates = g_ptr_array_new();
    gather_calls(specialiser, predicate, candidates);
    if (guess)
        modes_guess(plan->arena, plan->analysis, predicate, candidates);
    for (unsigned i = 0; i < candidates->len; i++)
        if (try_modes(specialiser, planned, candidates->pdata[i]))
            return true;
    return false;
}

static void mark_repeated(bool *repeated, const Predicate *root)
{
    g_autoptr(GPtrArray) pending = g_ptr_array_new();
    g_ptr_array_add(pending, (void *)root);
    while (pending->len > 0) {
        const Predicate *predicate = g_ptr_array_steal_index(pending, pending->len - 1);
        if (repeated[predicate->id])
            continue;
        repeated[predicate->id] = true;
        for (unsigned i = 0; i < predicate->clauses->len; i++) {
            const Clause *clause = predicate_clause(predicate, i);
            for (unsigned id = 0; id < clause->goal_count; id++)
                if (clause->goals[id]->kind == GOAL_CALL)
                    g_ptr_array_add(pending, (void *)clause->goals[id]->callee);
        }
    }
}

static int callees_first(const void *left, const void *right)
{
    const Predicate *first = *(const Predicate *const *)left;
    const Predicate *second = *(const Predicate *const *)right;
    return (int)first->component - (int)second->component;
}

/* Returns whether it made a copy. */
static bool specialise_all(Specialiser *specialiser, const GPtrArray *order, bool guess)
{
    bool copied = false;
    for (unsigned i = 0; i < order->len; i++) {
        const Predicate *predicate = g_ptr_array_index(order, i);
        copied |= specialise(specialiser, &specialiser->plan->predicates[predicate->id], guess);
    }
    return copied;
}

void plan_specialise(Plan *plan, Diagnostics *diagnostics)
{
    g_autoptr(GPtrArray) order = g_ptr_array_new();
    g_ptr_array_extend(order, plan->program->predicates, NULL, NULL);
    g_ptr_array_sort(order, callees_first);
    g_autofree bool *repeated = g_new0(bool, order->len);
    for (unsigned i = 0; i < order->len; i++)
        if (((const Predicate *)order->pdata[i])->recursive)
            mark_repeated(repeated, order->pdata[i]);

    g_autoptr(GHashTable) trials = g_hash_table_new_full(NULL, NULL, NULL, trial_free);
    g_autoptr(GHashTable) called =
        g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
    Specialiser specialiser = {plan, diagnostics, trials, called, repeated};
    for (unsigned id = 0; id < order->len; id++) {
        const GPtrArray *loops = plan->predicates[id].specials;
        for (unsigned i = 0; i < loops->len; i++)
            note_calls(&specialiser,
                       specialiser_try(&specialiser, ((Version *)loops->pdata[i])->variant)->sites);
    }
    for (unsigned pass = 0; pass < MOST_PASSES; pass++)
        if (!specialise_all(&specialiser, order, false) &&
            !specialise_all(&specialiser, order, true))
            break;
    routing_finish(&specialiser);
}
