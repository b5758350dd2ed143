/* Builtins that call no goal. Most are applied as a call whose success pattern is their signature;
 * unification, arithmetic and the type tests are known more exactly. */
#include "analyses/fixpoint.h"
#include "analyses/interpreter.h"

#include <string.h>

static Claim claim_of(char letter)
{
    switch (letter) {
    case 'g':
        return (Claim){MODE_GROUND, TYPE_ANY};
    case 'i':
        return (Claim){MODE_GROUND, {KIND_INTEGER, 0}};
    case 'n':
        return (Claim){MODE_GROUND, {KIND_NUMBER | KIND_OTHER, 0}};
    case 'a':
        return (Claim){MODE_GROUND, {KIND_ATOM | KIND_NIL, 0}};
    case 't':
        return (Claim){MODE_GROUND, {KIND_ATOMIC, 0}};
    case 'l':
        return (Claim){MODE_GROUND, {KIND_LIST, KIND_BOUND}};
    case 'L':
    case 'S':
    case 'P':
        return (Claim){MODE_ANY, {KIND_LIST, KIND_ANY}};
    default:
        return (Claim){MODE_ANY, TYPE_ANY};
    }
}

/* The `linear` arguments are so afterwards. */
static const State *apply(Run *run, Arguments given, const State *state, const char *signature,
                          Positions linear)
{
    Argument *bound = ARENA_ARRAY(run->arena, Argument, given.count);
    Claim claims[MOST_ARGUMENTS];
    Description description = {.claims = claims};
    VarSet observed = {0};
    for (unsigned i = 0; i < given.count; i++) {
        char letter = signature[i];
        if (letter == '-')
            varset_add(&observed, given.items[i].variables);
        if (letter == '-' || letter == '0')
            continue;
        if (letter == 'c' && state_is_ground(state, given.items[0].variables))
            letter = 'g';
        Positions here = position(description.arity);
        description.same |= strchr("sS", letter) ? here : 0;
        description.parts |= strchr("pP", letter) ? here : 0;
        description.wholes |= letter == 'w' ? here : 0;
        description.linear |= linear & position(i) ? here : 0;
        claims[description.arity] = claim_of(letter);
        bound[description.arity++] = given.items[i];
    }
    if (!state_is_ground(state, observed))
        state = state_observe(run->arena, state, observed, (VarSet){0});
    if (description.arity == 0)
        return state;
    return state_extend(run->arena, state, (Arguments){bound, description.arity},
                        state_describe(run->arena, &description), state_sharing(state)->free);
}

const State *apply_signature(Run *run, Arguments given, const State *state, const char *signature)
{
    return apply(run, given, state, signature, 0);
}

const State *run_signature(Run *run, const Goal *goal, const State *state, const char *signature)
{
    return apply(run, run_layout(run, goal)->arguments, state, signature, 0);
}

/* length/2 and functor/3 fill their first argument with new variables, each once. */
static Positions stay_linear(const Run *run, const Goal *goal, const State *state)
{
    if (!term_is(goal->call, FUNCTOR("length", 2)) && !term_is(goal->call, FUNCTOR("functor", 3)))
        return 0;
    Arguments first = {run_layout(run, goal)->arguments.items, 1};
    return varset_formals(state_sharing(state_project(run->arena, state, first))->linear);
}

void run_assertion(const Run *run, const Goal *goal, const State *state)
{
    if (!(goal->builtin->traits & TRAIT_ASSERTS))
        return;
    const Term *fact = goal->call->args[0];
    const Predicate *predicate =
        term_is_callable(fact) ? program_find(run->analysis->program, term_functor(fact)) : NULL;
    Positions open = 0;
    for (unsigned i = 0; predicate && i < MIN(term_arity(fact), MOST_ARGUMENTS); i++)
        if (!state || !state_is_ground(state, argument_of(fact->args[i]).variables))
            open |= position(i);
    if (open)
        fixpoint_note_fact(run->analysis, predicate, open);
}

/* Whether the arguments have the types under which the builtin answers at most once. */
static bool is_single(const Goal *goal, const State *state)
{
    const char *condition = goal->builtin->single_if;
    bool holds = condition != NULL;
    for (; condition && *condition; condition++) {
        if (*condition == 'g')
            holds &=
                state_is_ground(state, argument_of(goal->call->args[*++condition - '1']).variables);
        else if (*condition != '|')
            holds &= type_within(state_type(state, goal->call->args[*condition - '1']),
                                 KIND_ATOMIC | KIND_LIST);
        else if (holds)
            break;
        else
            holds = true;
    }
    return holds;
}

static Outcome run_plain(Run *run, const Goal *goal, const State *state)
{
    const Builtin *builtin = goal->builtin;
    Behaviour behaviour = builtin_behaviour(builtin);
    if (is_single(goal, state))
        behaviour.may_repeat = behaviour.may_loop = false;
    if (builtin->traits & TRAIT_EVALUATES && run->analysis->program->impure_arithmetic)
        behaviour.effects |= EFFECT_SYSTEM;
    run_assertion(run, goal, state);
    if (builtin->effects & EFFECT_MUTATES)
        mutation_note(run, goal, state);
    return (Outcome){apply(run, run_layout(run, goal)->arguments, state, builtin->signature,
                           stay_linear(run, goal, state)),
                     behaviour};
}

static Outcome run_unify(Run *run, const Goal *goal, const State *state)
{
    const Argument *sides = run_layout(run, goal)->arguments.items;
    const Sharing *sharing = state_sharing(state);
    Outcome outcome = {state_unify(run->arena, state, &sides[0], &sides[1]), {.may_fail = true}};
    for (unsigned i = 0; i < 2; i++) {
        if (!sharing_is_free(sharing, &sides[i]))
            continue;
        outcome.behaviour.may_fail = false;
        VarSet reach = sharing_reach(sharing, sides[i].variables, (VarSet){0});
        if (!varset_meets(reach, sides[1 - i].variables))
            run->goal_facts[goal->id].stored |= position(1 - i);
    }
    return outcome;
}

static Outcome run_is(Run *run, const Goal *goal, const State *state)
{
    const Argument *result = &run_layout(run, goal)->arguments.items[0];
    Evaluation value = evaluation_of(run->analysis->program, state, goal->call->args[1]);
    value.behaviour.may_fail = !sharing_is_free(state_sharing(state), result);
    /* With the result open whatever its mode, an output's type is known under every pattern. */
    Claim claim = {MODE_GROUND, {value.kinds, 0}};
    const Pattern *success = state_describe(run->arena, &(Description){1, .claims = &claim});
    state = state_extend(run->arena, state, (Arguments){result, 1}, success, result->variables);
    return (Outcome){state ? run_signature(run, goal, state, "0g") : NULL, value.behaviour};
}

static Outcome run_compare(Run *run, const Goal *goal, const State *state)
{
    Behaviour behaviour = {.may_fail = true};
    for (unsigned i = 0; i < 2; i++)
        behaviour = behaviour_join(
            behaviour, evaluation_of(run->analysis->program, state, goal->call->args[i]).behaviour);
    return (Outcome){run_signature(run, goal, state, "gg"), behaviour};
}

static Outcome run_var(Run *run, const Goal *goal, const State *state)
{
    const Argument *subject = run_layout(run, goal)->arguments.items;
    Outcome outcome = {.behaviour.may_fail = !sharing_is_free(state_sharing(state), subject)};
    if (!state_is_ground(state, subject->variables) &&
        state_type(state, subject->term).kinds & KIND_UNBOUND)
        outcome.state = state_observe(run->arena, state, subject->variables, subject->variables);
    return outcome;
}

/* Systems differ on [] as an atom, and on what is both a number and of no other kind. */
static unsigned surely_accepted(unsigned accepts)
{
    if (accepts == KIND_BOUND)
        return accepts;
    return accepts & ~(KIND_OTHER | (accepts & KIND_ATOM ? KIND_NIL : 0));
}

static Outcome run_type_test(Run *run, const Goal *goal, const State *state)
{
    const Argument *subject = run_layout(run, goal)->arguments.items;
    unsigned accepts = goal->builtin->accepts;
    Outcome outcome = {0};
    outcome.behaviour.may_fail =
        !type_within(state_type(state, subject->term), surely_accepted(accepts));
    if (sharing_is_free(state_sharing(state), subject))
        return outcome;
    Claim claim = {MODE_ANY, {accepts, KIND_ANY}};
    const Pattern *success = state_describe(run->arena, &(Description){1, .claims = &claim});
    Argument unbindable = {.term = subject->term};
    state =
        state_extend(run->arena, state, (Arguments){&unbindable, 1}, success, subject->variables);
    outcome.state = state ? run_signature(run, goal, state, goal->builtin->signature) : NULL;
    return outcome;
}

static Outcome run_ground(Run *run, const Goal *goal, const State *state)
{
    VarSet variables = run_layout(run, goal)->variables;
    Outcome outcome = {.behaviour.may_fail = !state_is_ground(state, variables)};
    if (!varset_meets(variables, state_sharing(state)->free))
        outcome.state = run_signature(run, goal, state, "g");
    return outcome;
}

static Outcome dispatch(Run *run, const Goal *goal, const State *state)
{
    switch (goal->builtin->rule) {
    case RULE_UNIFY:
        return run_unify(run, goal, state);
    case RULE_IS:
        return run_is(run, goal, state);
    case RULE_COMPARE:
        return run_compare(run, goal, state);
    case RULE_VAR:
        return run_var(run, goal, state);
    case RULE_TYPE_TEST:
        return run_type_test(run, goal, state);
    case RULE_GROUND:
        return run_ground(run, goal, state);
    default:
        return run_plain(run, goal, state);
    }
}

Outcome run_builtin(Run *run, const Goal *goal, const State *state)
{
    if (goal->builtin->rule == RULE_FAIL)
        return (Outcome){NULL, builtin_behaviour(goal->builtin)};
    Outcome outcome = dispatch(run, goal, state);
    outcome.behaviour.may_fail |= !outcome.state;
    return outcome;
}
