#include "transform/loops/scope.h"

#include "transform/loops/actions.h"

const Term **scope_new_values(const Draft *draft, const Clause *clause)
{
    return ARENA_ARRAY(draft->arena, const Term *, clause->sentence.variable_count + 1);
}

static const Term *restore_lambda(const Scope *scope, const Term *lifted);

const Term *scope_instantiate(const Scope *scope, const Term *term)
{
    if (term->kind == TERM_VARIABLE) {
        const Term **value = &scope->values[term->variable->index];
        return *value ? *value : (*value = draft_variable(scope->draft, term->variable->name));
    }
    if (term->kind != TERM_COMPOUND)
        return term->kind == TERM_ATOM ? restore_lambda(scope, term) : term;
    Term *copy = term_new_compound(scope->draft->arena, term->functor, NULL);
    for (unsigned i = 0; i < term_arity(term); i++)
        copy->args[i] = (Term *)scope_instantiate(scope, term->args[i]);
    return restore_lambda(scope, copy);
}

/* The analysis has a name in the place of a lambda. Any other term is returned as it is. */
static const Term *restore_lambda(const Scope *scope, const Term *lifted)
{
    const Loop *loop = scope->draft->loop;
    if (!loop->call || !loop->call->lifted)
        return lifted;
    const Term *name = loop->call->lifted, *lambda = loop->call->call;
    for (; term_functor(name) == term_functor(lambda); lambda = lambda->args[0])
        name = name->args[0];
    if (term_functor(lifted) != term_functor(name))
        return lifted;
    Scope host = {scope->draft, loop->clause,
                  .values = scope_new_values(scope->draft, loop->clause)};
    for (unsigned i = 0; i < term_arity(name); i++)
        host.values[name->args[i]->variable->index] = lifted->args[i];
    return scope_instantiate(&host, lambda);
}

bool scope_bind_if_new(const Scope *scope, const Term *term, const Term *value)
{
    if (term->kind != TERM_VARIABLE || scope->values[term->variable->index])
        return false;
    scope->values[term->variable->index] = value;
    return true;
}

void scope_read_match(const Scope *scope, const Term *pattern, const Term *value, GPtrArray *out)
{
    if (!scope_bind_if_new(scope, pattern, value))
        g_ptr_array_add(out,
                        action_unify(scope->draft, value, scope_instantiate(scope, pattern), true));
}

void scope_read_cell(const Scope *scope, const Term *cell, const Parameter *list, GPtrArray *out)
{
    scope_read_match(scope, cell->args[1], list->next, out);
    scope_read_match(scope, cell->args[0], list->element, out);
}

void scope_store_outputs(const Scope *scope, GPtrArray *out)
{
    const Term *head = scope->clause->head;
    for (unsigned i = 0; i < term_arity(head); i++)
        if (scope->outputs[i])
            g_ptr_array_add(out, action_unify(scope->draft, scope->outputs[i],
                                              scope_instantiate(scope, head->args[i]), false));
}

unsigned scope_find_recursion(const Scope *scope, const Conjunction *goals)
{
    for (unsigned i = 0; scope->depth == 0 && i < goals->goal_count; i++) {
        const Goal *goal = goals->goals[i];
        if (goal->callee == scope->draft->recursion)
            return i;
        for (unsigned part = 0; part < goal->part_count; part++)
            if (scope_find_recursion(scope, goal->parts[part]) < goal->parts[part]->goal_count)
                return i;
    }
    return goals->goal_count;
}
