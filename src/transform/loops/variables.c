#include "transform/loops/variables.h"

Need needs_find(GHashTable *needs, const Term *variable)
{
    return GPOINTER_TO_UINT(g_hash_table_lookup(needs, variable));
}

void needs_add(GHashTable *needs, const Term *term, Need need)
{
    if (term->kind == TERM_VARIABLE)
        g_hash_table_insert(needs, (void *)term, GUINT_TO_POINTER(needs_find(needs, term) | need));
    for (unsigned i = 0; i < term_arity(term); i++)
        needs_add(needs, term->args[i], need);
}

void variables_add(GHashTable *variables, const Term *term)
{
    needs_add(variables, term, NEED_GROUND);
}

bool variables_meet(GHashTable *variables, const Term *term)
{
    for (unsigned i = 0; i < term_arity(term); i++)
        if (variables_meet(variables, term->args[i]))
            return true;
    return g_hash_table_contains(variables, term);
}

GHashTable *variables_copy(GHashTable *variables)
{
    GHashTable *copy = g_hash_table_new(NULL, NULL);
    GHashTableIter all;
    g_hash_table_iter_init(&all, variables);
    for (void *variable, *need; g_hash_table_iter_next(&all, &variable, &need);)
        g_hash_table_insert(copy, variable, need);
    return copy;
}

void variables_intersect(GHashTable *variables, GHashTable *others)
{
    GHashTableIter all;
    g_hash_table_iter_init(&all, variables);
    for (void *variable; g_hash_table_iter_next(&all, &variable, NULL);)
        if (!g_hash_table_contains(others, variable))
            g_hash_table_iter_remove(&all);
}
