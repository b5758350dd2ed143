/* The clause is walked once for each path, with the choices counted off as on an odometer. Once the
 * paths would be too many, a construct is followed along its most promising alternative alone. */
#include "analyses/cost/walk.h"

#include "program/builtins.h"

enum {
    MOST_PATHS = 16,
    MOST_CHOICES = 4, /* on one path: each at least halves the paths that are left */
    DEEPEST_CONSTRUCT = 32,
};

typedef struct CostChoice {
    unsigned taken;
    unsigned count;
} CostChoice;

typedef struct Path {
    Walker *walker;
    const Clause *clause;
    Sizes *sizes;
    CostOutcome outcome;
    CostChoice *choices;
    unsigned choices_made;
    unsigned paths_left;
    unsigned depth;
    bool failed;
    bool repeated; /* as in Visit */
} Path;

static bool is_one(const Formula *formula)
{
    return formula_is_constant(formula) && formula_at(formula, 0) <= 1;
}

static Visit costing(Formula work)
{
    return (Visit){.yield = {work, formula_constant(1)}};
}

/* Calls */

/* The arguments that are outputs of the call. A recursive call has at least its caller's, so the
 * tail of a difference list is an output at every level, and all levels share one recurrence. */
static Outputs outputs_of(const Path *path, const Goal *goal)
{
    const Term *call = goal->call;
    const CostSummary *caller = path->walker->summary;
    Outputs outputs = caller && caller->predicate == goal->callee ? caller->outputs : 0;
    if (term_arity(call) <= MOST_MEASURED_ARGUMENTS)
        for (unsigned i = 0; i < term_arity(call); i++)
            outputs |= (Outputs)sizes_is_output(path->sizes, call->args[i]) << i;
    return outputs;
}

static void inherit_calls(Path *path, const CostSummary *callee, const Formula *inputs)
{
    for (unsigned i = 0; i < callee->outcome.calls->len; i++) {
        const PendingCall *call = &g_array_index(callee->outcome.calls, PendingCall, i);
        g_autofree Formula *sizes = g_new(Formula, call->callee->slot_count);
        for (unsigned slot = 0; slot < call->callee->slot_count; slot++)
            sizes[slot] = size_settle(formula_substitute(&call->inputs[slot], ORIGIN_INPUT, inputs),
                                      slot_measure(slot));
        Formula times = formula_substitute(&call->times, ORIGIN_INPUT, inputs);
        outcome_add_call(&path->outcome, (PendingCall){call->callee, times, sizes});
    }
}

static void bind_outputs(Path *path, const Term *call, const CostSummary *callee,
                         const Formula *inputs)
{
    for (unsigned i = 0; i < callee->slot_count / MEASURE_COUNT; i++) {
        if (!summary_makes(callee, i))
            continue;
        Formula measures[MEASURE_COUNT];
        for (Measure measure = 0; measure < MEASURE_COUNT; measure++)
            measures[measure] = formula_substitute(&callee->outcome.results[slot_of(i, measure)],
                                                   ORIGIN_INPUT, inputs);
        sizes_match(path->sizes, call->args[i], measures);
    }
    sizes_match_any(path->sizes, call);
}

/* The caller frees the inputs of the result. */
static Visit walk_call(Path *path, const Goal *goal)
{
    const Term *call = goal->call;
    const CostSummary *callee =
        summaries_find(path->walker->summaries, goal->callee, outputs_of(path, goal));
    Formula *inputs = g_new0(Formula, callee->slot_count + 1);
    for (unsigned i = 0; i < callee->slot_count / MEASURE_COUNT; i++)
        if (summary_makes(callee, i))
            measures_set_untold(&inputs[slot_of(i, 0)]);
        else
            sizes_measure_all(path->sizes, call->args[i], &inputs[slot_of(i, 0)]);

    const CostOutcome *known = &callee->outcome;
    Visit visit = {.searches = known->searches, .divides = known->divides};
    visit.callee = callee;
    visit.inputs = inputs;
    visit.yield.answers =
        formula_substitute(&known->results[callee->slot_count], ORIGIN_INPUT, inputs);
    if (callee->open) {
        outcome_add_call(&path->outcome, (PendingCall){callee, formula_constant(1), inputs});
    } else {
        visit.yield.work = formula_substitute(&known->work, ORIGIN_INPUT, inputs);
        inherit_calls(path, callee, inputs);
    }
    path->failed = !known->answering;
    bind_outputs(path, call, callee, inputs);
    return visit;
}

/* Control constructs */

static void walk_conjunction(Path *path, const Conjunction *conjunction, Visit *total);

/* How costly the branch looks: 2 if it has a recursive call, 1 if it calls some other recursion,
 * and otherwise 0. */
static unsigned promise_of(const Path *path, const Conjunction *conjunction)
{
    const Predicate *caller = path->clause->predicate;
    unsigned promise = 0;
    for (unsigned i = 0; i < conjunction->goal_count; i++) {
        const Goal *goal = conjunction->goals[i];
        if (goal->kind == GOAL_CALL && goal->callee->reaches_recursion)
            promise = MAX(promise, caller && goal->callee->component == caller->component ? 2 : 1);
        for (unsigned j = 0; j < goal->part_count; j++) {
            unsigned nested = promise_of(path, goal->parts[j]);
            promise = MAX(promise, nested);
        }
    }
    return promise;
}

static unsigned choose(Path *path, Conjunction *const *alternatives, unsigned count)
{
    if (count > 1 && count <= path->paths_left) {
        CostChoice *choice = &path->choices[path->choices_made++];
        choice->count = count;
        path->paths_left /= count;
        return choice->taken;
    }
    unsigned best = 0, best_promise = 0;
    for (unsigned i = 0; i < count; i++) {
        unsigned promise = promise_of(path, alternatives[i]);
        best = promise > best_promise ? i : best;
        best_promise = MAX(best_promise, promise);
    }
    return best;
}

static Visit walk_if(Path *path, const Goal *goal)
{
    Visit total = costing(formula_constant(0));
    unsigned branch = 1 + choose(path, &goal->parts[1], goal->part_count - 1);
    walk_conjunction(path, goal->parts[0], &total);
    path->failed &= branch == 1;
    if (goal->kind == GOAL_IF || branch > 1)
        total.yield.answers = formula_constant(1);
    walk_conjunction(path, goal->parts[branch], &total);
    return total;
}

static Visit walk_parts(Path *path, Conjunction *const *parts, unsigned count)
{
    Visit total = costing(formula_constant(0));
    for (unsigned i = 0; i < count; i++)
        walk_conjunction(path, parts[i], &total);
    return total;
}

static Visit walk_meta(Path *path, const Goal *goal)
{
    Rule rule = goal->builtin->rule;
    unsigned count = rule == RULE_CATCH ? MIN(goal->part_count, 1) : goal->part_count;
    Visit total = walk_parts(path, goal->parts, count);
    if (rule == RULE_CALL || rule == RULE_APPLY || rule == RULE_PHRASE || rule == RULE_CATCH)
        return total;
    if (rule == RULE_FINDALL || rule == RULE_BAGOF)
        sizes_match_one(path->sizes, goal->call->args[2], MEASURE_LENGTH, total.yield.answers);
    if (rule != RULE_ONCE && rule != RULE_NOT)
        sizes_match_any(path->sizes, goal->call);
    path->failed &= rule == RULE_ONCE;
    total.yield = (LibraryYield){formula_shift(total.yield.work, 1), formula_constant(1)};
    return total;
}

static Visit walk_unknown(Path *path, const Goal *goal)
{
    sizes_match_any(path->sizes, goal->call);
    return costing(formula_unknown());
}

static Visit walk_goal(Path *path, const Goal *goal)
{
    if (path->depth == DEEPEST_CONSTRUCT && goal->part_count > 0)
        return walk_unknown(path, goal);
    switch (goal->kind) {
    case GOAL_CALL:
        return walk_call(path, goal);
    case GOAL_BUILTIN:
        path->failed = goal->builtin->rule == RULE_FAIL;
        return (Visit){.yield = library_run(path->sizes, goal)};
    case GOAL_UNKNOWN:
        return walk_unknown(path, goal);
    case GOAL_OR:
        return walk_parts(path, &goal->parts[choose(path, goal->parts, goal->part_count)], 1);
    case GOAL_IF:
    case GOAL_SOFT_IF:
        return walk_if(path, goal);
    case GOAL_META:
        return walk_meta(path, goal);
    default:
        return walk_parts(path, goal->parts, goal->part_count);
    }
}

/* Conjunctions */

/* Whether the goal is there to reject answers. */
static bool is_test(const Visit *visit)
{
    const Goal *goal = visit->goal;
    if (goal->kind == GOAL_CALL)
        return visit->callee->outputs == 0;
    if (goal->kind != GOAL_BUILTIN && goal->kind != GOAL_META)
        return false;
    Rule rule = goal->builtin->rule;
    return rule == RULE_NOT || (rule != RULE_IS && goal->builtin->traits & TRAIT_FAILS);
}

/* The goal, which made the pending calls from the given one on, runs once for each answer so far.
 */
static void add_goal(Path *path, Visit *total, const Visit *visit, unsigned first_call)
{
    Formula runs = total->yield.answers;
    GArray *calls = path->outcome.calls;
    for (unsigned i = first_call; i < calls->len; i++) {
        PendingCall *call = &g_array_index(calls, PendingCall, i);
        call->times = formula_multiply(call->times, runs);
    }
    total->searches |= visit->searches || (!is_one(&runs) && is_test(visit));
    total->divides |= visit->divides;
    total->yield.work = formula_add(total->yield.work, formula_multiply(runs, visit->yield.work));
    total->yield.answers = visit->goal->kind == GOAL_CUT
                               ? formula_constant(1)
                               : formula_multiply(runs, visit->yield.answers);
}

static void walk_conjunction(Path *path, const Conjunction *conjunction, Visit *total)
{
    Walker *walker = path->walker;
    bool repeated_outside = path->repeated;
    path->depth++;
    for (unsigned i = 0; i < conjunction->goal_count && !path->failed; i++) {
        unsigned first_call = path->outcome.calls->len;
        path->repeated = repeated_outside || !is_one(&total->yield.answers);
        Visit visit = walk_goal(path, conjunction->goals[i]);
        visit.goal = conjunction->goals[i];
        visit.repeated = path->repeated;
        if (walker->visit)
            walker->visit(&visit, walker->context);
        add_goal(path, total, &visit, first_call);
        g_free((void *)visit.inputs);
        walker->goals_walked++;
    }
    path->depth--;
    path->repeated = repeated_outside;
}

/* Clauses */

static void match_head(Path *path)
{
    const CostSummary *summary = path->walker->summary;
    if (summary->slot_count == 0)
        sizes_match_any(path->sizes, path->clause->head);
    for (unsigned i = 0; i < summary->slot_count / MEASURE_COUNT; i++) {
        if (summary_makes(summary, i))
            continue;
        Formula measures[MEASURE_COUNT];
        for (Measure measure = 0; measure < MEASURE_COUNT; measure++)
            measures[measure] = formula_input(slot_of(i, measure));
        sizes_match(path->sizes, path->clause->head->args[i], measures);
    }
}

static void record_answer(Path *path, Formula answers)
{
    CostOutcome *outcome = &path->outcome;
    outcome->answering = 1;
    outcome->answering_recursively = outcome->calls->len > 0;
    outcome->results[outcome->slot_count] = answers;
    for (unsigned i = 0; i < outcome->slot_count / MEASURE_COUNT; i++)
        if (summary_makes(path->walker->summary, i))
            sizes_measure_all(path->sizes, path->clause->head->args[i],
                              &outcome->results[slot_of(i, 0)]);
}

static void walk_path(Path *path)
{
    if (path->walker->summary)
        match_head(path);
    Visit total = costing(formula_constant(1));
    walk_conjunction(path, path->clause->body, &total);
    Formula *work = path->outcome.calls->len > 0 ? &path->outcome.work : &path->outcome.base_work;
    *work = formula_add(*work, total.yield.work);
    path->outcome.searches = total.searches;
    path->outcome.divides = total.divides;
    if (!path->failed)
        record_answer(path, total.yield.answers);
}

/* False after the last path. */
static bool advance(CostChoice *choices, unsigned made)
{
    for (; made > 0; made--) {
        if (++choices[made - 1].taken < choices[made - 1].count)
            return true;
        choices[made - 1].taken = 0;
    }
    return false;
}

void walk_clause(Walker *walker, const Clause *clause, CostOutcome *outcome)
{
    g_autoptr(Sizes) sizes = sizes_new(clause, &walker->bounds);
    CostChoice choices[MOST_CHOICES] = {0};
    for (bool more = true; more; sizes_reset(sizes)) {
        Path path = {walker, clause, sizes, .choices = choices, .paths_left = MOST_PATHS};
        outcome_init(&path.outcome, outcome->slot_count);
        walk_path(&path);
        outcome_add_alternative(outcome, &path.outcome);
        outcome_clear(&path.outcome);
        more = advance(choices, path.choices_made);
        walker->goals_walked++;
    }
}
