#include "transform/loops/slice.h"

#include "syntax/build.h"

typedef struct Slicer {
    Draft *draft;
    bool exact;         /* false for SLICING_CHECKED */
    bool takes_effects; /* true for SLICING_EFFECTS */
    GHashTable *held;   /* a goal with one of these variables belongs to the rest */
    GHashTable *worked; /* the variables of the work so far, but for the inputs */
    GHashTable *seen;   /* those of the rest so far */
    bool is_closed;     /* all that remains belongs to the rest */
} Slicer;

static void add_locals(const Draft *draft, GHashTable *variables, const Term *term)
{
    if (term->kind == TERM_VARIABLE && !draft_is_input(draft, term))
        variables_add(variables, term);
    for (unsigned i = 0; i < term_arity(term); i++)
        add_locals(draft, variables, term->args[i]);
}

static bool mentions_output(const Draft *draft, const Term *term)
{
    for (unsigned i = 0; i < term_arity(term); i++)
        if (mentions_output(draft, term->args[i]))
            return true;
    return draft_parameter(draft, term, PARAMETER_OUTPUT);
}

static bool all_may_start_early(const Slicer *slicer, const GPtrArray *actions);

static bool may_start_early(const Slicer *slicer, const Action *action)
{
    if (!behaviour_has_effects(action->behaviour))
        return true;
    if (action->goal)
        return slicer->takes_effects && action->has_early_effects;
    return all_may_start_early(slicer, action->condition) &&
           all_may_start_early(slicer, action->then) &&
           all_may_start_early(slicer, action->otherwise);
}

static bool all_may_start_early(const Slicer *slicer, const GPtrArray *actions)
{
    for (unsigned i = 0; actions && i < actions->len; i++)
        if (!may_start_early(slicer, g_ptr_array_index(actions, i)))
            return false;
    return true;
}

static bool needs_only_inputs(const Slicer *slicer, const Term *goals)
{
    return !slicer->is_closed && !(goals && variables_meet(slicer->held, goals));
}

/* Output = Term, which can wait for the work to fill the term in. */
static bool only_stores(const Slicer *slicer, const Action *action)
{
    const Term *goal = action->goal;
    return goal && term_is(goal, FUNCTOR("=", 2)) && is_total(action->behaviour) &&
           draft_parameter(slicer->draft, goal->args[0], PARAMETER_OUTPUT) &&
           !variables_meet(slicer->seen, goal->args[0]);
}

/* Keeps from the work the variables that an action of the rest may bind. A test holds its inputs
 * too: what is known of the goals after `integer(X)` may be true only once that has succeeded. If
 * it may bind an output or a variable of the work, which may share with others, no more is work. */
static void hold(Slicer *slicer, const Action *action, const Term *term)
{
    if (!only_stores(slicer, action)) {
        bool is_sum = term_is(term, FUNCTOR("is", 2));
        const Term *bound = is_sum ? term->args[0] : term;
        Behaviour behaviour = action->behaviour;
        bool is_test = behaviour.may_fail || (behaviour.may_throw && !behaviour.effects);
        if (is_test && !is_sum && (slicer->exact || !action->condition))
            variables_add(slicer->held, bound);
        add_locals(slicer->draft, slicer->held, bound);
        slicer->is_closed |=
            variables_meet(slicer->worked, bound) || mentions_output(slicer->draft, term);
    }
    variables_add(slicer->seen, term);
}

static bool only_fails(Behaviour behaviour)
{
    behaviour.may_fail = false;
    return is_total(behaviour);
}

static bool may_precede(const Slicer *slicer, const Slices *into, const Action *action,
                        const Term *term)
{
    Behaviour work = actions_behaviour(into->work);
    bool commutes = is_total(work) || is_total(action->behaviour) ||
                    (only_fails(work) && only_fails(action->behaviour));
    return into->before && into->rest->len == 0 && commutes && !only_stores(slicer, action) &&
           !variables_meet(slicer->worked, term);
}

static void add_to_rest(Slicer *slicer, const Action *action, const Slices *into)
{
    Draft *draft = slicer->draft;
    const Term *term = action_term(draft, action);
    Action *copy = arena_copy(draft->arena, action, sizeof *action);
    if (!slicer->exact) {
        Action *group = action_new(draft, NULL, (Behaviour){0});
        copy->checks = group->then = draft_list(draft);
        g_ptr_array_add(into->work, group);
    }
    bool precedes = slicer->exact && may_precede(slicer, into, action, term);
    g_ptr_array_add(precedes ? into->before : into->rest, copy);
    hold(slicer, action, term);
    slicer->is_closed |= slicer->exact && !precedes && !is_total(action->behaviour);
}

static void slice_actions(Slicer *slicer, const GPtrArray *actions, const Slices *into);

/* Slices a branch, whose work first records that it was taken. */
static Slices slice_branch(Slicer *slicer, const GPtrArray *branch, const Term *which,
                           const Atom *name)
{
    Draft *draft = slicer->draft;
    Slices slices = {.work = draft_list(draft), .rest = draft_list(draft)};
    g_ptr_array_add(slices.work,
                    action_unify(draft, which, term_new_atom(draft->arena, name), false));
    slice_actions(slicer, branch, &slices);
    return slices;
}

/* Makes an if-then-else in the work and another in the rest, as in slice.h. The branches share
 * `held`, which is only cautious. Each has its own `seen` and `is_closed`: both may store the same
 * output. */
static void split_choice(Slicer *slicer, const Action *choice, const Slices *into)
{
    Draft *draft = slicer->draft;
    Arena *arena = draft->arena;
    const Term *which = draft_variable(draft, "Case"),
               *condition = actions_term(draft, choice->condition);
    if (condition)
        add_locals(draft, slicer->worked, condition);
    variables_add(slicer->worked, which);

    Slicer first = *slicer;
    g_autoptr(GHashTable) seen = variables_copy(slicer->seen);
    first.seen = seen;
    Slices then = slice_branch(&first, choice->then, which, ATOM("then"));
    Slices otherwise = slice_branch(slicer, choice->otherwise, which, ATOM("else"));
    variables_add(slicer->seen, action_term(draft, choice));
    slicer->is_closed |= first.is_closed;

    GPtrArray *test = draft_list(draft);
    const Term *was_taken = BUILD(arena, "==", which, term_new_atom(arena, ATOM("then")));
    g_ptr_array_add(test, action_test(draft, was_taken));
    g_ptr_array_add(into->work, action_choice(draft, choice->condition, then.work, otherwise.work));
    g_ptr_array_add(into->rest, action_choice(draft, test, then.rest, otherwise.rest));
}

static bool can_split(const Slicer *slicer, const Action *action)
{
    return action->otherwise && action->cost > 0 &&
           all_may_start_early(slicer, action->condition) &&
           needs_only_inputs(slicer, actions_term(slicer->draft, action->condition));
}

static void slice_actions(Slicer *slicer, const GPtrArray *actions, const Slices *into)
{
    for (unsigned i = 0; i < actions->len; i++) {
        Action *action = g_ptr_array_index(actions, i);
        const Term *term = action_term(slicer->draft, action);
        if (may_start_early(slicer, action) && needs_only_inputs(slicer, term)) {
            g_ptr_array_add(into->work, action);
            add_locals(slicer->draft, slicer->worked, term);
        } else if (can_split(slicer, action)) {
            split_choice(slicer, action, into);
        } else {
            add_to_rest(slicer, action, into);
        }
    }
}

Slices slice_iteration(Draft *draft, Slicing slicing)
{
    Slices slices = {draft_list(draft), draft_list(draft), draft_list(draft),
                     g_hash_table_new(NULL, NULL)};
    g_autoptr(GHashTable) worked = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    for (unsigned i = 0; i < draft->loop->parameter_count; i++) {
        const Parameter *parameter = &draft->loop->parameters[i];
        if (parameter_holds_state(parameter)) {
            variables_add(slices.held, parameter->now);
            variables_add(slices.held, parameter->next);
        }
    }
    Slicer slicer = {
        .draft = draft,
        .exact = slicing != SLICING_CHECKED,
        .takes_effects = slicing == SLICING_EFFECTS,
        .held = slices.held,
        .worked = worked,
        .seen = seen,
    };
    slice_actions(&slicer, draft->actions, &slices);
    return slices;
}

static bool is_constant(const Term *term)
{
    return term->kind != TERM_VARIABLE && term->kind != TERM_COMPOUND;
}

static bool goal_leaves_constant(const Draft *draft, const Term *goal, const Term *variable)
{
    const Variant *callee = g_hash_table_lookup(draft->loop->callees, goal);
    for (unsigned i = 0; callee && callee->success && i < term_arity(goal); i++)
        if (goal->args[i] == variable && type_within(pattern_type(callee->success, i), KIND_ATOMIC))
            return true;
    if (term_arity(goal) == 0 || goal->args[0] != variable)
        return false;
    return term_is(goal, FUNCTOR("is", 2)) || term_is(goal, FUNCTOR("integer", 1)) ||
           term_is(goal, FUNCTOR("number", 1)) ||
           (term_is(goal, FUNCTOR("=", 2)) && is_constant(goal->args[1]));
}

/* Whether the actions leave the variable atomic, or leave it alone. */
static bool leave_constant(const Draft *draft, const GPtrArray *actions, const Term *variable)
{
    bool is_mentioned = false;
    for (unsigned i = 0; actions && i < actions->len; i++) {
        const Action *action = g_ptr_array_index(actions, i);
        if (!loop_mentions(action_term(draft, action), variable))
            continue;
        is_mentioned = true;
        if (action->goal ? goal_leaves_constant(draft, action->goal, variable)
                         : leave_constant(draft, action->condition, variable) &&
                               leave_constant(draft, action->then, variable) &&
                               leave_constant(draft, action->otherwise, variable))
            return true;
    }
    return !is_mentioned;
}

bool slices_hand_over_constants(const Draft *draft, const Slices *slices, const Term *rest)
{
    if (rest->kind == TERM_VARIABLE)
        return draft_is_input(draft, rest) || leave_constant(draft, slices->work, rest);
    for (unsigned i = 0; i < term_arity(rest); i++)
        if (!slices_hand_over_constants(draft, slices, rest->args[i]))
            return false;
    return true;
}
