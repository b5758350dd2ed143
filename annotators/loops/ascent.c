/* A recursion that does its work after the recursive call is two loops: a cheap one on the way
 * down, and the ascent, which is an ordinary loop over the inputs that were passed, last first.
 *
 *     total([], 0).                          ascent([], Sum, Sum).
 *     total([X|Xs], Sum) :-                  ascent([X|Xs], Sum0, Last) :-
 *         total(Xs, Sum0),                       steps(X, N),
 *         steps(X, N), Sum is Sum0 + N.          Sum is Sum0 + N, ascent(Xs, Sum, Last).
 *
 * The outputs of the recursion are the accumulators of its ascent. The goals before the recursive
 * call run both ways: going down to tell how far the recursion gets, and coming up to bind their
 * variables again. */
#include "annotators/loops/draft.h"

/* Whether the goals before the recursive call do the same if they are run again, at any time. */
static bool can_run_twice(Draft *descent)
{
    g_auto(Slices) slices = slice_iteration(descent, true);
    Behaviour behaviour = actions_behaviour(descent->actions);
    return slices.before->len + slices.rest->len == 0 && !behaviour.may_repeat &&
           !behaviour.effects;
}

/* What the analysis knows of a list's tail may rest on the iterations below having succeeded, which
 * work that is done ahead cannot count on. */
static bool mentions_tail(const Loop *descent, const Term *iteration)
{
    for (unsigned i = 0; i < descent->parameter_count; i++)
        if (descent->parameters[i].role == PARAMETER_LIST &&
            loop_mentions(iteration, descent->parameters[i].next))
            return true;
    return false;
}

static void add_parameter(Draft *ascent, Parameter parameter, Type type)
{
    ascent->known[ascent->loop->parameter_count].type = type;
    ascent->loop->parameters[ascent->loop->parameter_count++] = parameter;
}

/* The values that a variable takes on the way down, if the ascent needs them. */
static void add_list(Draft *ascent, const Term *element)
{
    if (!element || !loop_mentions(ascent->loop->iteration, element))
        return;
    Parameter list = {PARAMETER_LIST, draft_variable(ascent, "Passed"),
                      draft_variable(ascent, "Passed"), .element = element};
    add_parameter(ascent, list, TYPE_ANY);
}

static void add_parameters(Draft *ascent, const Draft *descent)
{
    const Parameter *first = descent->loop->parameters;
    const Parameter *end = first + descent->loop->parameter_count;
    for (const Parameter *at = first; at < end; at++) {
        add_list(ascent, at->role == PARAMETER_COUNTER ? at->now : at->element);
        add_list(ascent, at->role == PARAMETER_COUNTER ? at->next : NULL);
    }
    for (const Parameter *at = first; at < end; at++)
        if (at->role == PARAMETER_FIXED && loop_mentions(ascent->loop->iteration, at->now))
            add_parameter(ascent, *at, descent->known[at - first].type);
    for (const Parameter *at = first; at < end; at++)
        if (at->role == PARAMETER_OUTPUT)
            add_parameter(ascent, (Parameter){PARAMETER_CARRIED, .now = at->next, .next = at->now},
                          TYPE_ANY);
}

bool ascent_open(Draft *descent, Draft *ascent)
{
    if (loop_has_role(descent->loop, PARAMETER_CARRIED) || !can_run_twice(descent))
        return false;
    unsigned most = 2 * descent->loop->parameter_count;
    *ascent = *descent;
    ascent->descent = descent;
    ascent->known = ARENA_ARRAY(descent->arena, Known, most);
    ascent->bounds = draft_list(descent);
    ascent->actions = draft_list(descent);
    g_ptr_array_extend(ascent->actions, descent->actions, NULL, NULL);
    g_ptr_array_extend(ascent->actions, descent->unwinding, NULL, NULL);
    ascent->loop = ARENA_NEW(descent->arena, Loop);
    *ascent->loop = (Loop){
        .predicate = descent->recursion,
        .parameters = ARENA_ARRAY(descent->arena, Parameter, most),
        .iteration = actions_term(descent, ascent->actions),
        .callees = descent->loop->callees,
    };
    add_parameters(ascent, descent);
    return loop_has_role(ascent->loop, PARAMETER_LIST) &&
           !mentions_tail(descent->loop, ascent->loop->iteration);
}

void ascent_close(const Draft *ascent)
{
    const Draft *descent = ascent->descent;
    GPtrArray *way_down = draft_list(descent);
    g_ptr_array_extend(way_down, descent->bounds, NULL, NULL);
    g_ptr_array_extend(way_down, descent->actions, NULL, NULL);
    descent->loop->bounds = actions_term(descent, way_down);
    descent->loop->ascent = ascent->loop;
    entry_add_tests(descent);
}
