#include "notations/committed/variable_set.h"

typedef struct SetTally {
    VariableSet *set;
    bool some_in;
    bool some_out;
} SetTally;

VariableSet *variable_set_new(void)
{
    return g_hash_table_new(NULL, NULL);
}

static void add_member(void *variable, void *same G_GNUC_UNUSED, void *set)
{
    g_hash_table_add(set, variable);
}

VariableSet *variable_set_copy(VariableSet *set)
{
    VariableSet *copy = variable_set_new();
    g_hash_table_foreach(set, add_member, copy);
    return copy;
}

static void add_occurrence(const Term *occurrence, void *set)
{
    g_hash_table_add(set, (void *)occurrence->variable);
}

bool variable_set_add(VariableSet *set, const Term *term)
{
    unsigned before = g_hash_table_size(set);
    term_each_variable(term, add_occurrence, set);
    return g_hash_table_size(set) > before;
}

static void tally_occurrence(const Term *occurrence, void *context)
{
    SetTally *tally = context;
    bool in = g_hash_table_contains(tally->set, occurrence->variable);
    tally->some_in |= in;
    tally->some_out |= !in;
}

static SetTally tally_of(VariableSet *set, const Term *term)
{
    SetTally tally = {.set = set};
    term_each_variable(term, tally_occurrence, &tally);
    return tally;
}

bool variable_set_covers(VariableSet *set, const Term *term)
{
    return !tally_of(set, term).some_out;
}

bool variable_set_meets(VariableSet *set, const Term *term)
{
    return tally_of(set, term).some_in;
}

GPtrArray *variable_set_missing(VariableSet *set, const Term *term)
{
    GPtrArray *variables = term_variables(term);
    for (unsigned i = variables->len; i-- > 0;)
        if (variable_set_covers(set, variables->pdata[i]))
            g_ptr_array_remove_index(variables, i);
    return variables;
}
