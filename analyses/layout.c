#include "analyses/layout.h"

#include "analyses/fixpoint.h"

static void note_occurrence(const Term *occurrence, void *context)
{
    Argument *argument = context;
    VarSet variable = varset_of(occurrence->variable->index);
    varset_add(&argument->repeated, varset_common(argument->variables, variable));
    varset_add(&argument->variables, variable);
}

Argument argument_of(const Term *term)
{
    Argument argument = {.term = term};
    term_each_variable(term, note_occurrence, &argument);
    return argument;
}

static Arguments arguments_of(Arena *arena, const Term *term, Positions called)
{
    unsigned count = term ? term_arity(term) : 0;
    Argument *items = ARENA_ARRAY(arena, Argument, count);
    for (unsigned i = 0; i < count; i++) {
        items[i] = argument_of(term->args[i]);
        items[i].called = called & position(i);
    }
    return (Arguments){items, count};
}

static bool is_too_large(const Clause *clause)
{
    if (clause->sentence.variable_count > MOST_VARIABLES || clause->goal_count > MOST_GOALS ||
        (clause->head && term_arity(clause->head) > MOST_ARGUMENTS))
        return true;
    for (unsigned i = 0; i < clause->goal_count; i++)
        if (term_arity(goal_as_analysed(clause->goals[i])) > MOST_ARGUMENTS)
            return true;
    return false;
}

/* G = Closure, where G is among the variables that are called. */
static bool makes_closure(const Goal *goal, VarSet called)
{
    if (goal->kind != GOAL_BUILTIN || goal->builtin->rule != RULE_UNIFY)
        return false;
    const Term *left = goal->call->args[0];
    return left->kind == TERM_VARIABLE && varset_has(called, left->variable->index);
}

/* Its parts have been laid out. */
static void lay_out_goal(Arena *arena, GoalLayout *goals, const Goal *goal, Positions called)
{
    GoalLayout *layout = &goals[goal->id];
    if (goal->part_count == 0 || goal->kind == GOAL_META) {
        layout->arguments = arguments_of(arena, goal_as_analysed(goal), called);
        layout->variables = argument_of(goal->term).variables;
    }
    for (unsigned i = 0; i < goal->part_count; i++)
        for (unsigned j = 0; j < goal->parts[i]->goal_count; j++)
            varset_add(&layout->variables, goals[goal->parts[i]->goals[j]->id].variables);
}

/* Given the variables that are live after the conjunction, returns those live before it. */
static VarSet find_live(GoalLayout *goals, const Conjunction *conjunction, VarSet live)
{
    for (unsigned i = conjunction->goal_count; i-- > 0;) {
        const Goal *goal = conjunction->goals[i];
        VarSet after = goals[goal->id].live_after = live;
        varset_add(&live, goals[goal->id].variables);
        for (unsigned j = 0; j < goal->part_count; j++) {
            bool is_branch = goal->kind == GOAL_OR ||
                             ((goal->kind == GOAL_IF || goal->kind == GOAL_SOFT_IF) && j > 0);
            find_live(goals, goal->parts[j], is_branch ? after : live);
        }
    }
    return live;
}

const Layout *layout_new(const Analysis *analysis, const Clause *clause)
{
    Arena *arena = analysis->arena;
    Layout *layout = ARENA_NEW(arena, Layout);
    layout->too_large = is_too_large(clause);
    if (layout->too_large)
        return layout;
    layout->head = arguments_of(arena, clause->head, 0);
    layout->goals = ARENA_ARRAY(arena, GoalLayout, clause->goal_count);
    layout->follows_closures = higher_order_applies(analysis, clause);
    VarSet called = higher_order_variables(analysis, clause);
    for (unsigned i = clause->goal_count; i-- > 0;) {
        const Goal *goal = clause->goals[i];
        Positions closures =
            makes_closure(goal, called) ? position(1) : higher_order_arguments(analysis, goal);
        lay_out_goal(arena, layout->goals, goal, layout->follows_closures ? closures : 0);
    }
    layout->live_at_entry = find_live(layout->goals, clause->body,
                                      varset_of_formals(positions_below(layout->head.count)));
    return layout;
}
