/* Goals that the text does not name: which arguments end up being called, and what such a call
 * does when the closure domain knows the closure. */
#include "analyses/fixpoint.h"

#include <string.h>

enum {
    MOST_PASSES = 8 /* a closure is followed through at least this many predicates */
};

/* The variable that the goal calls, as G or call(G, X) does; or NULL. */
static const Term *called_variable(const Goal *goal)
{
    const Term *called = goal->call;
    if (goal->kind != GOAL_UNKNOWN)
        return NULL;
    if (called->kind == TERM_COMPOUND && called->functor->name == ATOM("call"))
        called = called->args[0];
    return called->kind == TERM_VARIABLE ? called : NULL;
}

bool higher_order_applies(const Analysis *analysis, const Clause *clause)
{
    const Predicate *predicate = clause->predicate;
    if (predicate ? predicate->imported || predicate->lambda
                  : clause->source != analysis->program->source)
        return false;
    for (unsigned i = 0; i < clause->goal_count; i++)
        if (term_is(clause->goals[i]->term, FUNCTOR(":", 2)))
            return false;
    return true;
}

Positions higher_order_arguments(const Analysis *analysis, const Goal *goal)
{
    return goal->kind == GOAL_CALL ? summary_of(analysis, goal->callee)->called : 0;
}

static void add_if_variable(VarSet *variables, const Term *term)
{
    if (term && term->kind == TERM_VARIABLE && term->variable->index < MOST_VARIABLES)
        varset_add(variables, varset_of(term->variable->index));
}

VarSet higher_order_variables(const Analysis *analysis, const Clause *clause)
{
    VarSet variables = {0};
    for (unsigned i = 0; i < clause->goal_count; i++) {
        const Goal *goal = clause->goals[i];
        add_if_variable(&variables, called_variable(goal));
        for (Positions rest = higher_order_arguments(analysis, goal); rest; rest &= rest - 1)
            add_if_variable(&variables, goal->call->args[__builtin_ctzll(rest)]);
    }
    return variables;
}

/* Returns whether it found another called argument. */
static bool note_called_arguments(const Analysis *analysis, const Clause *clause)
{
    if (!higher_order_applies(analysis, clause))
        return false;
    VarSet called = higher_order_variables(analysis, clause);
    Summary *summary = summary_of(analysis, clause->predicate);
    Positions known = summary->called;
    for (unsigned i = 0; i < MIN(term_arity(clause->head), MOST_ARGUMENTS); i++) {
        VarSet argument = {0};
        add_if_variable(&argument, clause->head->args[i]);
        summary->called |= varset_meets(argument, called) ? position(i) : 0;
    }
    return summary->called != known;
}

void higher_order_find(Analysis *analysis)
{
    const GPtrArray *predicates = analysis->program->predicates;
    bool changed = true;
    for (unsigned pass = 0; changed && pass < MOST_PASSES; pass++) {
        changed = false;
        for (unsigned i = predicates->len; i-- > 0;) {
            const Predicate *predicate = g_ptr_array_index(predicates, i);
            for (unsigned j = 0; j < predicate->clauses->len; j++)
                changed |= note_called_arguments(analysis, predicate_clause(predicate, j));
        }
    }
}

/* A closure with the arguments that a call adds. The closure's own have no terms. */
typedef struct ClosureCall {
    const Functor *functor;
    Arguments arguments;
    Positions open; /* those of the closure's own that may not be ground */
} ClosureCall;

static ClosureCall application_of(const Run *run, const Goal *goal, const State *state,
                                  const Closure *closure)
{
    Arguments given = run_layout(run, goal)->arguments;
    unsigned own = closure->functor->arity, added = given.count > 0 ? given.count - 1 : 0;
    VarSet holder = varset_of(closure->holder);
    Positions open = state_is_ground(state, holder) ? 0 : positions_below(own) & ~closure->ground;
    Argument *items = ARENA_ARRAY(run->arena, Argument, own + added);
    for (unsigned i = 0; i < MIN(own, MOST_ARGUMENTS); i++)
        items[i].variables = open & position(i) ? holder : (VarSet){0};
    for (unsigned i = 0; i < added; i++)
        items[own + i] = given.items[1 + i];
    return (ClosureCall){
        functor_intern(closure->functor->name, own + added), {items, own + added}, open};
}

/* Calls the closure's predicate knowing only which arguments are ground. This is for a closure
 * such as p(X, Y): the analysis knows that it holds X and Y, but not which argument holds which. */
static Outcome run_loosely(Run *run, const Goal *goal, const State *state,
                           const Predicate *predicate, Arguments arguments)
{
    Claim claims[MOST_ARGUMENTS];
    for (unsigned i = 0; i < arguments.count; i++)
        claims[i] =
            (Claim){state_is_ground(state, arguments.items[i].variables) ? MODE_GROUND : MODE_ANY,
                    TYPE_ANY};
    const Pattern *call =
        state_describe(run->arena, &(Description){arguments.count, .claims = claims});
    const Variant *callee = fixpoint_call_closure(run->analysis, run->caller, predicate, call);
    return (Outcome){run_binding_anything(run, goal, state), callee->behaviour};
}

static Outcome run_predicate(Run *run, const Goal *goal, const State *state,
                             const Predicate *predicate, ClosureCall application)
{
    Arguments arguments = application.arguments;
    if (__builtin_popcountll(application.open) > 1)
        return run_loosely(run, goal, state, predicate, arguments);
    const Variant *callee = fixpoint_call_closure(run->analysis, run->caller, predicate,
                                                  state_project(run->arena, state, arguments));
    return run_return(run, state, arguments, callee);
}

/* Whether its signature and its traits say all that the builtin does. */
static bool is_simple(const Builtin *builtin)
{
    Rule rule = builtin->rule;
    return (rule == RULE_SIGNATURE || rule == RULE_UNIFY || rule == RULE_IS ||
            rule == RULE_COMPARE || rule == RULE_TYPE_TEST) &&
           !builtin->effects && !builtin->model && !strpbrk(builtin->signature, "0G");
}

bool run_closure(Run *run, const Goal *goal, const State *state, Outcome *outcome)
{
    const Program *program = run->analysis->program;
    const Term *variable = called_variable(goal);
    const Closure *closure =
        variable ? closures_find(state_closures(state), variable->variable->index) : NULL;
    if (!closure || !run->layout->follows_closures)
        return false;
    ClosureCall application = application_of(run, goal, state, closure);
    if (application.arguments.count > MOST_ARGUMENTS)
        return false;
    const Predicate *own = program_find(program, application.functor);
    const Builtin *builtin = program_builtin(program, application.functor);
    if (own && !(builtin && builtin->traits & TRAIT_CORE)) {
        *outcome = run_predicate(run, goal, state, own, application);
        outcome->behaviour.may_loop = true; /* the call graph does not show this recursion */
        return true;
    }
    if (own || !builtin || !is_simple(builtin) || application.open)
        return false;
    *outcome = (Outcome){apply_signature(run, application.arguments, state, builtin->signature),
                         builtin_behaviour(builtin)};
    outcome->behaviour.effects |= program->impure_arithmetic ? EFFECT_SYSTEM : 0;
    return true;
}
