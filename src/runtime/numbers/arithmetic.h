/* Arithmetic in full: integers of any size, and floats. Compiled code handles small integers and
 * everyday floats in line, and comes to this folder for the rest.
 *
 *   arithmetic.c            evaluates an expression, and compares two numbers
 *   calculate.h             one operation at a time, for the instructions' slow paths
 *   arithmetic_functions.h  the tables of evaluable functors, and conversions between numbers
 *   arithmetic_integer.c    and _mixed.c, _float.c and _state.c: one such table each
 *
 * To add an evaluable functor, write an Evaluator and give it a row in one table.
 *
 * A number is a cell; a large one is a box on the heap of the machine that was passed in. A result
 * of NO_CELL means that an error was raised there. Any worker may call these with its own machine.
 * The folder needs of the rest only cells, the heap and errors. */
#pragma once

#include "runtime/machine/code.h"
#include "runtime/machine/terms.h"

/* Call once, before any other thread starts. */
void arithmetic_initialise(void);

/* NULL if the functor is not evaluable. */
Evaluator *find_evaluator(const Functor *functor);
/* The name of the first functor that it evaluates. */
const char *evaluator_name(Evaluator *evaluator);

Cell evaluate(Machine *machine, Cell expression);

/* By value, exactly, whatever their types: -1, 0 or 1. */
int compare_numbers(Cell left, Cell right);
