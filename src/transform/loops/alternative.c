#include "transform/loops/alternative.h"

#include "transform/loops/actions.h"
#include "transform/loops/bounds.h"

Alternative alternative_open(const Scope *outer, const Clause *clause, const Variant *variant)
{
    Draft *draft = outer->draft;
    GPtrArray *graphs = graphs_of_clause(draft->analysis, clause, variant);
    g_ptr_array_add(draft->lists, graphs);
    Alternative result = {*outer, draft_list(draft), .tests = clause->body, .body = clause->body};
    result.scope.clause = clause;
    result.scope.variant = variant;
    result.scope.graphs = graphs;
    result.scope.values = scope_new_values(draft, clause);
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

void alternative_match(Alternative *clause, const Term *pattern, const Term *value)
{
    scope_read_match(&clause->scope, pattern, value, clause->guard);
}

void alternative_match_output(Alternative *clause, unsigned argument, const Term *output)
{
    if (!scope_bind_if_new(&clause->scope, clause->scope.clause->head->args[argument], output))
        clause->scope.outputs[argument] = output;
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
            const Parameter *parameter = draft_argument(draft, i);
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

bool alternative_ends_loop(const Alternative *alternative)
{
    return alternative->scope.depth == 0 &&
           scope_find_recursion(&alternative->scope, alternative->body) ==
               alternative->body->goal_count;
}

bool alternative_rule_out(const Alternative *exit)
{
    if (exit->is_ruled_out)
        return true;
    g_autoptr(GPtrArray) tests = g_ptr_array_new();
    for (unsigned i = 0; i < exit->guard->len; i++)
        g_ptr_array_add(tests, (void *)((const Action *)exit->guard->pdata[i])->goal);
    unsigned count = exit->commits ? exit->test_count : exit->tests->goal_count;
    for (unsigned i = 0; i < count; i++)
        g_ptr_array_add(tests,
                        (void *)scope_instantiate(&exit->scope, exit->tests->goals[i]->term));
    return bounds_rule_out(exit->scope.draft, tests);
}

bool alternative_commit_at_guard(Alternative *clause)
{
    const Scope *scope = &clause->scope;
    unsigned length = analysis_guard_length(scope->draft->analysis, scope->clause, scope->variant);
    if (length != NO_GUARD && length <= scope_find_recursion(scope, clause->body)) {
        clause->test_count = clause->body_start = length;
        return true;
    }
    bool is_trusted = scope->depth == 0 && !scope->draft->supposed;
    scope->draft->trusts_guards |= is_trusted;
    return is_trusted;
}
