/* What compiled arithmetic calls when its operands are not small integers, or its result is not.
 * The operands are any terms. A result of NO_CELL means that an error was raised. */
#pragma once

#include "runtime/machine/terms.h"

typedef Cell Calculation(Machine *machine, Cell left, Cell right);

Calculation calculate_sum, calculate_difference, calculate_product, calculate_quotient,
    calculate_modulus;

/* Gives the small integer -1, 0 or 1. */
Calculation calculate_order;

/* A functor of one argument ignores `right`. */
Cell calculate(Machine *machine, const Functor *functor, Cell left, Cell right);
