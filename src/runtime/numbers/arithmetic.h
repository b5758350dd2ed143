/* Arithmetic in full. Compiled code handles small integers and everyday floats in line, and comes
 * here for the rest. A result of NO_CELL means that an error was raised. */
#pragma once

#include "runtime/machine/code.h"
#include "runtime/machine/terms.h"

/* Call once, before any other thread starts. */
void arithmetic_initialise(void);

/* NULL if the functor is not evaluable. */
Evaluator *find_evaluator(const Functor *functor);

Cell evaluate(Machine *machine, Cell expression);

/* By value, exactly, whatever their types: -1, 0 or 1. */
int compare_numbers(Cell left, Cell right);
