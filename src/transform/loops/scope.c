#include "transform/loops/scope.h"

static const Term **new_values(const Draft *draft, const Clause *clause)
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
    Scope host = {scope->draft, loop->clause, .values = new_values(scope->draft, loop->clause)};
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

static void read_match(const Scope *scope, const Term *pattern, const Term *value, GPtrArray *out)
{
    if (!scope_bind_if_new(scope, pattern, value))
        g_ptr_array_add(out,
                        action_unify(scope->draft, value, scope_instantiate(scope, pattern), true));
}

void scope_read_cell(const Scope *scope, const Term *cell, const Parameter *list, GPtrArray *out)
{
    read_match(scope, cell->args[1], list->next, out);
    read_match(scope, cell->args[0], list->element, out);
}

void alternative_match(Alternative *clause, const Term *pattern, const Term *value)
{
    read_match(&clause->scope, pattern, value, clause->guard);
}

void alternative_match_output(Alternative *clause, unsigned argument, const Term *output)
{
    if (!scope_bind_if_new(&clause->scope, clause->scope.clause->head->args[argument], output))
        clause->scope.outputs[argument] = output;
}

void scope_store_outputs(const Scope *scope, GPtrArray *out)
{
    const Term *head = scope->clause->head;
    for (unsigned i = 0; i < term_arity(head); i++)
        if (scope->outputs[i])
            g_ptr_array_add(out, action_unify(scope->draft, scope->outputs[i],
                                              scope_instantiate(scope, head->args[i]), false));
}

Alternative alternative_open(const Scope *outer, const Clause *clause, const Variant *variant)
{
    Draft *draft = outer->draft;
    GPtrArray *graphs = graphs_of_clause(draft->analysis, clause, variant);
    g_ptr_array_add(draft->lists, graphs);
    Alternative result = {*outer, draft_list(draft), .tests = clause->body, .body = clause->body};
    result.scope.clause = clause;
    result.scope.variant = variant;
    result.scope.graphs = graphs;
    result.scope.values = new_values(draft, clause);
    result.scope.outputs = ARENA_ARRAY(draft->arena, const Term *, term_arity(clause->head) + 1);
    for (unsigned i = 0; !result.commits && i < clause->body->goal_count; i++) {
        if (clause->body->goals[i]->kind == GOAL_CUT) {
            result.commits = true;
            result.test_count = i;
            result.body_start = i + 1;
        }
    }
    return result;
}

static void match_closure(Alternative *clause, const Term *closure, unsigned *bound)
{
    if (closure->kind == TERM_VARIABLE)
        scope_bind_if_new(&clause->scope, closure,
                          clause->scope.draft->loop->parameters[(*bound)++].now);
    for (unsigned i = 0; i < term_arity(closure); i++)
        match_closure(clause, closure->args[i], bound);
}

static void match_list(Alternative *clause, const Term *pattern, const Parameter *list)
{
    Arena *arena = clause->scope.draft->arena;
    if (term_is(pattern, functor_list))
        scope_read_cell(&clause->scope, pattern, list, clause->guard);
    else if (pattern->kind == TERM_VARIABLE)
        alternative_match(clause, pattern,
                          term_new(arena, functor_list, list->element, list->next));
    else
        clause->is_ruled_out = true;
}

/* Inputs go first, so that a variable that they share with other arguments stands for the input. */
void alternative_match_head(Alternative *clause)
{
    static const ParameterRole order[] = {PARAMETER_LIST, PARAMETER_COUNTER, PARAMETER_FIXED,
                                          PARAMETER_CARRIED, PARAMETER_OUTPUT};
    const Draft *draft = clause->scope.draft;
    const Term *head = clause->scope.clause->head;
    if (draft->loop->call) {
        match_closure(clause, head->args[0], &(unsigned){0});
        draft->loop->closure = scope_instantiate(&clause->scope, head->args[0]);
    }
    for (const ParameterRole *role = order; role < order + G_N_ELEMENTS(order); role++) {
        for (unsigned i = draft->first_argument; i < term_arity(head); i++) {
            const Parameter *parameter = shape_parameter(draft, i);
            if (parameter->role != *role)
                continue;
            if (*role == PARAMETER_LIST)
                match_list(clause, head->args[i], parameter);
            else if (*role == PARAMETER_OUTPUT)
                alternative_match_output(clause, i, parameter->now);
            else
                alternative_match(clause, head->args[i], parameter->now);
        }
    }
}
