#include "views/advice/remedies.h"

#include "program/builtins.h"
#include "transform/modes.h"
#include "views/advice/phrases.h"

static const Clause *clause_of(GoalPair pair)
{
    return pair.graph->conjunction->clause;
}

static const Goal *goal_at(GoalPair pair, unsigned node)
{
    return pair.graph->nodes[node].goal;
}

static bool recurses(const Clause *clause, const Goal *goal)
{
    return goal->callee && goal->callee->component == clause->predicate->component;
}

static bool is_argument(const Term *call, unsigned index, const Variable *variable)
{
    return index < term_arity(call) && call->args[index]->kind == TERM_VARIABLE &&
           call->args[index]->variable == variable;
}

static bool returns_number(const Analysis *analysis, const Predicate *predicate, unsigned argument)
{
    const GPtrArray *variants = analysis_variants(analysis, predicate);
    for (unsigned i = 0; i < variants->len; i++) {
        const Pattern *success = ((const Variant *)variants->pdata[i])->success;
        if (success && type_within(pattern_type(success, argument), KIND_NUMBER | KIND_OTHER))
            return true;
    }
    return false;
}

/* Whether the variable is a number that passes from call to call, as in s(L, A, B), s(R, B, C). */
static bool is_running_total(GoalPair pair, const Variable *variable)
{
    const Goal *earlier = goal_at(pair, pair.earlier), *later = goal_at(pair, pair.later);
    if (earlier->callee != later->callee || !recurses(clause_of(pair), earlier))
        return false;
    for (unsigned i = 1; i < term_arity(earlier->call); i++)
        if (is_argument(earlier->call, i, variable) && is_argument(later->call, i - 1, variable))
            return returns_number(pair.plan->analysis, earlier->callee, i);
    return false;
}

char *remedy_for_data_flow(GoalPair pair)
{
    const Edge *edge = graph_data_edge(pair.graph, pair.earlier, pair.later);
    if (!edge || edge->variable_count != 1 || !is_running_total(pair, edge->variables[0]) ||
        !trial_without_edge(pair))
        return NULL;
    g_autofree char *name = phrase_variable(edge->variables[0], clause_of(pair));
    return g_strdup_printf("if %s is a running total, start the second call from a value of its "
                           "own, and combine the two results afterwards",
                           name);
}

/* Whether the program calls the predicate from outside its own recursion. */
static bool has_callers(const Program *program, const Predicate *predicate)
{
    for (unsigned i = 0; i < program->clauses->len; i++) {
        const Clause *clause = g_ptr_array_index(program->clauses, i);
        for (unsigned id = 0; id < clause->goal_count; id++)
            if (clause->goals[id]->callee == predicate && !recurses(clause, clause->goals[id]))
                return true;
    }
    return false;
}

char *remedy_for_sharing(GoalPair pair)
{
    const Predicate *predicate = clause_of(pair)->predicate;
    Analysis *analysis = pair.plan->analysis;
    g_autoptr(Arena) arena = arena_new();
    g_autoptr(GPtrArray) guesses = g_ptr_array_new();
    modes_guess(arena, analysis, predicate, guesses);
    for (unsigned i = 0; i < guesses->len; i++) {
        const Mode *modes = g_ptr_array_index(guesses, i);
        if (!trial_under_variant(pair, analysis_suppose(analysis, predicate, modes)))
            continue;
        g_autofree char *call = phrase_modes(predicate->functor, modes);
        if (has_callers(pair.plan->program, predicate))
            return g_strdup_printf("if it is always called as %s, say how its callers are called, "
                                   "with `:- entry` or `:- mode`",
                                   call);
        return g_strdup_printf("if it is always called so, declare `:- mode %s.`", call);
    }
    return NULL;
}

static Behaviour behaviour_between(GoalPair pair, unsigned start, unsigned end)
{
    Behaviour behaviour = {0};
    for (unsigned node = start; node < end; node++)
        behaviour = behaviour_join(behaviour, pair.graph->nodes[node].behaviour);
    return behaviour;
}

/* A cut may move back over goals whose failure it does not wait for. In the last clause it waits
 * for none, since no clause is left to try, but the choices before those goals must be gone. */
char *remedy_for_cut(GoalPair pair, unsigned cut)
{
    const Clause *clause = clause_of(pair);
    Behaviour passed = behaviour_between(pair, pair.earlier, cut);
    bool is_last = clause->number + 1 == clause->predicate->clauses->len &&
                   !pair.graph->conjunction->parent &&
                   !behaviour_between(pair, 0, pair.earlier).may_repeat;
    if (goal_at(pair, cut)->kind != GOAL_CUT || (passed.may_fail && !is_last) ||
        (passed.may_repeat && cut != pair.earlier + 1) || !trial_without_cut(pair, cut))
        return NULL;
    g_autofree char *goal = phrase_term(goal_at(pair, pair.earlier)->term, clause);
    if (passed.may_repeat)
        return g_strdup_printf("move the cut before %s, and put that goal in once/1", goal);
    return g_strdup_printf("move the cut before %s, which leaves it no choice to prune", goal);
}

/* Effects are one thing if a single clause makes them, and no goal reads them back. Those written
 * in a control construct are plainly its purpose. Output to a stream, new facts and random numbers
 * can be moved out of a computation; for other effects there is no such advice. */
char *remedy_for_effect(GoalPair pair, const EffectTrace *trace)
{
    if (trace->unknown.goal || trace->scattered || effect_trace_conflict(trace, trace) ||
        goal_at(pair, pair.later)->part_count > 0 || !trial_without_effects(pair))
        return NULL;
    g_autofree char *effect = phrase_indicator(trace->effect.name);
    if (trace->effect.goal->builtin->effects & EFFECT_STREAMS || trace->writes->len > 0)
        return g_strdup_printf("let the goals return what %s needs, and call it after them",
                               effect);
    if (g_str_has_prefix(effect, "random"))
        return g_strdup_printf("give each goal a seed to compute its numbers from, in place of %s",
                               effect);
    return NULL;
}

char *remedy_by_assumption(GoalPair pair)
{
    if (trial_if_total(pair))
        return g_strdup("if no goal loops or throws, --assume-total frees them");
    if (trial_in_any_order(pair))
        return g_strdup("if nothing depends on the order of the answers, --any-order frees them");
    return NULL;
}

char *remedy_by_algorithm(GoalPair pair)
{
    const Annotator *chosen = pair.plan->options.annotator;
    for (const Annotator *other = annotators; other->name; other++)
        if (other != chosen && other->weigh == chosen->weigh && trial_with_annotator(pair, other))
            return g_strdup_printf("--algo=%s runs them in parallel", other->name);
    return NULL;
}
