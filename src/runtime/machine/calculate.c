#include "runtime/machine/calculate.h"

#include "runtime/machine/arithmetic.h"

#include <math.h>

ALWAYS_INLINE Cell value_of(Machine *machine, Cell term)
{
    term = deref(term);
    return LIKELY(is_number(term)) ? term : evaluate(machine, term);
}

Cell calculate(Machine *machine, const Functor *functor, Cell left, Cell right)
{
    Cell operands[2] = {left, right};
    for (size_t i = 0; i < MIN(functor->arity, G_N_ELEMENTS(operands)); i++) {
        operands[i] = value_of(machine, operands[i]);
        if (operands[i] == NO_CELL)
            return NO_CELL;
    }
    return find_evaluator(functor)(machine, operands);
}

/* Whether both are floats held in their cells, and if so their values. */
ALWAYS_INLINE bool read_floats(Cell left, Cell right, double *x, double *y)
{
    left = deref(left);
    right = deref(right);
    *x = decode_float(left);
    *y = decode_float(right);
    return tag_of(left) == TAG_FLOAT && tag_of(right) == TAG_FLOAT;
}

/* The same, but one of the two may be a small integer. */
ALWAYS_INLINE bool read_as_floats(Cell left, Cell right, double *x, double *y)
{
    if (LIKELY(read_floats(left, right, x, y)))
        return true;
    left = deref(left);
    right = deref(right);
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
    return calculate(machine, FUNCTOR("+", 2), left, right);
}

Cell calculate_difference(Machine *machine, Cell left, Cell right)
{
    double x, y;
    if (read_as_floats(left, right, &x, &y) && is_everyday(x - y))
        return encode_float(x - y);
    return calculate(machine, FUNCTOR("-", 2), left, right);
}

Cell calculate_product(Machine *machine, Cell left, Cell right)
{
    double x, y;
    if (read_as_floats(left, right, &x, &y) && is_everyday(x * y))
        return encode_float(x * y);
    return calculate(machine, FUNCTOR("*", 2), left, right);
}

Cell calculate_quotient(Machine *machine, Cell left, Cell right)
{
    return calculate(machine, FUNCTOR("//", 2), left, right);
}

Cell calculate_modulus(Machine *machine, Cell left, Cell right)
{
    return calculate(machine, FUNCTOR("mod", 2), left, right);
}

Cell calculate_order(Machine *machine, Cell left, Cell right)
{
    double x, y;
    if (read_floats(left, right, &x, &y))
        return small_cell((x > y) - (x < y));
    left = value_of(machine, left);
    right = left == NO_CELL ? NO_CELL : value_of(machine, right);
    return right == NO_CELL ? NO_CELL : small_cell(compare_numbers(left, right));
}
