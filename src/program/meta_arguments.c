/* After `:- meta_predicate twice(0)`, SWI-Prolog turns the call twice(G) into twice(Module:G), and
 * andrun does not. That makes no difference to a predicate that only calls G or passes it on. One
 * that looks at G is taken as unknown, since its clauses may not see what the call shows. */
#include "program/loader.h"

enum {
    DEEPEST_PASSING = 16 /* predicates that hand an argument on, one to the next */
};

/* `seen` has the arguments that are being or have been checked, as places in a first clause. */
static bool only_calls(const Predicate *predicate, unsigned argument, GHashTable *seen,
                       unsigned depth);

static bool goal_only_calls(const Goal *goal, const Term *variable, GHashTable *seen,
                            unsigned depth)
{
    if (goal->kind != GOAL_CALL && goal->kind != GOAL_BUILTIN && goal->kind != GOAL_META)
        return true;
    for (unsigned i = 0; i < term_arity(goal->call); i++) {
        const Term *argument = goal->call->args[i];
        bool is_part = goal->kind == GOAL_META && goal->builtin->signature[i] == '0';
        if (is_part || term_count_variable(argument, variable) == 0)
            continue;
        if (goal->kind != GOAL_CALL || argument->kind != TERM_VARIABLE ||
            !only_calls(goal->callee, i, seen, depth + 1))
            return false;
    }
    return true;
}

static bool only_calls(const Predicate *predicate, unsigned argument, GHashTable *seen,
                       unsigned depth)
{
    if (predicate->clauses->len == 0 ||
        !g_hash_table_add(seen, predicate_clause(predicate, 0)->head->args + argument))
        return true;
    if (depth > DEEPEST_PASSING)
        return false;
    for (unsigned i = 0; i < predicate->clauses->len; i++) {
        const Clause *clause = predicate_clause(predicate, i);
        const Term *variable = clause->head->args[argument];
        if (variable->kind != TERM_VARIABLE || term_count_variable(clause->head, variable) > 1)
            return false;
        for (unsigned j = 0; j < clause->goal_count; j++)
            if (!goal_only_calls(clause->goals[j], variable, seen, depth))
                return false;
    }
    return true;
}

static bool gets_module(const Term *specifier)
{
    return specifier->kind == TERM_INTEGER || term_is_atom(specifier, ATOM(":")) ||
           term_is_atom(specifier, ATOM("^")) || term_is_atom(specifier, ATOM("//"));
}

static bool looks_at_meta_argument(const Predicate *predicate)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    for (unsigned i = 0; i < predicate->functor->arity; i++)
        if (gets_module(predicate->meta_declaration->args[i]) && !only_calls(predicate, i, seen, 0))
            return true;
    return false;
}

void meta_arguments_check(Program *program)
{
    for (unsigned i = 0; i < program->predicates->len; i++) {
        Predicate *predicate = g_ptr_array_index(program->predicates, i);
        if (!predicate->meta_declaration || !looks_at_meta_argument(predicate))
            continue;
        predicate_make_unknown(predicate, "it looks at an argument that gets a module");
        predicate->exported = true;
    }
}
