/* A loop that backtracks over a parallel recursion keeps the workers busy, all in one heap that it
 * uses again and again. Another such recursion gains next to nothing from running beside it, and
 * needs a second heap. So this stays as it is, where solve/2 forks as it recurses:
 *
 *     forall(member(P, Problems), ( solve(P, S), print(S) )), solve(Last, Answer)
 */
#include "transform/granularity/saturation.h"

/* How a goal keeps many workers busy. */
typedef enum Spread {
    SPREAD_NEVER,
    SPREAD_ONCE,
    SPREAD_REPEATEDLY, /* by backtracking */
} Spread;

typedef struct Survey {
    const Loops *loops;
    bool hides_copies; /* an earlier run wrote some, so any recursion may have one that forks */
    Spread *of_component;
    const ClausePlan *clause; /* NULL for a clause of one goal */
} Survey;

static const Graph *graph_of(const Survey *survey, const Conjunction *conjunction)
{
    return survey->clause ? g_ptr_array_index(survey->clause->graphs, conjunction->id) : NULL;
}

static Spread spread_of_goal(const Survey *survey, const Goal *goal);

/* `repeats` tells whether an earlier goal may answer twice, and is kept up to date. */
static Spread spread_of_conjunction(const Survey *survey, const Conjunction *conjunction,
                                    bool *repeats)
{
    const Graph *graph = graph_of(survey, conjunction);
    Spread most = SPREAD_NEVER;
    for (unsigned i = 0; i < conjunction->goal_count; i++) {
        const Spread spread = spread_of_goal(survey, conjunction->goals[i]);
        most = spread != SPREAD_NEVER && *repeats ? SPREAD_REPEATEDLY : MAX(most, spread);
        *repeats |= graph && graph->nodes[i].behaviour.may_repeat;
    }
    return most;
}

static Spread spread_of_goal(const Survey *survey, const Goal *goal)
{
    Spread most = goal->callee ? survey->of_component[goal->callee->component] : SPREAD_NEVER;
    if (goal->search && goal->callee)
        most = MAX(most, SPREAD_ONCE);
    bool repeats = false;
    for (unsigned i = 0; i < goal->part_count; i++) {
        repeats &= goal->search || term_is(goal->term, FUNCTOR("forall", 2));
        const Spread spread = spread_of_conjunction(survey, goal->parts[i], &repeats);
        most = MAX(most, spread);
    }
    return most;
}

static Spread spread_of_version(Survey *survey, const Version *version)
{
    const Predicate *predicate = version->predicate;
    bool forks = survey->hides_copies || loop_of_predicate(survey->loops, predicate) ||
                 version_forks(version);
    Spread most = SPREAD_NEVER;
    for (unsigned number = 0; number < predicate->clauses->len; number++) {
        const Clause *clause = predicate_clause(predicate, number);
        bool repeats = false;
        survey->clause = version->clauses[number];
        const Spread spread = spread_of_conjunction(survey, clause->body, &repeats);
        most = MAX(most, spread);
        forks |= clause->annotated;
    }
    return forks && predicate->recursive ? MAX(most, SPREAD_ONCE) : most;
}

static Spread spread_of_step(const Survey *survey, const Graph *graph, const Schedule *step)
{
    g_autoptr(GPtrArray) leaves = g_ptr_array_new();
    schedule_erase(step, leaves);
    Spread most = SPREAD_NEVER;
    for (unsigned i = 0; i < leaves->len; i++) {
        const Schedule *leaf = g_ptr_array_index(leaves, i);
        const Spread spread = leaf->kind == SCHEDULE_GOAL
                                  ? spread_of_goal(survey, graph->nodes[leaf->node].goal)
                                  : SPREAD_NEVER;
        most = MAX(most, spread);
    }
    return most;
}

/* Whether some side of an overlap in the step would keep only one worker busy. */
static bool overlaps_sequential_work(const Survey *survey, const Graph *graph, const Schedule *step)
{
    if (step->kind == SCHEDULE_FORK && spread_of_step(survey, graph, step->task) == SPREAD_NEVER)
        return true;
    for (unsigned i = 0; i < step->part_count; i++) {
        const Schedule *part = step->parts[i];
        if ((step->kind == SCHEDULE_PARALLEL &&
             spread_of_step(survey, graph, part) == SPREAD_NEVER) ||
            overlaps_sequential_work(survey, graph, part))
            return true;
    }
    return step->task && overlaps_sequential_work(survey, graph, step->task);
}

static void drop_in_clause(const Plan *plan, Survey *survey, ClausePlan *clause)
{
    survey->clause = clause;
    clause->rewritten = false;
    for (unsigned id = 0; id < clause->graphs->len; id++) {
        const Graph *graph = g_ptr_array_index(clause->graphs, id);
        const Schedule *schedule = clause->schedules[id];
        if (!schedule || !schedule->annotated)
            continue;
        if (spread_of_step(survey, graph, schedule) == SPREAD_REPEATEDLY &&
            !overlaps_sequential_work(survey, graph, schedule)) {
            clause->schedules[id] = annotator_leave(plan->arena, graph, &plan->options);
            clause->saturated = true;
        } else {
            clause->rewritten = true;
        }
    }
}

/* The forks of a recursion are what spreads it, so they stay. */
void plan_drop_needless_forks(Plan *plan)
{
    g_autoptr(GPtrArray) versions = plan_versions_by_component(plan);
    g_autofree Spread *of_component = g_new0(Spread, plan->program->predicates->len + 1);
    Survey survey = {.loops = plan->loops,
                     .hides_copies = plan->options.no_copies,
                     .of_component = of_component};
    for (unsigned i = 0; i < versions->len; i++) {
        const Version *version = g_ptr_array_index(versions, i);
        const Predicate *predicate = version->predicate;
        const Spread spread = spread_of_version(&survey, version);
        of_component[predicate->component] = MAX(of_component[predicate->component], spread);
        for (unsigned number = 0; number < predicate->clauses->len; number++)
            if (!predicate->recursive && version->clauses[number])
                drop_in_clause(plan, &survey, version->clauses[number]);
    }
}
