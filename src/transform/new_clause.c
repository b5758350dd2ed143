#include "transform/new_clause.h"

NewClause dispatch_clause(const Predicate *predicate, const Term *term)
{
    return (NewClause){NEW_CLAUSE_DISPATCH, predicate_clause(predicate, 0), .term = term};
}

Term *most_general_call(Arena *arena, const Atom *name, const Predicate *predicate)
{
    g_autoptr(GPtrArray) arguments = g_ptr_array_new();
    for (unsigned i = 0; i < predicate->functor->arity; i++)
        g_ptr_array_add(arguments, fresh_variable(arena, lettered_name(i)));
    return compound_of(arena, name, arguments);
}

ClauseGroup *clause_group_start(GPtrArray *groups, const char *purpose, const char *short_purpose)
{
    ClauseGroup *group = g_new(ClauseGroup, 1);
    *group = (ClauseGroup){g_strdup(purpose), g_strdup(short_purpose),
                           g_array_new(false, false, sizeof(NewClause))};
    g_ptr_array_add(groups, group);
    return group;
}

void clause_group_add(ClauseGroup *group, NewClause clause)
{
    g_array_append_val(group->clauses, clause);
}

static void free_group(void *data)
{
    ClauseGroup *group = data;
    g_free(group->purpose);
    g_free(group->short_purpose);
    g_array_unref(group->clauses);
    g_free(group);
}

GPtrArray *clause_groups_new(void)
{
    return g_ptr_array_new_with_free_func(free_group);
}
