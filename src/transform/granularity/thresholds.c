#include "transform/granularity/thresholds.h"

enum {
    LEAST_THRESHOLD = 2,
    GREATEST_VALUE = 1 << 20,
    GREATEST_LENGTH = 24, /* of the pattern that a list is matched with */
};

typedef struct Thresholder {
    const Planner *planner;
    Versions *result;
    Arena *arena;
} Thresholder;

static bool overlaps_recursion(const Graph *graph, const Schedule *step, bool overlapping)
{
    if (step->kind == SCHEDULE_GOAL)
        return overlapping &&
               goal_recurses(graph->nodes[step->node].goal, graph->conjunction->clause->predicate);
    for (unsigned i = 0; i < step->part_count; i++) {
        ScheduleKind kind = step->parts[i]->kind;
        if (overlaps_recursion(graph, step->parts[i],
                               overlapping || step->kind == SCHEDULE_PARALLEL))
            return true;
        overlapping |= kind == SCHEDULE_FORK;
    }
    return step->task && overlaps_recursion(graph, step->task, overlapping);
}

static const Cost *cost_of_version(const Planner *planner, const Version *version)
{
    return version->variant ? costs_of_variant(planner->costs, version->variant)
                            : costs_of_predicate(planner->costs, version->predicate);
}

/* A back-binding is one unification. That is dearer than a test of an integer, but cheaper than a
 * test of a list's length. */
static bool has_price(const Planner *planner, const Version *version, const Schedule *schedule)
{
    if (planner->options.target->forks_have_price ||
        schedule_contains(schedule, SCHEDULE_CONDITIONAL))
        return true;
    return schedule_contains(schedule, SCHEDULE_BACK_BINDING) &&
           cost_of_version(planner, version)->measure == MEASURE_VALUE;
}

/* Whether each level of its recursion pays for a fork. */
static bool pays_at_each_level(const Planner *planner, const Version *version)
{
    for (unsigned number = 0; number < version->predicate->clauses->len; number++) {
        const ClausePlan *clause = version->clauses[number];
        if (clause && clause->searches_recursively && planner->options.target->forks_have_price)
            return true;
        for (unsigned id = 0; clause && id < clause->graphs->len; id++) {
            const Schedule *schedule = clause->schedules[id];
            if (schedule && schedule->annotated && has_price(planner, version, schedule) &&
                overlaps_recursion(clause->graphs->pdata[id], schedule, false))
                return true;
        }
    }
    return false;
}

/* A list's length is tested by unifying it with [_, _|_] or the like. That could wake a goal that
 * waits on a variable, so a program with coroutines gets no such threshold. */
static Threshold choose_threshold(const Planner *planner, const Version *version)
{
    if (planner->options.target->forks_have_price)
        return (Threshold){.kind = THRESHOLD_NO_WORKER};
    const Cost *cost = cost_of_version(planner, version);
    uint64_t size = cost_threshold(cost, planner->options.grain);
    if (cost->argument == NO_ARGUMENT || cost->counter != NO_ARGUMENT || size < LEAST_THRESHOLD)
        return (Threshold){.kind = THRESHOLD_NONE};
    if (cost->measure == MEASURE_VALUE)
        return (Threshold){THRESHOLD_VALUE, cost->argument, .size = MIN(size, GREATEST_VALUE)};
    if (cost->measure == MEASURE_LENGTH && !planner->program->coroutines)
        return (Threshold){THRESHOLD_LENGTH, cost->argument, .size = MIN(size, GREATEST_LENGTH)};
    return (Threshold){.kind = THRESHOLD_NONE};
}

static bool has_one_answer(const Version *version, const Planner *planner)
{
    return !(version->variant ? version->variant->behaviour
                              : analysis_behaviour(planner->analysis, version->predicate))
                .may_repeat;
}

static void find_escape(const Version *version, G_GNUC_UNUSED const Conjunction *conjunction,
                        const Goal *goal, void *escapes)
{
    if (version->variant && goal->callee->component == version->predicate->component)
        *(bool *)escapes |= g_hash_table_lookup(version->targets, goal) != version;
}

/* Whether no call below a threshold of the predicate's recursion has a second answer. */
static bool is_deterministic_below_thresholds(const Planner *planner, const GPtrArray *versions,
                                              const Predicate *predicate)
{
    if (!analysis_behaviour(planner->analysis, predicate).may_repeat)
        return true;
    bool escapes = false;
    for (unsigned i = 0; !escapes && i < versions->len; i++) {
        Version *version = g_ptr_array_index(versions, i);
        if (version->threshold.kind == THRESHOLD_NONE)
            continue;
        escapes = version->predicate != predicate || !has_one_answer(version, planner);
        version_each_call(version, find_escape, &escapes);
    }
    return !escapes;
}

/* Whether the program could notice an added cut: call_cleanup/2, for one, runs its cleanup as soon
 * as the last choice point of its goal is gone. */
static bool sees_choice_points(const Program *program)
{
    static const char *const names[] = {"call_cleanup", "setup_call_cleanup",
                                        "setup_call_catcher_cleanup", "deterministic"};
    for (unsigned i = 0; i < G_N_ELEMENTS(names); i++)
        if (program_uses_name(program, atom_intern(names[i])))
            return true;
    return false;
}

/* SWI-Prolog keeps a choice point where only tests set clauses apart, and its stacks then grow with
 * the whole computation. */
static bool gains_from_cuts(const Planner *planner, const GPtrArray *versions,
                            const Predicate *predicate)
{
    if (!planner->options.target->keeps_choice_points || planner->program->coroutines ||
        sees_choice_points(planner->program))
        return false;
    for (unsigned i = 0; i < predicate->clauses->len; i++)
        if (clause_leaves_choice(predicate_clause(predicate, i)))
            return is_deterministic_below_thresholds(planner, versions, predicate);
    return false;
}

/* Whether the general version can serve as the sequential one. */
static bool is_plain(const Version *general)
{
    GHashTableIter targets;
    g_hash_table_iter_init(&targets, general->targets);
    for (void *value; g_hash_table_iter_next(&targets, NULL, &value);) {
        const Version *target = value;
        if (target->kind == VERSION_SPECIAL &&
            version_component(target) == version_component(general))
            return false;
    }
    return !version_forks(general);
}

static const Version *sequential_version(const Versions *versions, const Predicate *predicate)
{
    const PredicatePlan *planned = versions_of(versions, predicate);
    return planned->sequential ? planned->sequential : planned->general;
}

static void call_sequential(const Version *copy, const Conjunction *conjunction, const Goal *goal,
                            void *context)
{
    const Thresholder *pass = context;
    const Version *general = versions_of(pass->result, copy->predicate)->general;
    const Version *target = goal->callee->component == copy->predicate->component
                                ? sequential_version(pass->result, goal->callee)
                                : g_hash_table_lookup(general->targets, goal);
    if (target && goal_can_be_redirected(pass->planner->program, conjunction, goal))
        g_hash_table_insert(copy->targets, (void *)goal, (void *)target);
}

/* Copies the predicates of a recursion, unless their general versions will serve. */
static void copy_recursion(Thresholder *pass, const GPtrArray *versions)
{
    const Planner *planner = pass->planner;
    g_autoptr(GPtrArray) members = g_ptr_array_new();
    bool plain = true;
    for (unsigned i = 0; i < versions->len; i++) {
        const Version *version = g_ptr_array_index(versions, i);
        const Predicate *predicate = version->predicate;
        if (version->kind == VERSION_GENERAL &&
            predicate_can_be_copied(planner->program, predicate)) {
            g_ptr_array_add(members, &pass->result->predicates[predicate->id]);
            plain &= is_plain(version) && !gains_from_cuts(planner, versions, predicate);
        }
    }
    for (unsigned i = 0; !plain && i < members->len; i++) {
        PredicatePlan *planned = g_ptr_array_index(members, i);
        const Predicate *predicate = planned->general->predicate;
        planned->sequential = version_new(pass->arena, VERSION_SEQUENTIAL, predicate);
        planned->sequential->commits = gains_from_cuts(planner, versions, predicate);
        version_name(planned->sequential, planner->program, planned->specials);
    }
    for (unsigned i = 0; !plain && i < members->len; i++)
        version_each_call(((PredicatePlan *)members->pdata[i])->sequential, call_sequential, pass);
}

/* The versions are all those of one recursion. */
static void add_to_recursion(Thresholder *pass, const GPtrArray *versions)
{
    const Planner *planner = pass->planner;
    bool found = false;
    for (unsigned i = 0; i < versions->len; i++) {
        Version *version = g_ptr_array_index(versions, i);
        if (pays_at_each_level(planner, version) &&
            predicate_can_be_copied(planner->program, version->predicate))
            version->threshold = choose_threshold(planner, version);
        found |= version->threshold.kind != THRESHOLD_NONE;
    }
    if (!found)
        return;
    copy_recursion(pass, versions);
    for (unsigned i = 0; i < versions->len; i++) {
        Version *version = g_ptr_array_index(versions, i);
        version->threshold.below = sequential_version(pass->result, version->predicate);
    }
}

const Versions *add_thresholds(const Planner *planner, const Versions *earlier, Arena *arena)
{
    Thresholder pass = {planner, versions_derive(earlier, arena), arena};
    g_autoptr(GPtrArray) versions = versions_callees_first(pass.result);
    g_autoptr(GPtrArray) recursion = g_ptr_array_new();
    for (unsigned i = 0; i < versions->len; i++) {
        g_ptr_array_add(recursion, versions->pdata[i]);
        if (i + 1 == versions->len ||
            version_component(versions->pdata[i]) != version_component(versions->pdata[i + 1])) {
            add_to_recursion(&pass, recursion);
            g_ptr_array_set_size(recursion, 0);
        }
    }
    return pass.result;
}
