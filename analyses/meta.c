/* Builtins that call goals: once/1, negation, the all-solutions predicates and catch/3. */
#include "analyses/fixpoint.h"
#include "analyses/interpreter.h"

/* What remains of a goal's behaviour when its answers are not the caller's. */
static Behaviour enclosed(Behaviour behaviour)
{
    behaviour.may_fail = behaviour.may_repeat = false;
    return behaviour;
}

/* The goal's bindings are undone, but it has looked at its variables. */
static const State *undone(const Run *run, const Goal *goal, const State *state)
{
    return state_observe(run->arena, state, run_layout(run, goal)->variables, (VarSet){0});
}

static Outcome run_not(Run *run, const Goal *goal, const State *state)
{
    Outcome inner = run_conjunction(run, goal->parts[0], state);
    Behaviour behaviour = enclosed(inner.behaviour);
    behaviour.may_fail = inner.state != NULL;
    return (Outcome){undone(run, goal, state), behaviour};
}

static Outcome run_forall(Run *run, const Goal *goal, const State *state)
{
    Outcome condition = run_conjunction(run, goal->parts[0], state);
    Outcome action = run_conjunction(run, goal->parts[1], condition.state);
    action.behaviour.may_repeat = false;
    return (Outcome){undone(run, goal, state),
                     behaviour_join(enclosed(condition.behaviour), action.behaviour)};
}

/* The results are copies, so they share with nothing that existed before. */
static Outcome run_findall(Run *run, const Goal *goal, const State *state)
{
    Arguments arguments = run_layout(run, goal)->arguments;
    Outcome inner = run_conjunction(run, goal->parts[0], state);
    bool ground = !inner.state || state_is_ground(inner.state, arguments.items[0].variables);
    const char *signature = ground ? "--l" : "--L";
    if (arguments.count == 4)
        signature = ground ? "--ss" : "--wp";
    Behaviour behaviour = enclosed(inner.behaviour);
    if (!sharing_is_free(state_sharing(state), &arguments.items[2]))
        behaviour.may_fail = behaviour.may_throw = true;
    return (Outcome){run_signature(run, goal, state, signature), behaviour};
}

static Outcome run_aggregate(Run *run, const Goal *goal, const State *state)
{
    const Argument *template = run_layout(run, goal)->arguments.items;
    Outcome inner = run_conjunction(run, goal->parts[0], state);
    Behaviour behaviour = enclosed(inner.behaviour);
    const char *signature = "--f";
    if (term_is_atom(template->term, ATOM("count")))
        signature = "--i";
    else if (!inner.state || state_is_ground(inner.state, template->variables))
        signature = "--g";
    return (Outcome){run_signature(run, goal, state, signature), behaviour};
}

/* bagof/3 and setof/3 bind the free variables of their goal too, once for each answer, and the
 * results may share with them. */
static Outcome run_bagof(Run *run, const Goal *goal, const State *state)
{
    const Argument *arguments = run_layout(run, goal)->arguments.items;
    Outcome inner = run_conjunction(run, goal->parts[0], state);
    if (!inner.state)
        return (Outcome){NULL, inner.behaviour};
    VarSet local = arguments[0].variables;
    for (const Term *term = arguments[1].term; term_is(term, FUNCTOR("^", 2)); term = term->args[1])
        varset_add(&local, argument_of(term->args[0]).variables);
    bool ground = state_is_ground(inner.state, arguments[0].variables);
    bool no_witness = state_is_ground(state, varset_minus(arguments[1].variables, local));
    const char *signature = ground ? "-?l" : "??L";
    if (no_witness)
        signature = ground ? "--l" : "--L";
    return (Outcome){run_signature(run, goal, state, signature), enclosed(inner.behaviour)};
}

/* The ball is a copy, unified with the catcher once the goal's bindings are undone. */
static Outcome run_catch(Run *run, const Goal *goal, const State *state)
{
    const Argument *catcher = &run_layout(run, goal)->arguments.items[1];
    Outcome inner = run_conjunction(run, goal->parts[0], state);
    Outcome recovery = run_conjunction(run, goal->parts[1], run_signature(run, goal, state, "-f0"));
    if (sharing_is_free(state_sharing(state), catcher))
        inner.behaviour.may_throw = false;
    return (Outcome){state_join(run->arena, inner.state, recovery.state),
                     behaviour_join(inner.behaviour, recovery.behaviour)};
}

static Outcome run_any_time(Run *run, const Goal *goal, const State *state)
{
    Outcome outcome = {.state = run_binding_anything(run, goal, state)};
    for (unsigned i = 0; i < goal->part_count; i++)
        outcome.behaviour = behaviour_join(
            outcome.behaviour, run_conjunction(run, goal->parts[i], outcome.state).behaviour);
    return outcome;
}

static Outcome run_simple(Run *run, const Goal *goal, const State *state)
{
    Outcome outcome = run_conjunction(run, goal->parts[0], state);
    Rule rule = goal->builtin->rule;
    outcome.behaviour.may_repeat &= rule == RULE_CALL;
    if (rule == RULE_IGNORE) {
        outcome.behaviour.may_fail = false;
        outcome.state = state_join(run->arena, outcome.state, undone(run, goal, state));
    }
    return outcome;
}

static Outcome dispatch(Run *run, const Goal *goal, const State *state)
{
    switch (goal->builtin->rule) {
    case RULE_NOT:
        return run_not(run, goal, state);
    case RULE_FORALL:
        return run_forall(run, goal, state);
    case RULE_FINDALL:
        return run_findall(run, goal, state);
    case RULE_AGGREGATE:
        return run_aggregate(run, goal, state);
    case RULE_BAGOF:
        return run_bagof(run, goal, state);
    case RULE_CATCH:
        return run_catch(run, goal, state);
    case RULE_ANY_TIME:
        return run_any_time(run, goal, state);
    default:
        return run_simple(run, goal, state);
    }
}

Outcome run_meta(Run *run, const Goal *goal, const State *state)
{
    Outcome outcome = dispatch(run, goal, state);
    outcome.behaviour = behaviour_join(outcome.behaviour, builtin_behaviour(goal->builtin));
    if (goal->builtin->traits & TRAIT_EVALUATES && run->analysis->program->impure_arithmetic)
        outcome.behaviour.effects |= EFFECT_SYSTEM;
    return outcome;
}
