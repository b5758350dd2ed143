#include "transform/search/candidates.h"

#include "program/builtins.h"
#include "transform/early.h"
#include "transform/search/alternatives.h"

typedef struct Finder {
    const Planner *planner;
    const Usage *usage;
    const Generators *generators;
    const ClausePlan *clause;
    Arena *arena;
    const Node **nodes; /* by Goal.id; NULL for a goal that is never reached */
    Answers *answers;   /* likewise */
    GArray *found;      /* of Candidate */
} Finder;

static const GoalUsage *usage_of(const Finder *finder, const Goal *goal)
{
    return usage_of_goal(finder->usage, finder->clause->clause, goal);
}

static bool wants_every_search(const Finder *finder)
{
    return finder->planner->options.grain == 0;
}

/* What may stand in an operand */

/* A read of the database is never stale within forall/2, which ends its search before any later
 * goal can write. */
static SearchRefusal obstacle_in(const Finder *finder, const Goal *goal, SearchForm form)
{
    if (!finder->nodes[goal->id])
        return SEARCH_EFFECT;
    Node node = early_within_search(finder->nodes[goal->id], finder->planner->options.target);
    node.reads_before_write &= form != SEARCH_FORALL;
    /* forall/2 calls its arguments as par_forall/2 does, so a variable goal means the same. */
    if (form == SEARCH_FORALL && goal_changes_when_called(goal))
        node.barrier = goal->cuts || node.behaviour.effects & (EFFECT_GLOBALS | EFFECT_MUTATES);
    if (node.barrier || node.expects_effect)
        return SEARCH_EFFECT;
    if (early_start(&node, finder->planner->options.target) != EARLY_FORBIDDEN)
        return SEARCH_SHARED;
    return node.reads_before_write ? SEARCH_STALE_READ : SEARCH_EFFECT;
}

/* Refuses the search for the first of the goals that may not start early, if there is one. */
static bool find_obstacle(const Finder *finder, GoalList list, Search *search)
{
    for (unsigned i = 0; i < list.count; i++) {
        SearchRefusal refusal = obstacle_in(finder, list.goals[i], search->form);
        if (refusal != SEARCH_SHARED) {
            search->refusal = refusal;
            search->obstacle = list.goals[i];
            return true;
        }
    }
    return false;
}

/* A generator that is run again would print again. */
static bool find_obstacle_in_generator(const Finder *finder, Search *search)
{
    const Target *target = finder->planner->options.target;
    for (unsigned i = 0; target->recomputes && i < search->generator.count; i++) {
        const Node *node = finder->nodes[search->generator.goals[i]->id];
        if (node && early_within_search(node, target).behaviour.effects & EFFECT_PRINTS) {
            search->refusal = SEARCH_EFFECT;
            search->obstacle = node->goal;
            return true;
        }
    }
    return find_obstacle(finder, search->generator, search);
}

/* Estimates */

static bool is_fail(const Goal *goal)
{
    return goal->kind == GOAL_BUILTIN && goal->builtin->rule == RULE_FAIL;
}

/* What is printed early must be printed again in its turn, so it saves nothing. */
static double cost_of_goal(const Finder *finder, const Goal *goal)
{
    const Node *node = finder->nodes[goal->id];
    if (!node || node->only_prints || is_fail(goal))
        return 0;
    return node->only_looks_up ? 1 : costs_of_goal(finder->planner->costs, goal)->estimate;
}

/* That of running the goals for all their answers, and what costs `after` for each of those. */
static double cost_of_goals(const Finder *finder, GoalList list, double after)
{
    for (unsigned i = list.count; i-- > 0;) {
        double cost = cost_of_goal(finder, list.goals[i]);
        Answers answers = finder->answers[list.goals[i]->id];
        double count = answers.likelihood == GENERATES_LIKELY || i == 0 ? answers.count : 1;
        after = MIN(cost + count * (after + (after > 0)), COST_LARGE);
    }
    return after;
}

static bool is_test(const Finder *finder, const Goal *goal)
{
    const Node *node = finder->nodes[goal->id];
    if (!node || node->only_prints || finder->answers[goal->id].likelihood == GENERATES_LIKELY)
        return false;
    Rule rule = goal->kind == GOAL_BUILTIN ? goal->builtin->rule : RULE_SIGNATURE;
    return rule != RULE_IS && rule != RULE_UNIFY && rule != RULE_FAIL;
}

static bool may_fail(const Finder *finder, GoalList list)
{
    for (unsigned i = 0; i < list.count; i++)
        if (!finder->nodes[list.goals[i]->id] ||
            finder->nodes[list.goals[i]->id]->behaviour.may_fail)
            return true;
    return false;
}

static void estimate(const Finder *finder, Candidate *candidate)
{
    Search *search = &candidate->search;
    for (unsigned i = 0; i < search->work.count; i++) {
        const Goal *goal = search->work.goals[i];
        search->recursive |= goal_recurses(goal, finder->clause->clause->predicate);
        candidate->tests |= is_test(finder, goal);
    }
    double work = search->recursive ? COST_LARGE : cost_of_goals(finder, search->work, 0);
    search->cost = cost_of_goals(finder, search->generator, work);
    candidate->repeated = usage_of(finder, search->goal)->repeated;
}

/* Judging */

static bool is_frozen(const Finder *finder, const Search *search)
{
    const Planner *planner = finder->planner;
    const Clause *clause = finder->clause->clause;
    /* An earlier run has chosen among the searches, with copies that this one does not see. */
    if (planner->options.no_copies || finder->clause->frozen || search->conjunction->generated)
        return true;
    if (search->form != SEARCH_FORALL)
        return planner->options.no_search_operator;
    return planner->options.no_par_forall ||
           !goal_can_be_renamed(planner->program, clause, search->goal);
}

static SearchRefusal judge_worth(const Finder *finder, const Candidate *candidate)
{
    const Search *search = &candidate->search;
    if (wants_every_search(finder))
        return SEARCH_SHARED;
    if (search->cost < finder->planner->options.grain || is_fail(search->work.goals[0]))
        return SEARCH_LIGHT;
    return search->demand == DEMAND_FIRST && !may_fail(finder, search->work) ? SEARCH_NO_TEST
                                                                             : SEARCH_SHARED;
}

/* A goal that only might have several answers counts as a generator where its context suggests one:
 * under findall/3 or forall/2, before `fail`, or before a recursive call or a test. */
static bool is_plausible(const Finder *finder, const Candidate *candidate)
{
    const Search *search = &candidate->search;
    if (wants_every_search(finder) || candidate->answers.likelihood == GENERATES_LIKELY)
        return true;
    if (search->recursive || search->form == SEARCH_FORALL)
        return true;
    const Goal *parent = search->conjunction->parent;
    bool collected = parent && parent->kind == GOAL_META && search->demand == DEMAND_ALL;
    bool drives_loop =
        search->work.count > 0 && is_fail(search->work.goals[search->work.count - 1]);
    return collected || drives_loop || (candidate->tests && usage_of(finder, search->goal)->untold);
}

static void add_candidate(const Finder *finder, Candidate candidate)
{
    Search *search = &candidate.search;
    estimate(finder, &candidate);
    if (!is_plausible(finder, &candidate))
        return;
    if (search_is_shared(search))
        search->refusal = judge_worth(finder, &candidate);
    if (search_is_shared(search) && is_frozen(finder, search))
        search->refusal = SEARCH_FROZEN;
    g_array_append_val(finder->found, candidate);
}

static bool may_generate(const Finder *finder, const Goal *goal)
{
    const Node *node = finder->nodes[goal->id];
    return finder->answers[goal->id].likelihood != GENERATES_NEVER ||
           (wants_every_search(finder) && node && node->behaviour.may_repeat);
}

/* forall/2 */

static void find_in_forall(const Finder *finder, const Conjunction *conjunction, const Goal *goal)
{
    Candidate candidate = {.search = {SEARCH_FORALL, conjunction, goal, goals_of(goal->parts[0]),
                                      goals_of(goal->parts[1]), .demand = DEMAND_ALL}};
    Search *search = &candidate.search;
    unsigned first = 0;
    while (first < search->generator.count && !may_generate(finder, search->generator.goals[first]))
        first++;
    if (first == search->generator.count)
        return;
    candidate.answers = finder->answers[search->generator.goals[first]->id];
    if (!find_obstacle_in_generator(finder, search))
        find_obstacle(finder, search->work, search);
    add_candidate(finder, candidate);
}

/* A generator among the steps of a schedule */

static GoalList goals_of_steps(const Finder *finder, const Graph *graph, const Schedule *schedule,
                               unsigned start, unsigned end)
{
    g_autoptr(GPtrArray) leaves = g_ptr_array_new();
    for (unsigned i = start; i < end; i++)
        schedule_erase(schedule_part(schedule, i), leaves);
    const Goal **goals = ARENA_ARRAY(finder->arena, const Goal *, leaves->len);
    unsigned count = 0;
    for (unsigned i = 0; i < leaves->len; i++) {
        const Schedule *leaf = g_ptr_array_index(leaves, i);
        if (leaf->kind == SCHEDULE_GOAL)
            goals[count++] = graph->nodes[leaf->node].goal;
    }
    return (GoalList){goals, count};
}

static int forks_opened_by(const Schedule *step)
{
    return (step->kind == SCHEDULE_FORK) - (step->kind == SCHEDULE_JOIN);
}

/* The work ends before an obstacle, and never between a fork and its join. */
static void extend_work(const Finder *finder, const Graph *graph, Search *search)
{
    const Schedule *schedule = search->schedule;
    Search stopped = *search;
    int open_forks = 0;
    for (unsigned i = search->end; i < schedule_length(schedule); i++) {
        if (find_obstacle(finder, goals_of_steps(finder, graph, schedule, i, i + 1), &stopped))
            break;
        open_forks += forks_opened_by(schedule_part(schedule, i));
        search->end = open_forks == 0 ? i + 1 : search->end;
    }
    search->work = goals_of_steps(finder, graph, schedule, search->start + 1, search->end);
    if (search->work.count == 0 && stopped.obstacle && !stopped.obstacle->cuts) {
        *search = stopped;
        search->work =
            goals_of_steps(finder, graph, schedule, search->start + 1, schedule_length(schedule));
    }
}

static void find_at_step(const Finder *finder, const Graph *graph, const Schedule *schedule,
                         unsigned start)
{
    const Goal *goal = graph->nodes[schedule_part(schedule, start)->node].goal;
    Candidate candidate = {
        .search = {SEARCH_GOALS, graph->conjunction, goal,
                   goals_of_steps(finder, graph, schedule, start, start + 1),
                   .demand = usage_of(finder, goal)->demand, .schedule = schedule, .start = start,
                   .end = start + 1},
        .answers = finder->answers[goal->id],
    };
    extend_work(finder, graph, &candidate.search);
    find_obstacle_in_generator(finder, &candidate.search);
    if (candidate.search.work.count > 0)
        add_candidate(finder, candidate);
}

/* Disjunctions */

static bool has_bar(const Goal *disjunction)
{
    const Term *term = disjunction->term;
    for (unsigned i = 1; i < disjunction->part_count; i++, term = term->args[1])
        if (!term_is(term, FUNCTOR(";", 2)))
            return true;
    return false;
}

/* That of the second costliest alternative, if it calls anything. */
static double cost_of_lesser_branch(const Finder *finder, const Goal *disjunction)
{
    double greatest = 0, second = 0;
    for (unsigned i = 0; i < disjunction->part_count; i++) {
        const Conjunction *part = disjunction->parts[i];
        bool calls = false;
        for (unsigned j = 0; j < part->goal_count; j++)
            calls |= part->goals[j]->kind != GOAL_BUILTIN;
        double cost = calls ? cost_of_goals(finder, goals_of(part), 0) : 0;
        second = MAX(second, MIN(cost, greatest));
        greatest = MAX(greatest, cost);
    }
    return second;
}

/* Within bagof/3 the variable that numbers the alternatives would group the answers. Returns
 * whether the disjunction is such a search. */
static bool find_branches(const Finder *finder, const Graph *graph, const Schedule *schedule,
                          unsigned start)
{
    const Goal *goal = graph->nodes[schedule_part(schedule, start)->node].goal;
    const Clause *clause = finder->clause->clause;
    if (goal->kind != GOAL_OR || has_bar(goal) || graph->conjunction->closed ||
        clause->grammar_rule || obstacle_in(finder, goal, SEARCH_BRANCHES) != SEARCH_SHARED)
        return false;
    const GoalUsage *use = usage_of(finder, goal);
    double cost = cost_of_lesser_branch(finder, goal);
    bool chooses = finder->answers[goal->id].likelihood != GENERATES_NEVER ||
                   use->demand == DEMAND_ALL || wants_every_search(finder);
    if (!chooses || cost == 0 || cost < finder->planner->options.grain ||
        (goal_recurses(goal, clause->predicate) && !wants_every_search(finder)))
        return false;
    Candidate candidate = {
        .search = {SEARCH_BRANCHES, graph->conjunction, goal, .demand = use->demand, .cost = cost,
                   .schedule = schedule, .start = start, .end = start + 1},
        .answers = {GENERATES_LIKELY, goal->part_count, false},
        .tests = true,
        .repeated = use->repeated,
    };
    Search *search = &candidate.search, extended = *search;
    extend_work(finder, graph, &extended);
    search->end = extended.end;
    search->work = goals_of_steps(finder, graph, schedule, start, search->end);
    for (unsigned i = 0; i < search->work.count; i++)
        search->recursive |= goal_recurses(search->work.goals[i], clause->predicate);
    search->refusal = is_frozen(finder, search) ? SEARCH_FROZEN : SEARCH_SHARED;
    g_array_append_val(finder->found, candidate);
    return true;
}

/* Conjunctions */

static bool is_exhausted_generator(const Finder *finder, const Goal *goal)
{
    return finder->answers[goal->id].likelihood == GENERATES_LIKELY &&
           usage_of(finder, goal)->demand == DEMAND_ALL;
}

typedef bool GoalFilter(const Finder *finder, const Goal *goal);

/* Returns whether it found a search to share. */
static bool find_in_schedule(const Finder *finder, const Graph *graph, const Schedule *schedule,
                             GoalFilter *is_generator)
{
    unsigned known = finder->found->len;
    int open_forks = 0;
    for (unsigned i = 0; i < schedule_length(schedule); i++) {
        const Schedule *step = schedule_part(schedule, i);
        open_forks += forks_opened_by(step);
        if (open_forks == 0 && step->kind == SCHEDULE_GOAL &&
            !find_branches(finder, graph, schedule, i) &&
            is_generator(finder, graph->nodes[step->node].goal))
            find_at_step(finder, graph, schedule, i);
    }
    for (unsigned i = known; i < finder->found->len; i++)
        if (search_is_shared(&g_array_index(finder->found, Candidate, i).search))
            return true;
    return false;
}

/* `&` overlaps only the first answers of its goals. Where all are wanted, a search is better.
 * A grammar rule would have to be written out as a clause, so it too waits for such a demand. */
static void find_in_conjunction(const Finder *finder, const Graph *graph, const Schedule *schedule)
{
    const PlanOptions *options = &finder->planner->options;
    bool in_grammar = finder->clause->clause->grammar_rule && !wants_every_search(finder);
    unsigned known = finder->found->len;
    bool found = find_in_schedule(finder, graph, schedule,
                                  in_grammar ? is_exhausted_generator : may_generate);
    if (!found && schedule->annotated && !wants_every_search(finder)) {
        const Schedule *unforked = graph_leave(graph, options, finder->arena);
        g_array_set_size(finder->found, known);
        find_in_schedule(finder, graph, unforked, is_exhausted_generator);
    }
    for (unsigned i = 0; i < graph->node_count; i++) {
        const Goal *goal = graph->nodes[i].goal;
        if (goal->kind == GOAL_META && goal->builtin->rule == RULE_FORALL)
            find_in_forall(finder, graph->conjunction, goal);
    }
}

static void survey_goals(const Finder *finder, const Graph *graph)
{
    for (unsigned i = 0; i < graph->node_count; i++) {
        const Goal *goal = graph->nodes[i].goal;
        finder->nodes[goal->id] = &graph->nodes[i];
        finder->answers[goal->id] = generators_answers(finder->generators, graph, i);
    }
}

GArray *candidates_of_clause(const Planner *planner, const Usage *usage,
                             const Generators *generators, const ClausePlan *clause, Arena *arena)
{
    g_autofree const Node **nodes = g_new0(const Node *, clause->clause->goal_count);
    g_autofree Answers *answers = g_new0(Answers, clause->clause->goal_count);
    GArray *found = g_array_new(false, false, sizeof(Candidate));
    Finder finder = {planner, usage, generators, clause, arena, nodes, answers, found};
    for (unsigned id = 0; id < clause->graphs->len; id++)
        if (clause->graphs->pdata[id])
            survey_goals(&finder, clause->graphs->pdata[id]);
    for (unsigned id = 0; id < clause->graphs->len; id++)
        if (clause->graphs->pdata[id])
            find_in_conjunction(&finder, clause->graphs->pdata[id], clause->schedules[id]);
    return found;
}
