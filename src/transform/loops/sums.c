#include "transform/loops/sums.h"

#include "syntax/build.h"
#include "syntax/comparisons.h"
#include "transform/loops/expressions.h"

typedef struct Checker {
    Draft *draft;
    Need need;           /* of every operand: NEED_INTEGER or NEED_MODEST */
    GHashTable *held;    /* see Slices */
    GHashTable *wanted;  /* the variables whose values reach arithmetic */
    GHashTable *numbers; /* those that the rest has by now computed, or carried in */
    /* By parameter: the first action on an accumulator, if it is like `Now = Count-Sum`. Such an
     * accumulator is among `numbers` where it has that form, with numbers in the fields wanted. */
    const Action **unpackings;
} Checker;

static bool is_constant_within(const Term *term, double least, double most)
{
    if (term->kind != TERM_INTEGER && term->kind != TERM_FLOAT)
        return false;
    double size = term->kind == TERM_FLOAT ? ABS(term->real) : ABS((double)term->integer);
    return least <= size && size <= most;
}

/* How many times the expression may hold what has been added up so far; 2 stands for any more. */
static unsigned growth(const Checker *checker, const Term *term)
{
    if (term->kind == TERM_VARIABLE)
        return g_hash_table_contains(checker->numbers, term);
    if (is_constant_within(term, 0, G_MAXFLOAT))
        return 0;
    if (has_name_among(term, 2, " + - "))
        return growth(checker, term->args[0]) + growth(checker, term->args[1]);
    if (has_name_among(term, 2, " min max ")) {
        unsigned left = growth(checker, term->args[0]), right = growth(checker, term->args[1]);
        return MAX(left, right);
    }
    if (has_name_among(term, 1, " - + abs float ") ||
        (has_name_among(term, 2, " * ") && is_constant_within(term->args[1], 0, 1)) ||
        (has_name_among(term, 2, " / ") && is_constant_within(term->args[1], 1, G_MAXFLOAT)))
        return growth(checker, term->args[0]);
    if (has_name_among(term, 2, " * ") && is_constant_within(term->args[0], 0, 1))
        return growth(checker, term->args[1]);
    return 2;
}

static bool check_operands(const Checker *checker, const Term *term, GPtrArray *checks)
{
    Draft *draft = checker->draft;
    for (unsigned i = 0; i < term_arity(term); i++)
        if (!check_operands(checker, term->args[i], checks))
            return false;
    if (term->kind != TERM_VARIABLE || g_hash_table_contains(checker->numbers, term))
        return true;
    if (!checks || draft_parameter(draft, term, PARAMETER_CARRIED) ||
        draft_parameter(draft, term, PARAMETER_OUTPUT))
        return false;
    if (draft_parameter(draft, term, PARAMETER_FIXED))
        needs_add(draft->needs, term, checker->need);
    else
        need_test(draft, term, checker->need, TYPE_ANY, checks);
    return true;
}

static bool check_expression(const Checker *checker, const Term *expression, GPtrArray *checks)
{
    bool is_safe = checker->need == NEED_INTEGER ? is_integer_expression(expression)
                                                 : growth(checker, expression) <= 1;
    return is_safe && check_operands(checker, expression, checks);
}

/* The expression with a new variable for each part that the work can compute. */
static const Term *hand_parts_to_work(const Checker *checker, const Term *term, GPtrArray *work)
{
    Draft *draft = checker->draft;
    if (term->kind != TERM_COMPOUND)
        return term;
    if (!variables_meet(checker->held, term)) {
        const Term *part = draft_variable(draft, "Part");
        g_ptr_array_add(work, action_new(draft, BUILD(draft->arena, "is", part, term),
                                         (Behaviour){.may_throw = true}));
        return part;
    }
    Term *copy = term_new_compound(draft->arena, term->functor, NULL);
    for (unsigned i = 0; i < term_arity(term); i++)
        copy->args[i] = (Term *)hand_parts_to_work(checker, term->args[i], work);
    return copy;
}

static bool check_assignment(const Checker *checker, Action *action, GPtrArray *checks)
{
    const Term *result = action->goal->args[0], *value = action->goal->args[1];
    if (action->behaviour.may_fail || action->behaviour.effects || result->kind != TERM_VARIABLE)
        return false;
    if (action->checks) {
        value = hand_parts_to_work(checker, value, checks);
        action->goal = term_new(checker->draft->arena, action->goal->functor, result, value);
    }
    if (!check_expression(checker, value, checks))
        return false;
    variables_add(checker->numbers, result);
    return true;
}

static bool check_actions(const Checker *checker, const GPtrArray *actions, GPtrArray *checks,
                          bool may_fail);

static bool check_choice(const Checker *checker, const Action *choice, GPtrArray *checks)
{
    Checker taken = *checker;
    g_autoptr(GHashTable) numbers = taken.numbers = variables_copy(checker->numbers);
    if (!choice->otherwise || !check_actions(&taken, choice->condition, checks, true) ||
        !check_actions(&taken, choice->then, checks, false) ||
        !check_actions(checker, choice->otherwise, checks, false))
        return false;
    variables_intersect(checker->numbers, numbers);
    return true;
}

/* The unpacking of the accumulator that the goal unifies; or NULL. */
static const Action *unpacking_of(const Checker *checker, const Term *goal)
{
    const Draft *draft = checker->draft;
    const Parameter *carried = term_is(goal, FUNCTOR("=", 2))
                                   ? draft_parameter(draft, goal->args[0], PARAMETER_CARRIED)
                                   : NULL;
    return carried ? checker->unpackings[carried - draft->loop->parameters] : NULL;
}

static bool check_packing(const Checker *checker, const Term *goal, const Term *unpacking,
                          GPtrArray *checks)
{
    const Term *value = goal->args[1], *fields = unpacking->args[1];
    if (value != unpacking->args[0] && !term_is(value, fields->functor))
        return false;
    for (unsigned i = 0; i < term_arity(value); i++)
        if (g_hash_table_contains(checker->wanted, fields->args[i]) &&
            (value->args[i]->kind == TERM_COMPOUND ||
             !check_expression(checker, value->args[i], checks)))
            return false;
    variables_add(checker->numbers, goal->args[0]);
    return true;
}

static bool check_action(const Checker *checker, Action *action, GPtrArray *checks, bool may_fail)
{
    const Term *goal = action->goal;
    if (!goal)
        return check_choice(checker, action, checks);
    if (term_is(goal, FUNCTOR("is", 2)))
        return check_assignment(checker, action, checks);
    if (is_arithmetic_comparison(goal))
        return may_fail && !action->behaviour.effects &&
               check_expression(checker, goal->args[0], checks) &&
               check_expression(checker, goal->args[1], checks);
    const Action *unpacking = unpacking_of(checker, goal);
    if (unpacking)
        return unpacking == action || (is_total(action->behaviour) &&
                                       check_packing(checker, goal, unpacking->goal, checks));
    Behaviour behaviour = action->behaviour;
    behaviour.may_fail &= !may_fail;
    if (!is_total(behaviour))
        return false;
    if (!term_is(goal, FUNCTOR("=", 2)) || !g_hash_table_contains(checker->wanted, goal->args[0]) ||
        action->behaviour.may_fail)
        return true;
    if (goal->args[1]->kind == TERM_COMPOUND || !check_expression(checker, goal->args[1], checks))
        return false;
    variables_add(checker->numbers, goal->args[0]);
    return true;
}

static bool check_actions(const Checker *checker, const GPtrArray *actions, GPtrArray *checks,
                          bool may_fail)
{
    for (unsigned i = 0; i < actions->len; i++) {
        Action *action = g_ptr_array_index(actions, i);
        if (!check_action(checker, action, action->checks ? action->checks : checks, may_fail))
            return false;
    }
    return true;
}

static void want_fields(const Checker *checker, const Term *value, const Term *fields)
{
    for (unsigned i = 0; term_is(value, fields->functor) && i < term_arity(fields); i++)
        if (g_hash_table_contains(checker->wanted, fields->args[i]))
            variables_add(checker->wanted, value->args[i]);
}

static void want_operands(const Checker *checker, const GPtrArray *actions)
{
    for (unsigned i = 0; actions && i < actions->len; i++) {
        const Action *action = g_ptr_array_index(actions, i);
        const Term *goal = action->goal;
        if (!goal) {
            want_operands(checker, action->condition);
            want_operands(checker, action->then);
            want_operands(checker, action->otherwise);
        } else if (unpacking_of(checker, goal)) {
            want_fields(checker, goal->args[1], unpacking_of(checker, goal)->goal->args[1]);
        } else if (is_arithmetic_comparison(goal) || term_is(goal, FUNCTOR("is", 2)) ||
                   (term_is(goal, FUNCTOR("=", 2)) &&
                    g_hash_table_contains(checker->wanted, goal->args[0]))) {
            variables_add(checker->wanted, goal);
        }
    }
}

/* An accumulator that starts as a number must stay one. */
static void find_wanted(const Checker *checker, const GPtrArray *rest)
{
    const Loop *loop = checker->draft->loop;
    for (unsigned before = UINT_MAX; before != g_hash_table_size(checker->wanted);) {
        before = g_hash_table_size(checker->wanted);
        want_operands(checker, rest);
        for (unsigned i = 0; i < loop->parameter_count; i++) {
            const Parameter *parameter = &loop->parameters[i];
            if (parameter->role == PARAMETER_CARRIED &&
                g_hash_table_contains(checker->wanted, parameter->now))
                variables_add(checker->wanted, parameter->next);
        }
    }
}

/* Whether its arguments are all variables that have not been met. It meets them. */
static bool has_new_fields(const Term *term, GHashTable *met)
{
    for (unsigned i = 0; i < term_arity(term); i++)
        if (term->args[i]->kind != TERM_VARIABLE || !g_hash_table_add(met, term->args[i]))
            return false;
    return term->kind == TERM_COMPOUND;
}

static void find_unpackings(const Checker *checker, const Slices *slices)
{
    const Draft *draft = checker->draft;
    const Parameter *parameters = draft->loop->parameters;
    g_autoptr(GHashTable) met = g_hash_table_new(NULL, NULL);
    variables_add(met, actions_term(draft, slices->work));
    for (const Parameter *at = parameters; at < parameters + draft->loop->parameter_count; at++) {
        variables_add(met, at->now);
        variables_add(met, at->next);
        variables_add(met, at->element ? at->element : at->now);
    }
    for (unsigned i = 0; i < slices->rest->len; i++) {
        const Action *action = g_ptr_array_index(slices->rest, i);
        const Term *term = action_term(draft, action);
        const Parameter *carried = term_is(term, FUNCTOR("=", 2))
                                       ? draft_parameter(draft, term->args[0], PARAMETER_CARRIED)
                                       : NULL;
        if (carried && term->args[0] == carried->now &&
            !checker->unpackings[carried - parameters] && has_new_fields(term->args[1], met))
            checker->unpackings[carried - parameters] = action;
        variables_add(met, term);
    }
}

/* The entry sees to it that the accumulator starts with numbers. */
static void assume_numbers(const Checker *checker, const Term *start)
{
    for (unsigned i = 0; i < term_arity(start); i++)
        assume_numbers(checker, start->args[i]);
    if (g_hash_table_contains(checker->wanted, start)) {
        variables_add(checker->numbers, start);
        needs_add(checker->draft->needs, start, checker->need);
    }
}

static bool keeps_numbers(const Checker *checker, const Parameter *carried, const Action *unpacking)
{
    bool is_sum = g_hash_table_contains(checker->wanted, carried->next);
    if (unpacking)
        return !is_sum && g_hash_table_contains(checker->numbers, carried->next);
    return !g_hash_table_contains(checker->wanted, carried->now) ||
           g_hash_table_contains(checker->numbers, carried->next);
}

bool sums_check(Draft *draft, const Slices *slices, Need need)
{
    Parameter *parameters = draft->loop->parameters;
    unsigned count = draft->loop->parameter_count;
    g_autoptr(GHashTable) wanted = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) numbers = g_hash_table_new(NULL, NULL);
    const Action **unpackings = ARENA_ARRAY(draft->arena, const Action *, count);
    Checker checker = {draft, need, slices->held, wanted, numbers, unpackings};
    find_unpackings(&checker, slices);
    find_wanted(&checker, slices->rest);
    for (unsigned i = 0; i < count; i++)
        if (parameters[i].role == PARAMETER_CARRIED)
            assume_numbers(&checker,
                           unpackings[i] ? unpackings[i]->goal->args[1] : parameters[i].now);
    if (!check_actions(&checker, slices->rest, NULL, false))
        return false;
    for (unsigned i = 0; i < count; i++)
        if (parameters[i].role == PARAMETER_CARRIED &&
            !keeps_numbers(&checker, &parameters[i], unpackings[i]))
            return false;
    for (unsigned i = 0; i < count; i++)
        parameters[i].fields = unpackings[i] ? unpackings[i]->goal->args[1] : NULL;
    return true;
}
