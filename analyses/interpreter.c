/* The abstract interpreter: clauses, conjunctions, control constructs and calls. It follows every
 * branch, and never skips a clause because of a cut, so that no fact rests on a goal's failure. */
#include "analyses/interpreter.h"

#include "analyses/fixpoint.h"

static Behaviour unknown_behaviour(const Program *program)
{
    Behaviour behaviour = behaviour_unknown();
    if (program->mutates)
        behaviour.effects |= EFFECT_GLOBALS | EFFECT_MUTATES;
    return behaviour;
}

const State *run_binding_anything(const Run *run, const Goal *goal, const State *state)
{
    VarSet touched =
        varset_common(run_layout(run, goal)->variables, state_sharing(state)->nonground);
    return state_havoc(run->arena, state, touched);
}

static Outcome run_unknown(Run *run, const Goal *goal, const State *state)
{
    Outcome outcome;
    if (run_closure(run, goal, state, &outcome))
        return outcome;
    if (goal->call->kind != TERM_ATOM)
        fixpoint_note_built_goal(run->caller);
    mutation_note(run, goal, NULL);
    return (Outcome){run_binding_anything(run, goal, state),
                     unknown_behaviour(run->analysis->program)};
}

/* A callee's answer tells the types of free variables only. To learn from it that a bound one
 * passed a test would tie later goals to this one, though they share nothing. */
Outcome run_return(Run *run, const State *state, Arguments arguments, const Variant *callee)
{
    Outcome outcome = {.behaviour = callee->behaviour};
    if (callee->success) {
        outcome.state =
            state_extend(run->arena, state, arguments, callee->success, state_sharing(state)->free);
        outcome.behaviour.may_fail |= !outcome.state;
    }
    return outcome;
}

static Outcome run_call(Run *run, const Goal *goal, const State *state)
{
    Arguments arguments = run_layout(run, goal)->arguments;
    const Pattern *call = state_project(run->arena, state, arguments);
    const Variant *callee = fixpoint_call(run->analysis, run->caller, goal->callee, call);
    GoalFacts *facts = &run->goal_facts[goal->id];
    facts->callee = callee;
    facts->stored = callee->success ? state_sharing(callee->success)->stored : 0;
    Outcome outcome = run_return(run, state, arguments, callee);
    if (goal->builtin)
        outcome.behaviour = behaviour_join(outcome.behaviour, builtin_behaviour(goal->builtin));
    return outcome;
}

static Outcome run_or(Run *run, const Goal *goal, const State *state)
{
    Outcome outcome = {0};
    bool all_may_fail = true;
    for (unsigned i = 0; i < goal->part_count; i++) {
        Outcome branch = run_conjunction(run, goal->parts[i], state);
        outcome.behaviour.may_repeat |= outcome.state != NULL;
        outcome.state = state_join(run->arena, outcome.state, branch.state);
        outcome.behaviour = behaviour_join(outcome.behaviour, branch.behaviour);
        all_may_fail &= branch.behaviour.may_fail;
    }
    if (!goal->cuts)
        outcome.behaviour.may_fail = all_may_fail;
    return outcome;
}

static Outcome run_if(Run *run, const Goal *goal, const State *state)
{
    Outcome condition = run_conjunction(run, goal->parts[0], state);
    Outcome then = run_conjunction(run, goal->parts[1], condition.state);
    Outcome otherwise = {.behaviour.may_fail = true};
    if (goal->part_count > 2)
        otherwise = run_conjunction(run, goal->parts[2], state);
    otherwise.behaviour.may_fail &= condition.behaviour.may_fail;
    condition.behaviour.may_fail = false;
    condition.behaviour.may_repeat &= goal->kind == GOAL_SOFT_IF;
    return (Outcome){
        state_join(run->arena, then.state, otherwise.state),
        behaviour_join(condition.behaviour, behaviour_join(then.behaviour, otherwise.behaviour)),
    };
}

/* An annotation means its erasure. */
static Outcome run_in_turn(Run *run, const Goal *goal, const State *state)
{
    Outcome outcome = {.state = state};
    for (unsigned i = 0; i < goal->part_count; i++) {
        Outcome part = run_conjunction(run, goal->parts[i], outcome.state);
        outcome = (Outcome){part.state, behaviour_join(outcome.behaviour, part.behaviour)};
    }
    return outcome;
}

static Outcome dispatch(Run *run, const Goal *goal, const State *state)
{
    switch (goal->kind) {
    case GOAL_CALL:
        return run_call(run, goal, state);
    case GOAL_BUILTIN:
        return run_builtin(run, goal, state);
    case GOAL_META:
        return run_meta(run, goal, state);
    case GOAL_OR:
        return run_or(run, goal, state);
    case GOAL_IF:
    case GOAL_SOFT_IF:
        return run_if(run, goal, state);
    case GOAL_PARALLEL:
    case GOAL_JOIN:
        return run_in_turn(run, goal, state);
    case GOAL_FORK:
        return (Outcome){.state = run_signature(run, goal, state, "0?")};
    case GOAL_CUT:
        return (Outcome){.state = state};
    default:
        return run_unknown(run, goal, state);
    }
}

static VarSet tested_between(const State *before, const State *after)
{
    VarSet learnt = varset_union(types_narrowed(state_types(before), state_types(after)),
                                 state_sharing(after)->free);
    varset_add(&learnt, varset_minus(closures_holders(state_closures(after)),
                                     closures_holders(state_closures(before))));
    return varset_minus(learnt, state_sharing(before)->free);
}

static Outcome run_goal(Run *run, const Goal *goal, const State *state)
{
    GoalFacts *facts = &run->goal_facts[goal->id];
    facts->before = state = mutation_before_goal(run, state);
    run->analysis->work++;
    Outcome outcome = dispatch(run, goal, state);
    facts->behaviour = outcome.behaviour;
    facts->succeeds = outcome.state != NULL;
    if (!outcome.state)
        return outcome;
    outcome.state = mutation_after_goal(run, outcome.state, outcome.behaviour.effects);
    facts->tested = tested_between(state, outcome.state);
    outcome.state = state_keep(run->arena, outcome.state, run_layout(run, goal)->live_after);
    return outcome;
}

Outcome run_conjunction(Run *run, const Conjunction *conjunction, const State *state)
{
    Outcome outcome = {.state = state};
    for (unsigned i = 0; outcome.state && i < conjunction->goal_count; i++) {
        const Goal *goal = conjunction->goals[i];
        Outcome next = run_goal(run, goal, outcome.state);
        outcome = (Outcome){next.state, behaviour_join(outcome.behaviour, next.behaviour)};
        if (goal->kind == GOAL_CUT)
            outcome.behaviour.may_repeat = false;
    }
    return outcome;
}

/* Of a clause too large to follow, only the effects are found. */
static Outcome skim_clause(const Run *run)
{
    const Program *program = run->analysis->program;
    const Clause *clause = run->clause;
    Behaviour behaviour = behaviour_unknown();
    behaviour.effects = 0;
    for (unsigned i = 0; i < clause->goal_count; i++) {
        const Goal *goal = clause->goals[i];
        if (goal->kind == GOAL_CALL) {
            const Pattern *call = state_top(run->arena, goal->callee->functor->arity);
            behaviour.effects |=
                fixpoint_call(run->analysis, run->caller, goal->callee, call)->behaviour.effects;
        } else if (goal->kind == GOAL_UNKNOWN) {
            fixpoint_note_built_goal(run->caller);
            behaviour.effects |= unknown_behaviour(program).effects;
            mutation_note(run, goal, NULL);
        } else if (goal->builtin) {
            behaviour.effects |= goal->builtin->effects;
            run_assertion(run, goal, NULL);
            if (goal->builtin->effects & EFFECT_MUTATES)
                mutation_note(run, goal, NULL);
            Rule rule = goal->builtin->rule;
            if (rule == RULE_IS || rule == RULE_COMPARE || goal->builtin->traits & TRAIT_EVALUATES)
                behaviour.effects |= evaluation_of(program, NULL, goal->call).behaviour.effects;
        }
    }
    return (Outcome){state_top(run->arena, clause->head ? term_arity(clause->head) : 0), behaviour};
}

void run_clause(Run *run, const Pattern *call)
{
    const Clause *clause = run->clause;
    const Layout *layout = run->layout = fixpoint_layout(run->analysis, clause);
    if (layout->too_large) {
        run->entered = true;
        run->outcome = skim_clause(run);
        return;
    }
    const State *state =
        state_enter(run->arena, call, layout->head, clause->sentence.variable_count);
    run->entered = state != NULL;
    if (!state)
        return;
    run->goal_facts = ARENA_ARRAY(run->arena, GoalFacts, clause->goal_count);
    run->outcome =
        run_conjunction(run, clause->body, state_keep(run->arena, state, layout->live_at_entry));
    if (run->outcome.state) {
        run->outcome.state = state_leave(run->arena, run->outcome.state, layout->head);
        run->outcome.behaviour.may_fail |= !run->outcome.state;
    }
}
