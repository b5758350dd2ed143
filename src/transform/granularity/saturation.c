#include "transform/granularity/saturation.h"

/* How a goal keeps many workers busy. */
typedef enum Spread {
    SPREAD_NEVER,
    SPREAD_ONCE,
    SPREAD_REPEATEDLY, /* by backtracking */
} Spread;

typedef struct Spreads {
    const Loops *loops;
    bool hides_copies; /* an earlier run wrote some, so any recursion may have one that forks */
    Spread *of_component;
    const ClausePlan *clause; /* NULL for a clause of one goal */
} Spreads;

static const Graph *graph_of(const Spreads *spreads, const Conjunction *conjunction)
{
    return spreads->clause ? g_ptr_array_index(spreads->clause->graphs, conjunction->id) : NULL;
}

static Spread spread_of_goal(const Spreads *spreads, const Goal *goal);

/* `repeats` tells whether an earlier goal may answer twice, and is kept up to date. */
static Spread spread_of_conjunction(const Spreads *spreads, const Conjunction *conjunction,
                                    bool *repeats)
{
    const Graph *graph = graph_of(spreads, conjunction);
    Spread most = SPREAD_NEVER;
    for (unsigned i = 0; i < conjunction->goal_count; i++) {
        const Spread spread = spread_of_goal(spreads, conjunction->goals[i]);
        most = spread != SPREAD_NEVER && *repeats ? SPREAD_REPEATEDLY : MAX(most, spread);
        *repeats |= graph && graph->nodes[i].behaviour.may_repeat;
    }
    return most;
}

static Spread spread_of_goal(const Spreads *spreads, const Goal *goal)
{
    Spread most = goal->callee ? spreads->of_component[goal->callee->component] : SPREAD_NEVER;
    if (goal->search && goal->callee)
        most = MAX(most, SPREAD_ONCE);
    bool repeats = false;
    for (unsigned i = 0; i < goal->part_count; i++) {
        repeats &= goal->search || term_is(goal->term, FUNCTOR("forall", 2));
        const Spread spread = spread_of_conjunction(spreads, goal->parts[i], &repeats);
        most = MAX(most, spread);
    }
    return most;
}

static Spread spread_of_version(Spreads *spreads, const Version *version)
{
    const Predicate *predicate = version->predicate;
    bool forks = spreads->hides_copies || loop_of_predicate(spreads->loops, predicate) ||
                 version_forks(version);
    Spread most = SPREAD_NEVER;
    for (unsigned number = 0; number < predicate->clauses->len; number++) {
        const Clause *clause = predicate_clause(predicate, number);
        bool repeats = false;
        spreads->clause = version->clauses[number];
        const Spread spread = spread_of_conjunction(spreads, clause->body, &repeats);
        most = MAX(most, spread);
        forks |= clause->annotated;
    }
    return forks && predicate->recursive ? MAX(most, SPREAD_ONCE) : most;
}

static Spread spread_of_schedule(const Spreads *spreads, const Graph *graph, const Schedule *step)
{
    g_autoptr(GPtrArray) leaves = g_ptr_array_new();
    schedule_erase(step, leaves);
    Spread most = SPREAD_NEVER;
    for (unsigned i = 0; i < leaves->len; i++) {
        const Schedule *leaf = g_ptr_array_index(leaves, i);
        const Spread spread = leaf->kind == SCHEDULE_GOAL
                                  ? spread_of_goal(spreads, graph->nodes[leaf->node].goal)
                                  : SPREAD_NEVER;
        most = MAX(most, spread);
    }
    return most;
}

/* Whether some side of an overlap in the step would keep only one worker busy. */
static bool overlaps_sequential_work(const Spreads *spreads, const Graph *graph,
                                     const Schedule *step)
{
    if (step->kind == SCHEDULE_FORK &&
        spread_of_schedule(spreads, graph, step->task) == SPREAD_NEVER)
        return true;
    for (unsigned i = 0; i < step->part_count; i++) {
        const Schedule *part = step->parts[i];
        if ((step->kind == SCHEDULE_PARALLEL &&
             spread_of_schedule(spreads, graph, part) == SPREAD_NEVER) ||
            overlaps_sequential_work(spreads, graph, part))
            return true;
    }
    return step->task && overlaps_sequential_work(spreads, graph, step->task);
}

static const ClausePlan *without_needless_forks(const Planner *planner, Spreads *spreads,
                                                const ClausePlan *clause, Arena *arena)
{
    spreads->clause = clause;
    for (unsigned id = 0; id < clause->graphs->len; id++) {
        const Graph *graph = g_ptr_array_index(clause->graphs, id);
        const Schedule *schedule = clause->schedules[id];
        if (!schedule || !schedule->annotated ||
            spread_of_schedule(spreads, graph, schedule) != SPREAD_REPEATEDLY ||
            overlaps_sequential_work(spreads, graph, schedule))
            continue;
        const Schedule *as_written = graph_leave(graph, &planner->options, arena);
        ClausePlan *revised = clause_plan_with(clause, graph->conjunction, as_written, arena);
        revised->saturated = true;
        clause = revised;
    }
    return clause;
}

const Versions *omit_needless_forks(const Planner *planner, const Versions *earlier, Arena *arena)
{
    Versions *result = versions_derive(earlier, arena);
    g_autoptr(GPtrArray) versions = versions_callees_first(result);
    g_autofree Spread *of_component = g_new0(Spread, result->count + 1);
    Spreads spreads = {.loops = planner->loops,
                       .hides_copies = planner->options.no_copies,
                       .of_component = of_component};
    for (unsigned i = 0; i < versions->len; i++) {
        Version *version = g_ptr_array_index(versions, i);
        const Predicate *predicate = version->predicate;
        const Spread spread = spread_of_version(&spreads, version);
        of_component[predicate->component] = MAX(of_component[predicate->component], spread);
        for (unsigned number = 0; number < predicate->clauses->len; number++)
            if (!predicate->recursive && version->clauses[number])
                version->clauses[number] =
                    without_needless_forks(planner, &spreads, version->clauses[number], arena);
    }
    return result;
}
