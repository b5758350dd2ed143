#include "runtime/numbers/calculate.h"

#include "runtime/numbers/arithmetic_functions.h"

#include <math.h>

ALWAYS_INLINE Cell value_of(Machine *machine, Cell term)
{
    term = deref(term);
    return LIKELY(is_number(term)) ? term : evaluate(machine, term);
}

Cell calculate_unary(Machine *machine, Cell operand, Evaluator *evaluator)
{
    const Cell value = value_of(machine, operand);
    return value == NO_CELL ? NO_CELL : evaluator(machine, &value);
}

/* Kept out of line, so that the quick cases below need no stack frame. */
G_GNUC_NO_INLINE Cell calculate_binary(Machine *machine, Cell left, Cell right,
                                       Evaluator *evaluator)
{
    left = value_of(machine, left);
    right = left == NO_CELL ? NO_CELL : value_of(machine, right);
    return right == NO_CELL ? NO_CELL : evaluator(machine, (Cell[]){left, right});
}

/* Whether both are floats held in their cells, and if so their values. */
ALWAYS_INLINE bool read_floats(Cell left, Cell right, double *x, double *y)
{
    *x = decode_float(left);
    *y = decode_float(right);
    return tag_of(left) == TAG_FLOAT && tag_of(right) == TAG_FLOAT;
}

/* The same, but one of the two may be a small integer. */
ALWAYS_INLINE bool read_as_floats(Cell left, Cell right, double *x, double *y)
{
    if (LIKELY(read_floats(left, right, x, y)))
        return true;
    if (is_small(left))
        *x = (double)small_of(left);
    else
        *y = (double)small_of(right);
    return is_small(left) ? tag_of(right) == TAG_FLOAT
                          : is_small(right) && tag_of(left) == TAG_FLOAT;
}

ALWAYS_INLINE bool is_everyday(double value)
{
    return tag_of(encode_float(value)) == TAG_FLOAT && isfinite(value);
}

Cell calculate_sum(Machine *machine, Cell left, Cell right)
{
    double x, y;
    if (read_as_floats(left, right, &x, &y) && is_everyday(x + y))
        return encode_float(x + y);
    return calculate_binary(machine, left, right, eval_add);
}

Cell calculate_difference(Machine *machine, Cell left, Cell right)
{
    double x, y;
    if (read_as_floats(left, right, &x, &y) && is_everyday(x - y))
        return encode_float(x - y);
    return calculate_binary(machine, left, right, eval_subtract);
}

Cell calculate_product(Machine *machine, Cell left, Cell right)
{
    double x, y;
    if (read_as_floats(left, right, &x, &y) && is_everyday(x * y))
        return encode_float(x * y);
    return calculate_binary(machine, left, right, eval_multiply);
}

Cell calculate_quotient(Machine *machine, Cell left, Cell right)
{
    return calculate_binary(machine, left, right, eval_quotient);
}

Cell calculate_modulus(Machine *machine, Cell left, Cell right)
{
    return calculate_binary(machine, left, right, eval_mod);
}

static Cell eval_order(Machine *machine G_GNUC_UNUSED, const Cell *operands)
{
    return small_cell(compare_numbers(operands[0], operands[1]));
}

Cell calculate_order(Machine *machine, Cell left, Cell right)
{
    double x, y;
    if (read_floats(left, right, &x, &y))
        return small_cell((x > y) - (x < y));
    return calculate_binary(machine, left, right, eval_order);
}
