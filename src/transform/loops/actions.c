#include "transform/loops/actions.h"

#include "syntax/build.h"

/* A sum of 1e100 such numbers still does not overflow. */
static const double MODEST_LIMIT = 1.0e200;

Action *action_test(const Draft *draft, const Term *test)
{
    return action_new(draft, test, (Behaviour){.may_fail = true});
}

static void add_test(const Draft *draft, const Term *test, GPtrArray *actions)
{
    g_ptr_array_add(actions, action_test(draft, test));
}

void need_test(const Draft *draft, const Term *variable, Need need, Type type, GPtrArray *actions)
{
    Arena *arena = draft->arena;
    if ((need & NEED_INTEGER) == NEED_INTEGER) {
        if (!type_within(type, KIND_INTEGER))
            add_test(draft, BUILD(arena, "integer", variable), actions);
    } else if ((need & NEED_NUMBER) == NEED_NUMBER) {
        if (!type_within(type, KIND_NUMBER))
            add_test(draft, BUILD(arena, "number", variable), actions);
    } else if (need == NEED_GROUND) {
        add_test(draft, BUILD(arena, "ground", variable), actions);
    }
    if ((need & NEED_MODEST) == NEED_MODEST)
        add_test(
            draft,
            BUILD(arena, "<", BUILD(arena, "abs", variable), term_new_float(arena, MODEST_LIMIT)),
            actions);
}

Action *action_new(const Draft *draft, const Term *goal, Behaviour behaviour)
{
    Action *action = ARENA_NEW(draft->arena, Action);
    *action = (Action){.goal = goal, .behaviour = behaviour};
    return action;
}

Action *action_unify(const Draft *draft, const Term *left, const Term *right, bool may_fail)
{
    return action_new(draft, BUILD(draft->arena, "=", left, right),
                      (Behaviour){.may_fail = may_fail});
}

Action *action_choice(const Draft *draft, GPtrArray *condition, GPtrArray *then,
                      GPtrArray *otherwise)
{
    Behaviour behaviour = actions_behaviour(condition);
    behaviour.may_repeat = false;
    behaviour.may_fail &= !otherwise;
    behaviour = behaviour_join(behaviour, actions_behaviour(then));
    Action *choice =
        action_new(draft, NULL, behaviour_join(behaviour, actions_behaviour(otherwise)));
    choice->condition = condition;
    choice->then = then;
    choice->otherwise = otherwise;
    choice->cost = actions_cost(condition) + MAX(actions_cost(then), actions_cost(otherwise));
    return choice;
}

static const Term *term_or_true(const Draft *draft, const GPtrArray *actions)
{
    const Term *term = actions_term(draft, actions);
    return term ? term : term_new_atom(draft->arena, ATOM("true"));
}

const Term *action_term(const Draft *draft, const Action *action)
{
    if (!action->condition)
        return action->goal ? action->goal : actions_term(draft, action->then);
    const Term *arrow = BUILD(draft->arena, "->", term_or_true(draft, action->condition),
                              term_or_true(draft, action->then));
    if (!action->otherwise)
        return arrow;
    return BUILD(draft->arena, ";", arrow, term_or_true(draft, action->otherwise));
}

const Term *actions_term(const Draft *draft, const GPtrArray *actions)
{
    const Term *later = NULL;
    for (unsigned i = actions ? actions->len : 0; i-- > 0;) {
        const Term *term = action_term(draft, g_ptr_array_index(actions, i));
        if (term)
            later = later ? BUILD(draft->arena, ",", term, later) : term;
    }
    return later;
}

Behaviour actions_behaviour(const GPtrArray *actions)
{
    Behaviour behaviour = {0};
    for (unsigned i = 0; actions && i < actions->len; i++)
        behaviour = behaviour_join(behaviour, ((const Action *)actions->pdata[i])->behaviour);
    return behaviour;
}

double actions_cost(const GPtrArray *actions)
{
    double cost = 0;
    for (unsigned i = 0; actions && i < actions->len; i++)
        cost += ((const Action *)actions->pdata[i])->cost;
    return cost;
}

bool actions_are_worth(const GPtrArray *actions, double least)
{
    double cost = actions_cost(actions);
    return cost > 0 && cost >= least;
}

bool is_total(Behaviour behaviour)
{
    return !behaviour.may_fail && !behaviour.may_repeat && !behaviour.may_throw &&
           !behaviour.may_loop && !behaviour_has_effects(behaviour);
}
