/* A recursion that does its work after the recursive call is two loops. The way down gathers, last
 * first, the values that the clause would keep on the stack. The ascent is an ordinary loop over
 * them, whose accumulators are the recursion's outputs.
 *
 *     total([], 0).                          ascent([], Sum, Sum).
 *     total([X|Xs], Sum) :-                  ascent([X|Xs], Sum0, Last) :-
 *         total(Xs, Sum0),                       steps(X, N),
 *         steps(X, N), Sum is Sum0 + N.          Sum is Sum0 + N, ascent(Xs, Sum, Last).
 */
#include "transform/loops/draft.h"

/* Whether each of its variables is an input, or is among those found to be ground. */
static bool is_ground(const Draft *draft, const Term *term, GHashTable *ground)
{
    for (unsigned i = 0; i < term_arity(term); i++)
        if (!is_ground(draft, term->args[i], ground))
            return false;
    return term->kind != TERM_VARIABLE || draft_is_input(draft, term) ||
           g_hash_table_contains(ground, term);
}

static void ground_by_goal(const Draft *draft, const Term *goal, GHashTable *ground)
{
    bool copies_ground =
        term_is(goal, FUNCTOR("=", 2)) &&
        (is_ground(draft, goal->args[0], ground) || is_ground(draft, goal->args[1], ground));
    if (copies_ground || term_is(goal, FUNCTOR("is", 2)))
        variables_add(ground, goal);
    const Variant *callee = g_hash_table_lookup(draft->loop->callees, goal);
    for (unsigned i = 0; callee && callee->success && i < term_arity(goal); i++)
        if (pattern_mode(callee->success, i) == MODE_GROUND)
            variables_add(ground, goal->args[i]);
}

/* Adds the variables that the actions surely leave ground. */
static void ground_by_actions(const Draft *draft, const GPtrArray *actions, GHashTable *ground)
{
    for (unsigned i = 0; actions && i < actions->len; i++) {
        const Action *action = g_ptr_array_index(actions, i);
        if (action->goal) {
            ground_by_goal(draft, action->goal, ground);
            continue;
        }
        g_autoptr(GHashTable) otherwise = variables_copy(ground);
        ground_by_actions(draft, action->condition, ground);
        ground_by_actions(draft, action->then, ground);
        ground_by_actions(draft, action->otherwise, otherwise);
        if (action->otherwise)
            variables_intersect(ground, otherwise);
    }
}

/* The way down must leave the outputs alone. And what the analysis knows of a list's tail may rest
 * on the iterations below having succeeded, which work that is done ahead cannot count on. */
static bool has_separate_ways(const Loop *loop, const Term *down, const Term *up)
{
    for (const Parameter *at = loop->parameters; at < loop->parameters + loop->parameter_count;
         at++) {
        bool touches_output = at->role == PARAMETER_OUTPUT &&
                              (loop_mentions(down, at->now) || loop_mentions(down, at->next));
        bool reads_tail = at->role == PARAMETER_LIST &&
                          (loop_mentions(down, at->next) || loop_mentions(up, at->next));
        if (at->role == PARAMETER_CARRIED || touches_output || reads_tail)
            return false;
    }
    return true;
}

/* Collects the variables of the term that have a value from the way down, and not a fixed one. */
static void find_passed(const Draft *descent, const Term *term, const Term *down, GPtrArray *passed)
{
    for (unsigned i = 0; i < term_arity(term); i++)
        find_passed(descent, term->args[i], down, passed);
    if (term->kind != TERM_VARIABLE || draft_parameter(descent, term, PARAMETER_FIXED))
        return;
    if ((draft_is_input(descent, term) || loop_mentions(down, term)) &&
        !g_ptr_array_find(passed, term, NULL))
        g_ptr_array_add(passed, (void *)term);
}

/* NULL unless there are some, and all are ground, as the inputs of a loop must be. */
static const GPtrArray *passed_variables(const Draft *descent, const Term *down, const Term *up)
{
    g_autoptr(GHashTable) ground = g_hash_table_new(NULL, NULL);
    ground_by_actions(descent, descent->actions, ground);
    GPtrArray *passed = draft_list(descent);
    find_passed(descent, up, down, passed);
    for (unsigned i = 0; i < passed->len; i++)
        if (!is_ground(descent, g_ptr_array_index(passed, i), ground))
            return NULL;
    return passed->len > 0 ? passed : NULL;
}

static void add_parameter(const Draft *ascent, Parameter parameter, Type type)
{
    ascent->known[ascent->loop->parameter_count].type = type;
    ascent->loop->parameters[ascent->loop->parameter_count++] = parameter;
}

static void add_parameters(Draft *ascent, const GPtrArray *passed)
{
    const Draft *descent = ascent->descent;
    const Parameter *first = descent->loop->parameters;
    const Parameter *end = first + descent->loop->parameter_count;
    unsigned most = passed->len + descent->loop->parameter_count;
    ascent->known = ARENA_ARRAY(ascent->arena, Known, most);
    ascent->loop->parameters = ARENA_ARRAY(ascent->arena, Parameter, most);
    for (unsigned i = 0; i < passed->len; i++) {
        Parameter list = {PARAMETER_LIST, .element = g_ptr_array_index(passed, i)};
        list.now = draft_variable(ascent, "Passed");
        list.next = draft_variable(ascent, "Passed");
        add_parameter(ascent, list, TYPE_ANY);
    }
    for (const Parameter *at = first; at < end; at++)
        if (at->role == PARAMETER_FIXED && loop_mentions(ascent->loop->iteration, at->now))
            add_parameter(ascent, *at, descent->known[at - first].type);
    for (const Parameter *at = first; at < end; at++)
        if (at->role == PARAMETER_OUTPUT)
            add_parameter(ascent, (Parameter){PARAMETER_CARRIED, .now = at->next, .next = at->now},
                          TYPE_ANY);
}

bool ascent_open(const Draft *descent, Draft *ascent)
{
    const Term *down = actions_term(descent, descent->actions);
    const Term *up = actions_term(descent, descent->unwinding);
    if (!up || descent->loop->returns || !has_separate_ways(descent->loop, down, up))
        return false;
    const GPtrArray *passed = passed_variables(descent, down, up);
    if (!passed)
        return false;
    *ascent = *descent;
    ascent->descent = descent;
    ascent->bounds = draft_list(descent);
    ascent->actions = descent->unwinding;
    ascent->loop = ARENA_NEW(descent->arena, Loop);
    *ascent->loop =
        (Loop){.predicate = descent->recursion, .iteration = up, .callees = descent->loop->callees};
    add_parameters(ascent, passed);
    return true;
}

void ascent_close(const Draft *ascent)
{
    const Draft *descent = ascent->descent;
    descent->loop->bounds = actions_term(descent, descent->bounds);
    descent->loop->before = actions_term(descent, descent->actions);
    descent->loop->return_loop = ascent->loop;
    entry_add_tests(descent);
}
