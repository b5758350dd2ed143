#include "transform/loops/fission.h"

#include "transform/loops/actions.h"
#include "transform/loops/entry.h"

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

/* The call loop must leave the outputs alone. And what the analysis knows of a list's tail may rest
 * on the iterations below having succeeded, which work that is done ahead cannot count on. */
static bool halves_are_separable(const Loop *loop, const Term *down, const Term *up)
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

/* Collects the variables of the term that have a value from the call loop, and not a fixed one. */
static void find_passed(const Draft *call_loop, const Term *term, const Term *down,
                        GPtrArray *passed)
{
    for (unsigned i = 0; i < term_arity(term); i++)
        find_passed(call_loop, term->args[i], down, passed);
    if (term->kind != TERM_VARIABLE || draft_parameter(call_loop, term, PARAMETER_FIXED))
        return;
    if ((draft_is_input(call_loop, term) || loop_mentions(down, term)) &&
        !g_ptr_array_find(passed, term, NULL))
        g_ptr_array_add(passed, (void *)term);
}

/* NULL unless there are some, and all are ground, as the inputs of a loop must be. */
static const GPtrArray *passed_variables(const Draft *call_loop, const Term *down, const Term *up)
{
    g_autoptr(GHashTable) ground = g_hash_table_new(NULL, NULL);
    ground_by_actions(call_loop, call_loop->actions, ground);
    GPtrArray *passed = draft_list(call_loop);
    find_passed(call_loop, up, down, passed);
    for (unsigned i = 0; i < passed->len; i++)
        if (!is_ground(call_loop, g_ptr_array_index(passed, i), ground))
            return NULL;
    return passed->len > 0 ? passed : NULL;
}

static void add_parameter(const Draft *return_loop, Parameter parameter, Type type)
{
    return_loop->known[return_loop->loop->parameter_count].type = type;
    return_loop->loop->parameters[return_loop->loop->parameter_count++] = parameter;
}

static void add_parameters(Draft *return_loop, const GPtrArray *passed)
{
    const Draft *call_loop = return_loop->call_loop;
    const Parameter *first = call_loop->loop->parameters;
    const Parameter *end = first + call_loop->loop->parameter_count;
    unsigned most = passed->len + call_loop->loop->parameter_count;
    return_loop->known = ARENA_ARRAY(return_loop->arena, Known, most);
    return_loop->loop->parameters = ARENA_ARRAY(return_loop->arena, Parameter, most);
    for (unsigned i = 0; i < passed->len; i++) {
        Parameter list = {PARAMETER_LIST, .element = g_ptr_array_index(passed, i)};
        list.now = draft_variable(return_loop, "Passed");
        list.next = draft_variable(return_loop, "Passed");
        add_parameter(return_loop, list, TYPE_ANY);
    }
    for (const Parameter *at = first; at < end; at++)
        if (at->role == PARAMETER_FIXED && loop_mentions(return_loop->loop->iteration, at->now))
            add_parameter(return_loop, *at, call_loop->known[at - first].type);
    for (const Parameter *at = first; at < end; at++)
        if (at->role == PARAMETER_OUTPUT)
            add_parameter(return_loop,
                          (Parameter){PARAMETER_CARRIED, .now = at->next, .next = at->now},
                          TYPE_ANY);
}

bool fission_open(const Draft *call_loop, Draft *return_loop)
{
    const Term *down = actions_term(call_loop, call_loop->actions);
    const Term *up = actions_term(call_loop, call_loop->unwinding);
    if (!up || call_loop->loop->returns || !halves_are_separable(call_loop->loop, down, up))
        return false;
    const GPtrArray *passed = passed_variables(call_loop, down, up);
    if (!passed)
        return false;
    *return_loop = *call_loop;
    return_loop->call_loop = call_loop;
    return_loop->bounds = draft_list(call_loop);
    return_loop->actions = call_loop->unwinding;
    return_loop->loop = ARENA_NEW(call_loop->arena, Loop);
    *return_loop->loop = (Loop){
        .predicate = call_loop->recursion, .iteration = up, .callees = call_loop->loop->callees};
    add_parameters(return_loop, passed);
    return true;
}

void fission_close(const Draft *return_loop)
{
    const Draft *call_loop = return_loop->call_loop;
    call_loop->loop->bounds = actions_term(call_loop, call_loop->bounds);
    call_loop->loop->before = actions_term(call_loop, call_loop->actions);
    call_loop->loop->return_loop = return_loop->loop;
    entry_add_tests(call_loop);
}
