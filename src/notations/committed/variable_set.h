/* Sets of variables, filled and tested a term at a time. */
#pragma once

#include "syntax/build.h"

typedef GHashTable VariableSet;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(VariableSet, g_hash_table_unref)

VariableSet *variable_set_new(void);
VariableSet *variable_set_copy(VariableSet *set);
/* Adds the term's variables. Returns whether any was new. */
bool variable_set_add(VariableSet *set, const Term *term);
bool variable_set_covers(VariableSet *set, const Term *term);
bool variable_set_meets(VariableSet *set, const Term *term);
/* Of Term: the term's variables that are not in the set. */
GPtrArray *variable_set_missing(VariableSet *set, const Term *term);
