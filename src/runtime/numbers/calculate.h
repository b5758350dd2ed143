/* What compiled arithmetic calls when its operands are not small integers, or its result is not.
 * The operands are any terms. A result of NO_CELL means that an error was raised. */
#pragma once

#include "runtime/numbers/arithmetic.h"

/* Quickest when the operands have been dereferenced. */
typedef Cell Calculation(Machine *machine, Cell left, Cell right);

Calculation calculate_sum, calculate_difference, calculate_product, calculate_quotient,
    calculate_modulus;

/* Gives the small integer -1, 0 or 1. */
Calculation calculate_order;

Cell calculate_unary(Machine *machine, Cell operand, Evaluator *evaluator);
Cell calculate_binary(Machine *machine, Cell left, Cell right, Evaluator *evaluator);
