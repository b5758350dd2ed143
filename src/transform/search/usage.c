#include "transform/search/usage.h"

#include "program/builtins.h"

#include <string.h>

typedef struct PredicateUsage {
    GoalUsage calls; /* all of them together */
    bool called;     /* from outside its own recursion */
    bool root;
    bool queued;
} PredicateUsage;

struct Usage {
    PredicateUsage *predicates; /* by Predicate.id */
    GHashTable *goals;          /* for each Clause, an array of GoalUsage by Goal.id */
    GQueue pending;             /* of Predicate: those whose calls have changed */
};

/* What a variable is taken to be, at one point of its clause. */
typedef enum Binding {
    BINDING_UNBOUND,
    BINDING_UNTOLD,
    BINDING_BOUND,
} Binding;

typedef struct Walk {
    Usage *usage;
    const Clause *clause;
    GoalUsage *goals;
    Binding *bindings; /* by Variable.index */
    bool repeated;
} Walk;

typedef struct BindingVisit {
    Binding *bindings;
    Binding binding;
    bool found;
} BindingVisit;

static void raise_binding(const Term *occurrence, void *context)
{
    const BindingVisit *visit = context;
    Binding *binding = &visit->bindings[occurrence->variable->index];
    *binding = MAX(*binding, visit->binding);
}

static void bind_variables(const Walk *walk, const Term *term, Binding binding)
{
    term_each_variable(term, raise_binding, &(BindingVisit){walk->bindings, binding, false});
}

static void find_binding(const Term *occurrence, void *context)
{
    BindingVisit *visit = context;
    visit->found |= visit->bindings[occurrence->variable->index] == visit->binding;
}

static Positions arguments_holding(const Walk *walk, const Term *call, Binding binding)
{
    Positions positions = 0;
    for (unsigned i = 0; i < MIN(term_arity(call), MOST_ARGUMENTS); i++) {
        BindingVisit visit = {walk->bindings, binding, false};
        term_each_variable(call->args[i], find_binding, &visit);
        positions |= visit.found ? position(i) : 0;
    }
    return positions;
}

static void enqueue(Usage *usage, const Predicate *predicate)
{
    PredicateUsage *known = &usage->predicates[predicate->id];
    if (!known->queued)
        g_queue_push_tail(&usage->pending, (void *)predicate);
    known->queued = true;
}

static void note_call(Usage *usage, const Predicate *callee, GoalUsage call)
{
    GoalUsage *known = &usage->predicates[callee->id].calls;
    if (call.demand > known->demand || (call.outputs & ~known->outputs) ||
        (call.repeated && !known->repeated))
        enqueue(usage, callee);
    known->demand = MAX(known->demand, call.demand);
    known->outputs |= call.outputs;
    known->repeated |= call.repeated;
}

static Rule rule_of(const Goal *goal)
{
    return goal->builtin ? goal->builtin->rule : RULE_SIGNATURE;
}

static Demand demand_of_part(const Goal *goal, unsigned part, Demand outside)
{
    if (goal->kind == GOAL_IF && part == 0)
        return DEMAND_FIRST;
    switch (rule_of(goal)) {
    case RULE_FINDALL:
    case RULE_AGGREGATE:
    case RULE_BAGOF:
        return DEMAND_ALL;
    case RULE_FORALL:
        return part == 0 ? DEMAND_ALL : DEMAND_FIRST;
    case RULE_ONCE:
    case RULE_IGNORE:
    case RULE_NOT:
        return DEMAND_FIRST;
    case RULE_ANY_TIME:
        return MAX(outside, DEMAND_UNKNOWN);
    default:
        return outside;
    }
}

static Demand demand_before(const Goal *goal, Demand after);

static Demand demand_before_all(const Conjunction *conjunction, Demand after)
{
    for (unsigned i = conjunction->goal_count; i-- > 0;)
        after = demand_before(conjunction->goals[i], after);
    return after;
}

/* What is wanted of the goals that come before this one. */
static Demand demand_before(const Goal *goal, Demand after)
{
    if (goal->kind == GOAL_CUT)
        return DEMAND_FIRST;
    if (goal->kind == GOAL_PARALLEL)
        return demand_before_all(goal->parts[goal->part_count - 1], after);
    return rule_of(goal) == RULE_FAIL && term_arity(goal->call) == 0 ? DEMAND_ALL : after;
}

static void walk_conjunction(const Walk *walk, const Conjunction *conjunction, Demand demand);

/* Each alternative starts from the same bindings, and the caller makes those that last. */
static void walk_parts(const Walk *walk, const Goal *goal, Demand demand)
{
    size_t size = walk->clause->sentence.variable_count * sizeof(Binding);
    g_autofree Binding *bindings = g_malloc(size + 1);
    Walk inner = *walk;
    inner.bindings = bindings;
    bool is_choice = goal->kind == GOAL_IF || goal->kind == GOAL_SOFT_IF;
    for (unsigned i = 0; i < goal->part_count; i++) {
        if (i == 0 || goal->kind == GOAL_OR || (is_choice && i == 2))
            memcpy(bindings, walk->bindings, size);
        walk_conjunction(&inner, goal->parts[i], demand_of_part(goal, i, demand));
    }
}

static bool is_unbound_variable(const Walk *walk, const Term *term)
{
    return term->kind == TERM_VARIABLE && walk->bindings[term->variable->index] == BINDING_UNBOUND;
}

/* `Digits = [A, B]` binds Digits alone, and findall/3 only its result. */
static void bind_results(const Walk *walk, const Goal *goal)
{
    Term *const *args = term_arity(goal->call) > 0 ? goal->call->args : NULL;
    Rule rule = rule_of(goal);
    const Term *bound = goal->term;
    if (rule == RULE_NOT || rule == RULE_FORALL)
        return;
    if (args && (rule == RULE_FINDALL || rule == RULE_AGGREGATE))
        bound = args[2];
    else if (args && rule == RULE_UNIFY && is_unbound_variable(walk, args[0]))
        bound = args[0];
    bind_variables(walk, bound, BINDING_BOUND);
}

static void walk_conjunction(const Walk *walk, const Conjunction *conjunction, Demand demand)
{
    for (unsigned i = conjunction->goal_count; i-- > 0;) {
        walk->goals[conjunction->goals[i]->id].demand = demand;
        demand = demand_before(conjunction->goals[i], demand);
    }
    for (unsigned i = 0; i < conjunction->goal_count; i++) {
        const Goal *goal = conjunction->goals[i];
        GoalUsage *use = &walk->goals[goal->id];
        use->outputs = arguments_holding(walk, goal->call, BINDING_UNBOUND);
        use->untold = arguments_holding(walk, goal->call, BINDING_UNTOLD);
        use->inputs = arguments_holding(walk, goal->call, BINDING_BOUND);
        use->repeated = walk->repeated;
        if (goal->kind == GOAL_CALL)
            note_call(walk->usage, goal->callee, *use);
        if (goal->part_count > 0)
            walk_parts(walk, goal, use->demand);
        bind_results(walk, goal);
    }
}

static void walk_clause(Usage *usage, const Clause *clause, const PredicateUsage *use)
{
    if (clause->goal_count == 0)
        return;
    g_autofree Binding *bindings = g_new0(Binding, clause->sentence.variable_count + 1);
    Walk walk = {usage, clause, g_new0(GoalUsage, clause->goal_count), bindings,
                 use->calls.repeated};
    g_hash_table_insert(usage->goals, (void *)clause, walk.goals);
    for (unsigned i = 0; clause->head && i < term_arity(clause->head); i++)
        if (i >= MOST_ARGUMENTS || !(use->calls.outputs & position(i)))
            bind_variables(&walk, clause->head->args[i],
                           use->root ? BINDING_UNTOLD : BINDING_BOUND);
    walk_conjunction(&walk, clause->body, use->calls.demand);
}

static void note_callees(Usage *usage, const GPtrArray *clauses)
{
    for (unsigned i = 0; i < clauses->len; i++) {
        const Clause *clause = g_ptr_array_index(clauses, i);
        for (unsigned id = 0; id < clause->goal_count; id++) {
            const Predicate *callee = clause->goals[id]->callee;
            if (callee && (!clause->predicate || callee->component != clause->predicate->component))
                usage->predicates[callee->id].called = true;
        }
    }
}

/* An entry that declares an argument `var` has told more than a guess can. */
static void start_predicate(Usage *usage, const Analysis *analysis, const Predicate *predicate)
{
    PredicateUsage *use = &usage->predicates[predicate->id];
    unsigned arity = predicate->functor->arity;
    const GPtrArray *variants = analysis_variants(analysis, predicate);
    for (unsigned i = 0; i < variants->len; i++) {
        const Variant *variant = g_ptr_array_index(variants, i);
        use->root |= variant->entry && (!use->called || predicate->exported);
        for (unsigned j = 0; j < MIN(arity, MOST_ARGUMENTS); j++)
            use->calls.outputs |= pattern_mode(variant->call, j) == MODE_VAR ? position(j) : 0;
    }
    use->calls.demand = use->root && arity > 0 ? DEMAND_UNKNOWN : DEMAND_FIRST;
    use->calls.repeated = predicate->recursive;
    enqueue(usage, predicate);
}

Usage *usage_new(const Analysis *analysis)
{
    const Program *program = analysis_program(analysis);
    const GPtrArray *predicates = program->predicates;
    Usage *usage = g_new0(Usage, 1);
    usage->predicates = g_new0(PredicateUsage, predicates->len + 1);
    usage->goals = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    note_callees(usage, program->directives);
    for (unsigned id = 0; id < predicates->len; id++)
        note_callees(usage, ((const Predicate *)predicates->pdata[id])->clauses);
    for (unsigned id = 0; id < predicates->len; id++)
        start_predicate(usage, analysis, predicates->pdata[id]);
    for (unsigned i = 0; i < program->directives->len; i++)
        walk_clause(usage, program->directives->pdata[i], &(PredicateUsage){0});
    for (const Predicate *predicate; (predicate = g_queue_pop_head(&usage->pending));) {
        usage->predicates[predicate->id].queued = false;
        for (unsigned i = 0; i < predicate->clauses->len; i++)
            walk_clause(usage, predicate_clause(predicate, i), &usage->predicates[predicate->id]);
    }
    return usage;
}

void usage_free(Usage *usage)
{
    g_hash_table_unref(usage->goals);
    g_free(usage->predicates);
    g_free(usage);
}

const GoalUsage *usage_of_goal(const Usage *usage, const Clause *clause, const Goal *goal)
{
    const GoalUsage *goals = g_hash_table_lookup(usage->goals, clause);
    return &goals[goal->id];
}

const GoalUsage *usage_of_calls(const Usage *usage, const Predicate *predicate)
{
    return &usage->predicates[predicate->id].calls;
}

bool usage_is_root(const Usage *usage, const Predicate *predicate)
{
    return usage->predicates[predicate->id].root;
}
