#include "transform/loops/bounds.h"

#include "syntax/comparisons.h"
#include "transform/loops/actions.h"
#include "transform/loops/expressions.h"

/* The comparisons that a bound may use. */
static bool is_usable_comparison(const Term *goal)
{
    const Comparison *comparison = comparison_of(goal);
    return comparison && comparison->kind != COMPARES_ORDER;
}

/* A bound compares ground terms, which unify only if they are identical. So X = Y gives X \== Y. */
static const Functor *opposite_of(const Term *test)
{
    const Comparison *comparison = comparison_of(test);
    ComparisonKind kind = is_arithmetic_comparison(test) ? COMPARES_NUMBERS : COMPARES_IDENTITY;
    return comparison_functor(kind, relations_opposite(comparison->accepts));
}

/* Of a test such as L == [], where L is known to be a list that goes on. */
static bool compares_cell_with_nil(const Term *goal)
{
    if (!is_usable_comparison(goal) || is_arithmetic_comparison(goal))
        return false;
    for (unsigned side = 0; side < 2; side++)
        if (term_is(goal->args[side], functor_list) &&
            term_is_atom(goal->args[1 - side], &atom_nil))
            return true;
    return false;
}

bool test_surely_holds(const Term *goal)
{
    return compares_cell_with_nil(goal) &&
           (goal->functor == FUNCTOR("\\=", 2) || goal->functor == FUNCTOR("\\==", 2));
}

/* Whether the term has only variables that are known ahead, and that can be made to meet the need.
 * `moves` is set if one of them changes as the loop goes on. */
static bool is_foreseeable(const Draft *draft, const Term *term, Need need, bool *moves)
{
    for (unsigned i = 0; i < term_arity(term); i++)
        if (!is_foreseeable(draft, term->args[i], need, moves))
            return false;
    if (term->kind != TERM_VARIABLE)
        return true;
    const Parameter *fixed = draft_parameter(draft, term, PARAMETER_FIXED);
    if (fixed)
        return !draft->known[fixed - draft->loop->parameters].ever_var;
    *moves = true;
    const Parameter *counter = draft_parameter(draft, term, PARAMETER_COUNTER);
    if (counter)
        return need != NEED_INTEGER || (needs_find(draft->needs, counter->now) & need) == need;
    const Parameter *list = draft_parameter(draft, term, PARAMETER_LIST);
    return list && term == list->next && need == NEED_GROUND;
}

static Need need_of_side(const Term *test, unsigned side)
{
    const Term *term = test->args[side];
    if (!is_arithmetic_comparison(test))
        return NEED_GROUND;
    if (term->kind == TERM_VARIABLE || term->kind == TERM_FLOAT)
        return NEED_NUMBER;
    return is_integer_expression(term) ? NEED_INTEGER : NEED_NOTHING;
}

static bool is_bound(const Draft *draft, const Term *test)
{
    bool moves = false;
    if (!is_usable_comparison(test))
        return false;
    for (unsigned side = 0; side < 2; side++) {
        Need need = need_of_side(test, side);
        if (need == NEED_NOTHING || !is_foreseeable(draft, test->args[side], need, &moves))
            return false;
    }
    return moves;
}

static void need_sides(Draft *draft, const Term *test)
{
    for (unsigned side = 0; side < 2; side++)
        needs_add(draft->needs, test->args[side], need_of_side(test, side));
}

void bounds_add(Draft *draft, const Term *test)
{
    need_sides(draft, test);
    for (unsigned i = 0; i < draft->bounds->len; i++)
        if (term_equal(((const Action *)draft->bounds->pdata[i])->goal, test))
            return;
    g_ptr_array_add(draft->bounds, action_test(draft, test));
}

void bounds_take(Draft *draft, GPtrArray *actions)
{
    for (unsigned i = 0; i < actions->len;) {
        const Term *goal = ((const Action *)actions->pdata[i])->goal;
        if (goal && is_bound(draft, goal)) {
            bounds_add(draft, goal);
            g_ptr_array_remove_index(actions, i);
        } else {
            i++;
        }
    }
}

/* Of several bounds the last is taken, up to the first that is arithmetic. In p(I, N, I) :- I > N,
 * the equation from the head only returns a result; it is I > N that ends the loop. */
bool bounds_rule_out(Draft *draft, const GPtrArray *goals)
{
    const Term *chosen = NULL;
    for (unsigned i = 0; i < goals->len && !(chosen && is_arithmetic_comparison(chosen)); i++) {
        const Term *goal = g_ptr_array_index(goals, i);
        if (compares_cell_with_nil(goal) && !test_surely_holds(goal))
            return true;
        if (is_bound(draft, goal))
            chosen = goal;
        else if (!term_is(goal, FUNCTOR("=", 2)))
            break;
    }
    if (!chosen)
        return false;
    bounds_add(draft, term_new_compound(draft->arena, opposite_of(chosen), chosen->args));
    return true;
}
