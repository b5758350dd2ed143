/* Looks among the goals that surely succeed before a recursive call: those before it in its
 * conjunction, in the conjunctions around that, and in the conditions that lead to it. In
 *
 *     p(L, I) :- I1 is I + 1, ( L = [_|Xs] -> p(Xs, I1) ; true ).
 *
 * it finds the cell of L and the update of I1. `holder` is the conjunction that has the call. */
#pragma once

#include "program/program.h"

/* The goal that unifies the variable with a list's cell, which is stored; or NULL. */
const Goal *prefix_find_cell(const Conjunction *holder, const Term *variable, const Term **cell);
/* The goal that gives the variable a number, by is/2 or succ/2; or NULL. */
const Goal *prefix_find_update(const Conjunction *holder, const Term *variable);
/* The expression that an update computes. */
const Term *update_expression(Arena *arena, const Goal *update, const Term *variable);
