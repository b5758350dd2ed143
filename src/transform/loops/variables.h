/* Sets of a loop's variables, and what its entry must test of each. Both are hash tables keyed by
 * the variable's one Term; the values are of Need. */
#pragma once

#include "syntax/term.h"

/* What must hold of a variable; each implies those with fewer bits. */
typedef enum Need {
    NEED_NOTHING = 0,
    NEED_GROUND = 1 << 0,
    NEED_NUMBER = 1 << 1 | NEED_GROUND,
    NEED_INTEGER = 1 << 2 | NEED_NUMBER,
    NEED_MODEST = 1 << 3 | NEED_NUMBER, /* so far from overflow that no loop can add up to it */
} Need;

/* Adds the need to each variable of the term. */
void needs_add(GHashTable *needs, const Term *term, Need need);
Need needs_find(GHashTable *needs, const Term *variable);

/* Adds each variable of the term. */
void variables_add(GHashTable *variables, const Term *term);
/* Whether the term has one of them. */
bool variables_meet(GHashTable *variables, const Term *term);
GHashTable *variables_copy(GHashTable *variables);
/* Removes those that the other set lacks. */
void variables_intersect(GHashTable *variables, GHashTable *others);
