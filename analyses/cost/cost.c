/* Turns cost functions into numbers, by following sizes down from the entries.
 *
 * Where a size is not known, what is assumed depends on what a mistake would cost. A clause that
 * runs once loses nothing by a needless fork, and a goal that divides its work has a threshold, so
 * there every size is large, whatever callers pass. Elsewhere a list or term of unknown size is
 * small. An unknown integer is large, because it can stand for any amount of work in one word. */
#include "analyses/cost/cost.h"

#include "analyses/cost/function.h"
#include "analyses/cost/walk.h"
#include "analyses/tick.h"

static const double SMALL_SIZE = 64;

enum {
    MOST_USES = 8 /* of one predicate; further patterns of outputs are not followed down */
};

/* How the program calls one summary. */
typedef struct Use {
    const CostSummary *summary;
    double *sizes; /* by slot: the greatest that callers are known to pass */
    bool repeated; /* it may be called many times */
    bool followed;
    const Cost *cost; /* NULL until it is asked for */
} Use;

struct Costs {
    const Analysis *analysis;
    Arena *arena;
    Summaries *summaries;
    GPtrArray **uses;  /* of Use, by Predicate.id */
    GHashTable *goals; /* from Goal to Cost */
    TickGraph *tick;
    const Cost *plain, *unknown; /* for goals that no path passes */
};

/* Estimates */

typedef struct Assumptions {
    const Use *use; /* NULL in a directive */
    bool large;
} Assumptions;

static double assumed_size(Symbol symbol, const void *context)
{
    const Assumptions *assumptions = context;
    bool large = assumptions->large || slot_measure(symbol.slot) == MEASURE_VALUE;
    if (symbol.origin != ORIGIN_INPUT)
        return large ? LARGE_SIZE : SMALL_SIZE;
    return MAX(assumptions->use->sizes[symbol.slot], assumptions->large ? LARGE_SIZE : 0);
}

static double estimate(const Visit *visit, const Use *use, bool repeated)
{
    Assumptions assumptions = {use, visit->divides || !repeated};
    double work = formula_evaluate_high(&visit->yield.work, assumed_size, &assumptions);
    if (!visit->searches && !visit->yield.work.unknown) {
        double answers = formula_evaluate_high(&visit->yield.answers, assumed_size, &assumptions);
        work /= MAX(answers, 1);
    }
    /* Sizes that are assumed alike may cancel, as in the length of a list less a count. */
    bool open_ended = visit->divides && !formula_is_constant(&visit->yield.work);
    return CLAMP(work, open_ended ? LARGE_SIZE : 1, COST_LARGE);
}

static Cost *new_cost(const Costs *costs, const Visit *visit, double work)
{
    Cost *cost = cost_new(costs->arena, &visit->yield.work);
    cost->estimate = work;
    cost->divides = visit->divides;
    return cost;
}

/* Following calls down */

static Use *new_use(const Costs *costs, const CostSummary *summary)
{
    Use *use = ARENA_NEW(costs->arena, Use);
    use->summary = summary;
    use->sizes = ARENA_ARRAY(costs->arena, double, summary->slot_count + 1);
    use->repeated = summary->predicate->recursive;
    return use;
}

static Use *find_use(const Costs *costs, const CostSummary *summary)
{
    const GPtrArray *uses = costs->uses[summary->predicate->id];
    for (unsigned i = 0; i < uses->len; i++)
        if (((const Use *)uses->pdata[i])->summary == summary)
            return uses->pdata[i];
    return NULL;
}

/* NULL if the predicate has too many. */
static Use *add_use(Costs *costs, const CostSummary *summary)
{
    GPtrArray *uses = costs->uses[summary->predicate->id];
    Use *use = find_use(costs, summary);
    if (!use && uses->len < MOST_USES) {
        use = new_use(costs, summary);
        g_ptr_array_add(uses, use);
    }
    return use;
}

typedef struct Caller {
    Costs *costs;
    const Use *use;
} Caller;

static void pass_sizes(const Caller *caller, const Visit *visit, bool repeated)
{
    Use *callee = add_use(caller->costs, visit->callee);
    if (!callee || callee->followed)
        return;
    callee->repeated |= repeated;
    for (unsigned slot = 0; slot < visit->callee->slot_count; slot++) {
        const Formula *input = &visit->inputs[slot];
        Assumptions assumptions = {caller->use, !repeated && !formula_is_told(input)};
        double size = formula_evaluate_high(input, assumed_size, &assumptions);
        callee->sizes[slot] = MAX(callee->sizes[slot], MIN(size, COST_LARGE));
    }
}

static void record_goal(const Visit *visit, void *context)
{
    const Caller *caller = context;
    bool repeated = visit->repeated || (caller->use && caller->use->repeated);
    /* A perpetual process is never worth waiting for, and keeps its last call. */
    bool perpetual = visit->callee && visit->callee->predicate->perpetual;
    double work = perpetual ? 1 : estimate(visit, caller->use, repeated);
    const Cost *known = g_hash_table_lookup(caller->costs->goals, visit->goal);
    if (known ? work > known->estimate : work > 1 || visit->goal->kind != GOAL_BUILTIN)
        g_hash_table_insert(caller->costs->goals, (void *)visit->goal,
                            (void *)new_cost(caller->costs, visit, work));
    if (visit->callee)
        pass_sizes(caller, visit, repeated);
}

static void follow_clause(Costs *costs, const Clause *clause, const Use *use)
{
    if (clause->goal_count == 0)
        return;
    Walker walker = {costs->summaries, use ? use->summary : NULL, record_goal,
                     .context = &(Caller){costs, use}};
    g_auto(CostOutcome) outcome = {0};
    outcome_init(&outcome, use ? use->summary->slot_count : 0);
    walk_clause(&walker, clause, &outcome);
}

static bool is_entry(const Costs *costs, const Predicate *predicate)
{
    const GPtrArray *variants = analysis_variants(costs->analysis, predicate);
    for (unsigned i = 0; i < variants->len; i++)
        if (((const Variant *)variants->pdata[i])->entry)
            return true;
    return false;
}

/* Raises the sizes that a predicate is assumed to be called with. A caller that is not in the
 * text may pass more, and so may the recursion itself, as a counter grows. A list that it adds
 * to may also be emptied, as a queue is, so its length is never raised beyond SMALL_SIZE. */
static void allow_for_more(const Costs *costs, Use *use)
{
    const CostSummary *summary = use->summary;
    bool unseen =
        is_entry(costs, summary->predicate) || (summary->predicate->recursive && !summary->midway);
    g_autofree double *grown = g_new0(double, summary->slot_count + 1);
    for (unsigned slot = 0; summary->midway && slot < summary->slot_count; slot++)
        grown[slot] =
            formula_evaluate_high(&summary->midway[slot], assumed_size, &(Assumptions){use, false});
    for (unsigned slot = 0; slot < summary->slot_count; slot++) {
        double most = slot_measure(slot) == MEASURE_VALUE ? COST_LARGE : SMALL_SIZE;
        double least = unseen ? SMALL_SIZE : 0;
        use->sizes[slot] = MAX(use->sizes[slot], CLAMP(grown[slot], least, most));
    }
}

/* Returns whether it had a use that was not yet followed. */
static bool follow_predicate(Costs *costs, const Predicate *predicate)
{
    bool found = false;
    const GPtrArray *uses = costs->uses[predicate->id];
    for (unsigned i = 0; i < uses->len; i++) {
        Use *use = uses->pdata[i];
        if (use->followed)
            continue;
        found = use->followed = true;
        allow_for_more(costs, use);
        for (unsigned number = 0; number < predicate->clauses->len; number++)
            follow_clause(costs, predicate_clause(predicate, number), use);
    }
    return found;
}

static const CostSummary *summary_of_variant(Costs *costs, const Variant *variant)
{
    Outputs outputs = 0;
    unsigned arity = variant->predicate->functor->arity;
    for (unsigned i = 0; arity <= MOST_MEASURED_ARGUMENTS && i < arity; i++)
        outputs |= (Outputs)(pattern_mode(variant->call, i) == MODE_VAR) << i;
    return summaries_find(costs->summaries, variant->predicate, outputs);
}

static bool has_modes(const Variant *variant)
{
    for (unsigned i = 0; i < variant->predicate->functor->arity; i++)
        if (pattern_mode(variant->call, i) != MODE_ANY)
            return true;
    return false;
}

static void enter(Costs *costs, const CostSummary *summary)
{
    Use *use = add_use(costs, summary);
    for (unsigned slot = 0; use && slot < summary->slot_count; slot++)
        use->sizes[slot] = MAX(use->sizes[slot], LARGE_SIZE);
}

static void add_declared_entries(Costs *costs, const Predicate *predicate)
{
    const GPtrArray *variants = analysis_variants(costs->analysis, predicate);
    for (unsigned i = 0; i < variants->len; i++) {
        const Variant *variant = variants->pdata[i];
        if (variant->entry && has_modes(variant))
            enter(costs, summary_of_variant(costs, variant));
    }
}

/* Finds how the predicates of one cycle of the call graph are used. Where nothing is declared,
 * the program's own calls are the best guide. A predicate that nothing calls is taken to be
 * called with inputs alone. */
static void follow_cycle(Costs *costs, const Predicate *const *members, unsigned count)
{
    for (unsigned i = 0; i < count; i++)
        add_declared_entries(costs, members[i]);
    for (unsigned next = 0; next < count;) {
        bool found = false;
        for (unsigned i = 0; i < count; i++)
            found |= follow_predicate(costs, members[i]);
        while (!found && next < count && costs->uses[members[next]->id]->len > 0)
            next++;
        if (!found && next < count)
            enter(costs, summaries_find(costs->summaries, members[next], 0));
    }
}

static int callers_first(const void *left, const void *right)
{
    const Predicate *one = *(const Predicate *const *)left,
                    *other = *(const Predicate *const *)right;
    if (one->component != other->component)
        return one->component > other->component ? -1 : 1;
    return one->id < other->id ? -1 : 1;
}

static void follow_program(Costs *costs, const Program *program)
{
    for (unsigned i = 0; i < program->directives->len; i++)
        follow_clause(costs, g_ptr_array_index(program->directives, i), NULL);

    g_autoptr(GPtrArray) sorted = g_ptr_array_new();
    g_ptr_array_extend(sorted, program->predicates, NULL, NULL);
    g_ptr_array_sort(sorted, callers_first);
    const Predicate *const *predicates = (const Predicate *const *)sorted->pdata;
    for (unsigned start = 0, end = 0; start < sorted->len; start = end) {
        while (end < sorted->len && predicates[end]->component == predicates[start]->component)
            end++;
        follow_cycle(costs, &predicates[start], end - start);
    }
}

/* Tick's weights */

static void add_tick_clause(TickGraph *graph, const Clause *clause)
{
    tick_add_clause(graph, clause->predicate);
    for (unsigned id = 0; id < clause->goal_count; id++)
        if (clause->goals[id]->kind == GOAL_CALL)
            tick_add_call(graph, clause->predicate, clause->goals[id]->callee);
}

static TickGraph *weigh_program(const GPtrArray *predicates)
{
    TickGraph *graph = tick_graph_new();
    for (unsigned id = 0; id < predicates->len; id++) {
        const Predicate *predicate = g_ptr_array_index(predicates, id);
        tick_add_procedure(graph, predicate, predicate->perpetual);
    }
    for (unsigned id = 0; id < predicates->len; id++) {
        const Predicate *predicate = g_ptr_array_index(predicates, id);
        for (unsigned number = 0; number < predicate->clauses->len; number++)
            add_tick_clause(graph, predicate_clause(predicate, number));
    }
    /* In the order of the text, so that a weight does not depend on which is asked for first. */
    for (unsigned id = 0; id < predicates->len; id++)
        tick_weight(graph, g_ptr_array_index(predicates, id));
    return graph;
}

double costs_tick_weight(const Costs *costs, const Predicate *predicate)
{
    return tick_weight(costs->tick, predicate);
}

/* The interface */

Costs *costs_new(const Analysis *analysis)
{
    const Program *program = analysis_program(analysis);
    Arena *arena = arena_new();
    Costs *costs = ARENA_NEW(arena, Costs);
    *costs = (Costs){
        .analysis = analysis,
        .arena = arena,
        .summaries = summaries_new(analysis),
        .uses = ARENA_ARRAY(arena, GPtrArray *, program->predicates->len),
        .goals = g_hash_table_new(NULL, NULL),
        .tick = weigh_program(program->predicates),
    };
    costs->plain = new_cost(costs, &(Visit){.yield.work = formula_constant(1)}, 1);
    costs->unknown = new_cost(costs, &(Visit){.yield.work = formula_unknown()}, COST_LARGE);
    for (unsigned id = 0; id < program->predicates->len; id++)
        costs->uses[id] = g_ptr_array_new();
    follow_program(costs, program);
    return costs;
}

void costs_free(Costs *costs)
{
    if (!costs)
        return;
    for (unsigned id = 0; id < analysis_program(costs->analysis)->predicates->len; id++)
        g_ptr_array_unref(costs->uses[id]);
    g_hash_table_unref(costs->goals);
    tick_graph_free(costs->tick);
    summaries_free(costs->summaries);
    arena_free(costs->arena);
}

/* Integers are kept small, so that what grows exponentially can still be compared. */
static double sample_size(Symbol symbol, G_GNUC_UNUSED const void *context)
{
    enum {
        SAMPLE_VALUE = 24
    };
    return slot_measure(symbol.slot) == MEASURE_VALUE ? SAMPLE_VALUE : LARGE_SIZE;
}

/* An output of which nothing is known may be as large as the work that made it. */
static double output_cells(const CostOutcome *outcome, unsigned argument, double work)
{
    double cells = -1;
    for (Measure measure = MEASURE_LENGTH; measure < MEASURE_COUNT; measure++) {
        const Formula *size = &outcome->results[slot_of(argument, measure)];
        if (measure != MEASURE_ROW_LENGTH && formula_is_told(size))
            cells = MAX(cells, formula_evaluate_high(size, sample_size, NULL));
    }
    return cells >= 0 || outcome->searches ? cells : work;
}

static double work_a_cell(const CostSummary *summary, const Cost *cost)
{
    const CostOutcome *outcome = &summary->outcome;
    if (outcome->work.unknown)
        return COST_LARGE;
    double work = formula_evaluate_high(&outcome->work, sample_size, NULL);
    double cells = cost->argument != NO_ARGUMENT && cost->measure != MEASURE_VALUE ? LARGE_SIZE : 1;
    for (unsigned argument = 0; argument < summary->slot_count / MEASURE_COUNT; argument++)
        if (summary_makes(summary, argument))
            cells = MAX(cells, output_cells(outcome, argument, work));
    return work / cells;
}

static const Cost *cost_of_use(const Costs *costs, Use *use)
{
    if (!use->cost) {
        const CostOutcome *outcome = &use->summary->outcome;
        Visit visit = {.yield = {outcome->work, outcome->results[outcome->slot_count]},
                       .searches = outcome->searches,
                       .divides = outcome->divides};
        Cost *cost = new_cost(costs, &visit, estimate(&visit, use, use->repeated));
        cost->work_a_cell = work_a_cell(use->summary, cost);
        use->cost = cost;
    }
    return use->cost;
}

const Cost *costs_of_variant(Costs *costs, const Variant *variant)
{
    if (!has_modes(variant))
        return costs_of_predicate(costs, variant->predicate);
    const CostSummary *summary = summary_of_variant(costs, variant);
    Use *use = find_use(costs, summary);
    if (!use) {
        use = new_use(costs, summary);
        allow_for_more(costs, use);
    }
    return cost_of_use(costs, use);
}

/* Whether `one` is the better use to report for its predicate: it costs more, or costs the same
 * and has all the other's outputs, so that its cost depends only on sizes that every call has. */
static bool stands_for_more(const Costs *costs, Use *one, Use *other)
{
    const Cost *left = cost_of_use(costs, one), *right = cost_of_use(costs, other);
    if (left->class != right->class)
        return left->class > right->class;
    if (!nearly(left->degree, right->degree))
        return left->degree > right->degree;
    return (other->summary->outputs & ~one->summary->outputs) == 0;
}

const Cost *costs_of_predicate(Costs *costs, const Predicate *predicate)
{
    const GPtrArray *uses = costs->uses[predicate->id];
    Use *costliest = uses->pdata[0];
    for (unsigned i = 1; i < uses->len; i++)
        if (stands_for_more(costs, uses->pdata[i], costliest))
            costliest = uses->pdata[i];
    return cost_of_use(costs, costliest);
}

static bool may_be_long(const Goal *goal)
{
    for (unsigned i = 0; i < goal->part_count; i++)
        for (unsigned j = 0; j < goal->parts[i]->goal_count; j++)
            if (may_be_long(goal->parts[i]->goals[j]))
                return true;
    return goal->kind == GOAL_UNKNOWN ||
           (goal->kind == GOAL_CALL && goal->callee->reaches_recursion);
}

const Cost *costs_of_goal(const Costs *costs, const Goal *goal)
{
    const Cost *cost = g_hash_table_lookup(costs->goals, goal);
    if (cost)
        return cost;
    return may_be_long(goal) ? costs->unknown : costs->plain;
}

void costs_fill_graph(const Costs *costs, Graph *graph)
{
    for (unsigned i = 0; i < graph->node_count; i++)
        graph->nodes[i].cost = costs_of_goal(costs, graph->nodes[i].goal)->estimate;
}
