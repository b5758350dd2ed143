#include "transform/loops/prefix.h"

typedef bool GoalTest(const Goal *goal, const Term *variable);

static const Goal *find_among(const Conjunction *goals, GoalTest *test, const Term *variable)
{
    for (unsigned i = 0; i < goals->goal_count; i++) {
        const Goal *goal = goals->goals[i];
        if (goal->callee && goal->callee == goals->clause->predicate)
            break;
        if (goal->kind == GOAL_BUILTIN && test(goal, variable))
            return goal;
    }
    return NULL;
}

/* The conjunction that ends in the goal; or NULL. */
static const Conjunction *ended_by(const Clause *clause, const Goal *goal)
{
    for (unsigned id = 0; id < clause->conjunction_count; id++) {
        const Conjunction *goals = clause->conjunctions[id];
        if (goals->goal_count > 0 && goals->goals[goals->goal_count - 1] == goal)
            return goals;
    }
    return NULL;
}

/* The first of several is found, since the others only test what it has given. */
static const Goal *find_in_prefix(const Conjunction *goals, GoalTest *test, const Term *variable)
{
    const Goal *choice = goals->parent;
    const Conjunction *outer = choice ? ended_by(goals->clause, choice) : NULL;
    const Goal *found = outer ? find_in_prefix(outer, test, variable) : NULL;
    if (!found && outer && goals == choice->parts[1])
        found = find_among(choice->parts[0], test, variable);
    return found ? found : find_among(goals, test, variable);
}

static const Term *other_side(const Goal *goal, const Term *variable)
{
    return goal->term->args[term_is_same_variable(goal->term->args[0], variable) ? 1 : 0];
}

static bool has_side(const Goal *goal, const Functor *functor, const Term *variable)
{
    const Term *term = goal->term;
    return term_is(term, functor) && (term_is_same_variable(term->args[0], variable) ||
                                      term_is_same_variable(term->args[1], variable));
}

static bool opens(const Goal *goal, const Term *variable)
{
    return has_side(goal, FUNCTOR("=", 2), variable) &&
           term_is(other_side(goal, variable), functor_list);
}

static bool updates(const Goal *goal, const Term *variable)
{
    return has_side(goal, FUNCTOR("succ", 2), variable) ||
           (term_is(goal->term, FUNCTOR("is", 2)) &&
            term_is_same_variable(goal->term->args[0], variable));
}

const Goal *prefix_find_cell(const Conjunction *holder, const Term *variable, const Term **cell)
{
    const Goal *opening = find_in_prefix(holder, opens, variable);
    if (opening)
        *cell = other_side(opening, variable);
    return opening;
}

const Goal *prefix_find_update(const Conjunction *holder, const Term *variable)
{
    return find_in_prefix(holder, updates, variable);
}

const Term *update_expression(Arena *arena, const Goal *update, const Term *variable)
{
    const Term *operand = other_side(update, variable);
    if (term_is(update->term, FUNCTOR("is", 2)))
        return operand;
    bool counts_up = operand == update->term->args[0];
    return term_new(arena, counts_up ? FUNCTOR("+", 2) : FUNCTOR("-", 2), operand,
                    term_new_integer(arena, 1));
}
