/* Makes the rest of an iteration total by run-time checks, where it is simple arithmetic.
 *
 * `Sum1 is Sum0 + sqrt(Y)` may throw, and then the work of later iterations must not have run: it
 * might never end. So the work takes over what does not need the accumulator, and checks it,
 *
 *     Part is sqrt(Y), abs(Part) < 1.0e200
 *
 * and the entry checks Sum0 likewise. What remains, `Sum1 is Sum0 + Part`, cannot go wrong. There
 * are two such arguments: for integers, which never overflow, and for sums of modest numbers. */
#include "annotators/loops/draft.h"

#include <string.h>

typedef struct Checker {
    Draft *draft;
    Need need;           /* of every operand: NEED_INTEGER or NEED_MODEST */
    GHashTable *held;    /* see Slices */
    GHashTable *wanted;  /* the variables whose values reach arithmetic */
    GHashTable *numbers; /* those that the rest has by now computed, or carried in */
} Checker;

static bool is_among(const Term *term, unsigned arity, const char *names)
{
    if (term_arity(term) != arity)
        return false;
    g_autofree char *word = g_strdup_printf(" %s ", term->functor->name->text);
    return !strchr(term->functor->name->text, ' ') && strstr(names, word);
}

bool is_integer_expression(const Term *expression)
{
    for (unsigned i = 0; i < term_arity(expression); i++)
        if (!is_integer_expression(expression->args[i]))
            return false;
    if (is_among(expression, 2, " // mod rem div "))
        return expression->args[1]->kind == TERM_INTEGER && expression->args[1]->integer != 0;
    return expression->kind == TERM_VARIABLE || expression->kind == TERM_INTEGER ||
           is_among(expression, 2, " + - * min max /\\ \\/ xor ") ||
           is_among(expression, 1, " - + abs sign ");
}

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
    if (is_among(term, 2, " + - "))
        return growth(checker, term->args[0]) + growth(checker, term->args[1]);
    if (is_among(term, 2, " min max ")) {
        unsigned left = growth(checker, term->args[0]), right = growth(checker, term->args[1]);
        return MAX(left, right);
    }
    if (is_among(term, 1, " - + abs float ") ||
        (is_among(term, 2, " * ") && is_constant_within(term->args[1], 0, 1)) ||
        (is_among(term, 2, " / ") && is_constant_within(term->args[1], 1, G_MAXFLOAT)))
        return growth(checker, term->args[0]);
    if (is_among(term, 2, " * ") && is_constant_within(term->args[0], 0, 1))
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
        g_ptr_array_add(work,
                        action_new(draft, term_new(draft->arena, FUNCTOR("is", 2), part, term),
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
    GHashTableIter both;
    g_hash_table_iter_init(&both, checker->numbers);
    for (void *variable; g_hash_table_iter_next(&both, &variable, NULL);)
        if (!g_hash_table_contains(numbers, variable))
            g_hash_table_iter_remove(&both);
    return true;
}

static bool check_action(const Checker *checker, Action *action, GPtrArray *checks, bool may_fail)
{
    const Term *goal = action->goal;
    if (!goal)
        return check_choice(checker, action, checks);
    if (term_is(goal, FUNCTOR("is", 2)))
        return check_assignment(checker, action, checks);
    if (is_comparison(goal))
        return may_fail && !action->behaviour.effects &&
               check_expression(checker, goal->args[0], checks) &&
               check_expression(checker, goal->args[1], checks);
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

static void want_operands(const Checker *checker, const GPtrArray *actions)
{
    for (unsigned i = 0; actions && i < actions->len; i++) {
        const Action *action = g_ptr_array_index(actions, i);
        const Term *goal = action->goal;
        if (!goal) {
            want_operands(checker, action->condition);
            want_operands(checker, action->then);
            want_operands(checker, action->otherwise);
        } else if (is_comparison(goal) || term_is(goal, FUNCTOR("is", 2)) ||
                   (term_is(goal, FUNCTOR("=", 2)) &&
                    g_hash_table_contains(checker->wanted, goal->args[0]))) {
            variables_add(checker->wanted, goal);
        }
    }
}

/* The accumulators that must stay numbers from one iteration to the next. */
static GPtrArray *find_sums(const Checker *checker, const GPtrArray *rest)
{
    const Loop *loop = checker->draft->loop;
    GPtrArray *sums = draft_list(checker->draft);
    for (unsigned before = UINT_MAX; before != g_hash_table_size(checker->wanted);) {
        before = g_hash_table_size(checker->wanted);
        want_operands(checker, rest);
        g_ptr_array_set_size(sums, 0);
        for (unsigned i = 0; i < loop->parameter_count; i++) {
            Parameter *parameter = &loop->parameters[i];
            if (parameter->role == PARAMETER_CARRIED &&
                g_hash_table_contains(checker->wanted, parameter->now)) {
                variables_add(checker->wanted, parameter->next);
                g_ptr_array_add(sums, parameter);
            }
        }
    }
    return sums;
}

bool sums_check(Draft *draft, const Slices *slices, Need need)
{
    g_autoptr(GHashTable) wanted = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) numbers = g_hash_table_new(NULL, NULL);
    Checker checker = {draft, need, slices->held, wanted, numbers};
    const GPtrArray *sums = find_sums(&checker, slices->rest);
    for (unsigned i = 0; i < sums->len; i++) {
        const Parameter *sum = g_ptr_array_index(sums, i);
        variables_add(numbers, sum->now);
        needs_add(draft->needs, sum->now, need);
    }
    if (!check_actions(&checker, slices->rest, NULL, false))
        return false;
    for (unsigned i = 0; i < sums->len; i++)
        if (!g_hash_table_contains(numbers, ((const Parameter *)sums->pdata[i])->next))
            return false;
    return true;
}
