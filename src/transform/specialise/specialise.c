/* The search for special copies. The modes to try come from the calls that the program makes, from
 * the calls of copies already made, and failing those from a guess. Modes that gain are first
 * weakened as far as that loses nothing:
 *
 *     qsort(List, Sorted, [])    called as (ground, var, ground), copied for (ground, var, any)
 *
 * so that the copy's recursive calls fit it too. */
#include "transform/specialise/specialise.h"

#include "transform/modes.h"
#include "transform/specialise/loop_copies.h"
#include "transform/specialise/routing.h"
#include "transform/walks.h"

enum {
    MOST_SPECIALS = 2, /* of one predicate */
    MOST_ROUNDS = 12,  /* over the program; each takes what a copy needs one call further down */
};

/* What a version gains. */
typedef struct Gain {
    unsigned published;
    unsigned routed; /* goals that fit a special copy */
    unsigned closed; /* goals that fit those or the version itself */
    unsigned passed; /* modes known in calls of the other predicates of its recursion */
    bool may_repeat;
} Gain;

/* Goals that a run-time test guards do not count if the predicate is `repeated`, since a recursion
 * would then make that test at each level. */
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
                             const ClausePlan *const *clauses)
{
    unsigned count = 0;
    for (unsigned i = 0; i < predicate->clauses->len; i++)
        for (unsigned id = 0; clauses[i] && id < clauses[i]->graphs->len; id++)
            if (clauses[i]->schedules[id])
                count += count_published(clauses[i]->schedules[id],
                                         specialiser->repeated[predicate->id]);
    return count;
}

static Gain gain_of(Specialiser *specialiser, const Predicate *predicate, const Mode *modes)
{
    const Variant *variant = analysis_suppose(specialiser->planner->analysis, predicate, modes);
    const Trial *trial = specialiser_try(specialiser, variant);
    Gain gain = {.published = published_by(specialiser, predicate, trial->clauses),
                 .may_repeat = variant->behaviour.may_repeat};
    for (unsigned i = 0; i < trial->sites->len; i++) {
        const Variant *callee = g_array_index(trial->sites, CallSite, i).callee;
        bool routed = versions_find_copy(specialiser->versions, callee);
        gain.routed += routed;
        gain.closed += routed || (callee->predicate == predicate && modes_fit(modes, callee));
        if (!routed && callee->predicate != predicate &&
            callee->predicate->component == predicate->component)
            gain.passed += modes_known(callee);
    }
    return gain;
}

static bool is_no_worse(Gain gain, Gain other)
{
    return gain.published >= other.published && gain.routed >= other.routed &&
           gain.closed >= other.closed && gain.passed >= other.passed;
}

/* Turns each mode into MODE_ANY if the copy gains as much without it. A ground argument that makes
 * the predicate deterministic keeps its mode. Unbound arguments are tried first, because they are
 * the dearest to test: each must be independent of every argument that may hold a variable. */
static void weaken(Specialiser *specialiser, const Predicate *predicate, Mode *modes, Gain best)
{
    static const Mode order[] = {MODE_VAR, MODE_GROUND};
    for (unsigned turn = 0; turn < G_N_ELEMENTS(order); turn++) {
        for (unsigned i = predicate->functor->arity; i-- > 0;) {
            if (modes[i] != order[turn])
                continue;
            modes[i] = MODE_ANY;
            Gain gain = gain_of(specialiser, predicate, modes);
            if (is_no_worse(gain, best) &&
                (order[turn] == MODE_VAR || gain.may_repeat <= best.may_repeat))
                best = gain;
            else
                modes[i] = order[turn];
        }
    }
}

static bool gains_on_general(Specialiser *specialiser, const Version *general, Gain gain)
{
    const Predicate *predicate = general->predicate;
    unsigned published = published_by(specialiser, predicate, general->clauses);
    if (gain.published != published || !specialiser->repeated[predicate->id])
        return gain.published > published;
    g_autoptr(GHashTable) targets = g_hash_table_new(NULL, NULL);
    routing_find_targets(specialiser, general, targets);
    return gain.routed > g_hash_table_size(targets);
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

static bool may_be_called_so(const Planner *planner, const Predicate *predicate, const Mode *modes)
{
    const GPtrArray *reached = analysis_variants(planner->analysis, predicate);
    for (unsigned i = 0; i < reached->len; i++)
        if (modes_may_fit(modes, reached->pdata[i]))
            return true;
    return false;
}

/* Returns whether it made a copy. */
static bool try_modes(Specialiser *specialiser, PredicatePlan *planned, Mode *modes)
{
    const Planner *planner = specialiser->planner;
    const Predicate *predicate = planned->general->predicate;
    if (planned->specials->len == MOST_SPECIALS || !may_be_called_so(planner, predicate, modes))
        return false;
    const Variant *variant = analysis_suppose(planner->analysis, predicate, modes);
    if (modes_known(variant) == 0 || versions_find_copy(specialiser->versions, variant))
        return false;
    Gain gain = gain_of(specialiser, predicate, modes);
    if (!gains_on_general(specialiser, planned->general, gain))
        return false;
    weaken(specialiser, predicate, modes, gain);

    Version *copy = version_new(specialiser->arena, VERSION_SPECIAL, predicate);
    copy->modes = modes;
    copy->variant = analysis_suppose(planner->analysis, predicate, modes);
    const Trial *trial = specialiser_try(specialiser, copy->variant);
    copy->clauses = trial->clauses;
    note_calls(specialiser, trial->sites);
    g_ptr_array_add(planned->specials, copy);
    return true;
}

/* A light pass over a list does not count: an entry test would cost as much as it does. */
static bool has_two_heavy_goals(const Planner *planner, const ClausePlan *clause)
{
    for (unsigned id = 0; clause && id < clause->graphs->len; id++) {
        const Graph *graph = g_ptr_array_index(clause->graphs, id);
        unsigned heavy = 0, pure = 0;
        for (unsigned i = 0; graph && i < graph->node_count; i++) {
            bool is_heavy = node_is_heavy(&graph->nodes[i], &planner->options) &&
                            !is_light_pass(costs_of_goal(planner->costs, graph->nodes[i].goal),
                                           planner->options.grain);
            heavy += is_heavy;
            pure += is_heavy && (graph->nodes[i].publishable ||
                                 !(graph->nodes[i].behaviour.effects & EFFECT_PRINTS));
        }
        if (heavy >= 2 && pure >= 1)
            return true;
    }
    return false;
}

/* Whether any modes could be worth a copy. This quick look spares most predicates a trial. */
static bool may_gain(const Specialiser *specialiser, const Version *general)
{
    const Planner *planner = specialiser->planner;
    const Predicate *predicate = general->predicate;
    bool promising = specialiser->repeated[predicate->id] &&
                     routing_calls_specialised(specialiser->versions, predicate);
    for (unsigned i = 0; !promising && i < predicate->clauses->len; i++)
        promising = has_two_heavy_goals(planner, general->clauses[i]);
    return promising && analysis_variants(planner->analysis, predicate)->len > 0 &&
           !loop_of_predicate(planner->loops, predicate) &&
           predicate_can_be_copied(planner->program, predicate);
}

static int best_known_first(const void *left, const void *right)
{
    return (int)modes_known(*(const Variant *const *)right) -
           (int)modes_known(*(const Variant *const *)left);
}

/* The calls that are reached, unless they may fit a copy already, and those that copies make. */
static void gather_calls(Specialiser *specialiser, const Predicate *predicate, GPtrArray *modes)
{
    const Planner *planner = specialiser->planner;
    g_autoptr(GPtrArray) reached = g_ptr_array_new();
    g_ptr_array_extend(reached, (GPtrArray *)analysis_variants(planner->analysis, predicate), NULL,
                       NULL);
    g_ptr_array_sort(reached, best_known_first);
    for (unsigned i = 0; i < reached->len; i++)
        if (!routing_may_find_copy(specialiser->versions, reached->pdata[i]))
            g_ptr_array_add(modes, modes_of_call(specialiser->arena, reached->pdata[i]));
    const GPtrArray *called = g_hash_table_lookup(specialiser->called, predicate);
    for (unsigned i = 0; called && i < called->len; i++)
        g_ptr_array_add(modes, modes_of_call(specialiser->arena, called->pdata[i]));
}

/* Returns whether it made a copy. */
static bool specialise_predicate(Specialiser *specialiser, PredicatePlan *planned, bool guess)
{
    const Planner *planner = specialiser->planner;
    const Predicate *predicate = planned->general->predicate;
    if ((guess && planned->specials->len > 0) || !may_gain(specialiser, planned->general))
        return false;
    g_autoptr(GPtrArray) candidates = g_ptr_array_new();
    gather_calls(specialiser, predicate, candidates);
    if (guess)
        modes_guess(specialiser->arena, planner->analysis, predicate, candidates);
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
        copied |= specialise_predicate(specialiser,
                                       &specialiser->versions->predicates[predicate->id], guess);
    }
    return copied;
}

/* By Predicate.id: whether it is recursive, or a recursion calls it. The caller frees it. */
static bool *find_repeated(const GPtrArray *predicates)
{
    bool *repeated = g_new0(bool, predicates->len);
    for (unsigned id = 0; id < predicates->len; id++)
        if (((const Predicate *)predicates->pdata[id])->recursive)
            mark_repeated(repeated, predicates->pdata[id]);
    return repeated;
}

static void note_calls_of_loops(Specialiser *specialiser)
{
    for (unsigned id = 0; id < specialiser->versions->count; id++) {
        const GPtrArray *loops = specialiser->versions->predicates[id].specials;
        for (unsigned i = 0; i < loops->len; i++) {
            const Version *loop = g_ptr_array_index(loops, i);
            note_calls(specialiser, specialiser_try(specialiser, loop->variant)->sites);
        }
    }
}

/* Modes are guessed only once the calls that are known have no more to give. */
static void add_copies(Specialiser *specialiser)
{
    g_autoptr(GPtrArray) order = g_ptr_array_new();
    g_ptr_array_extend(order, specialiser->planner->program->predicates, NULL, NULL);
    g_ptr_array_sort(order, callees_first);
    for (unsigned round = 0; round < MOST_ROUNDS; round++)
        if (!specialise_all(specialiser, order, false) && !specialise_all(specialiser, order, true))
            break;
}

const Versions *specialise(const Planner *planner, const Versions *general, Arena *arena,
                           Diagnostics *diagnostics)
{
    Planner untested = *planner;
    untested.options.no_tests = true;
    g_autofree bool *repeated = find_repeated(planner->program->predicates);
    g_autoptr(GHashTable) trials = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) called =
        g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
    Specialiser specialiser = {planner, &untested,   versions_derive(general, arena),
                               arena,   diagnostics, trials,
                               called,  repeated};

    loop_copies_add(&specialiser);
    note_calls_of_loops(&specialiser);
    add_copies(&specialiser);
    routing_finish(&specialiser);
    loop_copies_name(&specialiser);
    return specialiser.versions;
}
