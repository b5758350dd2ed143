/* The effects that a goal is expected to have, where its Behaviour tells all that it may have.
 * These are guesses from the text. They decide whether starting a goal early pays, and never
 * whether it is right.
 *
 *     log(X) :- work(X), assertz(seen(X)).                     is expected to write
 *     try(X) :- ( best(X) -> assertz(found(X)) ; true ).       only might
 *
 * An effect is expected unless it is
 *  1. that of an unknown goal, if it has variables and the program has no coroutines;
 *  2. in a clause or branch that ends in throw/1 or halt/1, or in the recovery of catch/3;
 *  3. in a then-branch that calls no recursion, and whose else-branch is no error; or
 *  4. a message: assertion/1, debug/3, print_message/2, or output to user_error before `fail`.
 *
 * A goal is expected to compute if it calls an unknown goal, or a recursion or a search that is not
 * expected to print, or a divide and conquer that ends in arithmetic. A dynamic predicate is
 * expected to gain only facts. One that prints and does not compute spends its time on its text.
 *
 * effects_given_facts is no guess: it holds on a condition that a runtime can test. */
#include "analyses/fixpoint.h"

static const Builtin *last_builtin(const Conjunction *conjunction)
{
    const Goal *last =
        conjunction->goal_count > 0 ? conjunction->goals[conjunction->goal_count - 1] : NULL;
    return last && last->kind == GOAL_BUILTIN ? last->builtin : NULL;
}

static bool ends_in_error(const Conjunction *conjunction)
{
    const Builtin *last = last_builtin(conjunction);
    return last && last->rule == RULE_FAIL && !(last->traits & TRAIT_FAILS);
}

static bool is_complaint(const Conjunction *conjunction, const Goal *goal)
{
    const Builtin *last = last_builtin(conjunction);
    return last && last->rule == RULE_FAIL && goal->kind == GOAL_BUILTIN &&
           term_arity(goal->call) > 0 && term_is_atom(goal->call->args[0], ATOM("user_error"));
}

static unsigned path_effects(const Analysis *analysis, const Conjunction *conjunction)
{
    unsigned effects = 0;
    for (unsigned i = 0; i < conjunction->goal_count; i++)
        if (!is_complaint(conjunction, conjunction->goals[i]))
            effects |= expected_effects(analysis, conjunction->goals[i]);
    return effects;
}

static unsigned branch_effects(const Analysis *analysis, const Conjunction *branch)
{
    return ends_in_error(branch) ? 0 : path_effects(analysis, branch);
}

static bool calls_recursion(const Conjunction *conjunction)
{
    for (unsigned i = 0; i < conjunction->goal_count; i++) {
        const Goal *goal = conjunction->goals[i];
        if (goal->kind == GOAL_CALL && goal->callee->reaches_recursion)
            return true;
        for (unsigned j = 0; j < goal->part_count; j++)
            if (calls_recursion(goal->parts[j]))
                return true;
    }
    return false;
}

static unsigned if_effects(const Analysis *analysis, const Goal *goal)
{
    const Conjunction *then = goal->parts[1];
    const Conjunction *otherwise = goal->part_count > 2 ? goal->parts[2] : NULL;
    unsigned effects = path_effects(analysis, goal->parts[0]);
    if (!otherwise || ends_in_error(otherwise) || calls_recursion(then))
        effects |= branch_effects(analysis, then);
    return otherwise ? effects | branch_effects(analysis, otherwise) : effects;
}

/* As X is random(6) does. */
static bool names_impure_function(const Term *expression)
{
    for (;; expression = expression->args[term_arity(expression) - 1]) {
        if (term_is_callable(expression) && evaluable_is_impure(term_functor(expression)))
            return true;
        if (term_arity(expression) == 0)
            return false;
        for (unsigned i = 0; i + 1 < term_arity(expression); i++)
            if (names_impure_function(expression->args[i]))
                return true;
    }
}

static unsigned builtin_effects(const Goal *goal)
{
    static const char *const messages[] = {"assertion", "debug", "print_message", NULL};
    const Builtin *builtin = goal->builtin;
    if (builtin->rule == RULE_IS || builtin->rule == RULE_COMPARE)
        return names_impure_function(goal->call) ? EFFECT_SYSTEM : 0;
    return builtin->effects && !g_strv_contains(messages, builtin->name) ? builtin->effects : 0;
}

static void note_variable(G_GNUC_UNUSED const Term *occurrence, void *found)
{
    *(bool *)found = true;
}

/* With no variable to test or bind, a goal is called for its effect, as tty_action(clear) is. Among
 * coroutines it is most likely a constraint. */
static unsigned unknown_effects(const Program *program, const Goal *goal)
{
    bool has_variable = false;
    term_each_variable(goal->call, note_variable, &has_variable);
    return has_variable && !program->coroutines ? 0 : EFFECT_SYSTEM;
}

unsigned expected_effects(const Analysis *analysis, const Goal *goal)
{
    if (goal->kind == GOAL_UNKNOWN)
        return unknown_effects(analysis->program, goal);
    unsigned effects = goal->builtin ? builtin_effects(goal) : 0;
    if (goal->kind == GOAL_CALL)
        return effects | summary_of(analysis, goal->callee)->expected_effects;
    if (goal->kind == GOAL_IF || goal->kind == GOAL_SOFT_IF)
        return if_effects(analysis, goal);
    if (goal->kind == GOAL_META && goal->builtin->rule == RULE_CATCH)
        return path_effects(analysis, goal->parts[0]);
    for (unsigned i = 0; i < goal->part_count; i++)
        effects |= branch_effects(analysis, goal->parts[i]);
    return effects;
}

static bool is_search(const Goal *goal)
{
    Rule rule = goal->kind == GOAL_META ? goal->builtin->rule : RULE_SIGNATURE;
    return rule == RULE_FINDALL || rule == RULE_AGGREGATE || rule == RULE_BAGOF ||
           rule == RULE_FORALL || (rule == RULE_NOT && goal->parts[0]->goal_count > 1);
}

static bool path_computes(const Analysis *analysis, const Conjunction *conjunction)
{
    for (unsigned i = 0; i < conjunction->goal_count; i++)
        if (is_expected_to_compute(analysis, conjunction->goals[i]))
            return true;
    return false;
}

bool is_expected_to_compute(const Analysis *analysis, const Goal *goal)
{
    if (goal->kind == GOAL_CALL)
        return summary_of(analysis, goal->callee)->is_expected_to_compute;
    for (unsigned i = 0; i < goal->part_count; i++)
        if (path_computes(analysis, goal->parts[i]))
            return true;
    return goal->kind == GOAL_UNKNOWN ||
           (is_search(goal) && !(expected_effects(analysis, goal) & EFFECT_PRINTS));
}

static unsigned possible_builtin_effects(const Program *program, const Goal *goal)
{
    const Builtin *builtin = goal->builtin;
    bool evaluates = builtin->rule == RULE_IS || builtin->rule == RULE_COMPARE ||
                     builtin->traits & TRAIT_EVALUATES;
    bool impure = evaluates && (program->impure_arithmetic || names_impure_function(goal->call));
    return builtin->effects | (impure ? EFFECT_SYSTEM : 0);
}

static unsigned path_effects_given_facts(const Analysis *analysis, const Conjunction *conjunction)
{
    unsigned effects = 0;
    for (unsigned i = 0; i < conjunction->goal_count; i++)
        effects |= effects_given_facts(analysis, conjunction->goals[i]);
    return effects;
}

unsigned effects_given_facts(const Analysis *analysis, const Goal *goal)
{
    if (goal->kind == GOAL_UNKNOWN)
        return EFFECT_UNKNOWN;
    unsigned effects = goal->builtin ? possible_builtin_effects(analysis->program, goal) : 0;
    if (goal->kind == GOAL_CALL)
        effects |= summary_of(analysis, goal->callee)->effects_given_facts;
    for (unsigned i = 0; i < goal->part_count; i++)
        effects |= path_effects_given_facts(analysis, goal->parts[i]);
    return effects;
}

/* Adds to the predicate's summary what follows from those of its callees. False if nothing does. */
typedef bool Inference(const Analysis *analysis, const Predicate *predicate);

static bool infer_effects(const Analysis *analysis, const Predicate *predicate)
{
    Summary *summary = summary_of(analysis, predicate);
    unsigned before = summary->expected_effects;
    for (unsigned i = 0; i < predicate->clauses->len; i++)
        summary->expected_effects |= branch_effects(analysis, predicate_clause(predicate, i)->body);
    return summary->expected_effects != before;
}

static bool infer_effects_given_facts(const Analysis *analysis, const Predicate *predicate)
{
    Summary *summary = summary_of(analysis, predicate);
    unsigned before = summary->effects_given_facts;
    if (predicate->table_of_facts)
        summary->effects_given_facts = EFFECT_READS;
    else if (predicate->dynamic || predicate->opaque)
        summary->effects_given_facts = EFFECT_UNKNOWN;
    for (unsigned i = 0; i < predicate->clauses->len; i++)
        summary->effects_given_facts |=
            path_effects_given_facts(analysis, predicate_clause(predicate, i)->body);
    return summary->effects_given_facts != before;
}

static bool combines_results(const Clause *clause)
{
    const Builtin *last = last_builtin(clause->body);
    unsigned recursive_calls = 0;
    for (unsigned i = 0; last && last->rule == RULE_IS && i < clause->goal_count; i++) {
        const Predicate *callee = clause->goals[i]->callee;
        recursive_calls += callee && callee->component == clause->predicate->component;
    }
    return recursive_calls > 1;
}

static bool infer_computing(const Analysis *analysis, const Predicate *predicate)
{
    Summary *summary = summary_of(analysis, predicate);
    if (summary->is_expected_to_compute)
        return false;
    bool computes = (predicate->opaque && !predicate->dynamic) ||
                    (predicate->recursive && !(summary->expected_effects & EFFECT_PRINTS));
    for (unsigned i = 0; !computes && i < predicate->clauses->len; i++) {
        const Clause *clause = predicate_clause(predicate, i);
        computes = combines_results(clause) || path_computes(analysis, clause->body);
    }
    summary->is_expected_to_compute = computes;
    return computes;
}

static void infer_all(const Analysis *analysis, const GPtrArray *predicates, Inference *infer)
{
    for (bool grows = true; grows;) {
        grows = false;
        for (unsigned i = 0; i < predicates->len; i++)
            grows |= infer(analysis, g_ptr_array_index(predicates, i));
    }
}

static int by_component(const void *left, const void *right)
{
    return (int)(*(const Predicate *const *)left)->component -
           (int)(*(const Predicate *const *)right)->component;
}

void expectations_find(Analysis *analysis)
{
    g_autoptr(GPtrArray) callees_first = g_ptr_array_new();
    g_ptr_array_extend(callees_first, analysis->program->predicates, NULL, NULL);
    g_ptr_array_sort(callees_first, by_component);
    infer_all(analysis, callees_first, infer_effects);
    infer_all(analysis, callees_first, infer_computing);
    infer_all(analysis, callees_first, infer_effects_given_facts);
}
