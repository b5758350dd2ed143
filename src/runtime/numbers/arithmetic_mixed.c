/* The evaluable functors that take integers and floats alike. The result is an exact integer if
 * the operands are integers and there is one, and otherwise a float. */
#include "runtime/numbers/arithmetic_functions.h"

#include <float.h>
#include <math.h>

static bool has_float(const Cell *operands)
{
    return is_float(operands[0]) || is_float(operands[1]);
}

static bool to_doubles(Machine *machine, const Cell *operands, double *left, double *right)
{
    return to_double(machine, operands[0], left) && to_double(machine, operands[1], right);
}

static size_t sum_bits(const Cell *operands)
{
    return MAX(bit_length(operands[0]), bit_length(operands[1])) + 1;
}

Cell eval_add(Machine *machine, const Cell *operands)
{
    if (is_small(operands[0] & operands[1]))
        return make_integer(machine, small_of(operands[0]) + small_of(operands[1]));
    if (!has_float(operands))
        return apply_big(machine, mpz_add, operands, sum_bits(operands));
    double x;
    double y;
    return to_doubles(machine, operands, &x, &y) ? float_result(machine, x + y) : NO_CELL;
}

Cell eval_subtract(Machine *machine, const Cell *operands)
{
    if (is_small(operands[0] & operands[1]))
        return make_integer(machine, small_of(operands[0]) - small_of(operands[1]));
    if (!has_float(operands))
        return apply_big(machine, mpz_sub, operands, sum_bits(operands));
    double x;
    double y;
    return to_doubles(machine, operands, &x, &y) ? float_result(machine, x - y) : NO_CELL;
}

Cell eval_multiply(Machine *machine, const Cell *operands)
{
    int64_t product;
    if (is_small(operands[0] & operands[1]) &&
        !__builtin_mul_overflow(small_of(operands[0]), small_of(operands[1]), &product))
        return make_integer(machine, product);
    if (!has_float(operands))
        return apply_big(machine, mpz_mul, operands,
                         bit_length(operands[0]) + bit_length(operands[1]));
    double x;
    double y;
    return to_doubles(machine, operands, &x, &y) ? float_result(machine, x * y) : NO_CELL;
}

/* The quotient may be a float even if the operands are too large to be. */
static Cell divide_big(Machine *machine, const Cell *operands)
{
    if (!afford_bits(machine, (double)sum_bits(operands)))
        return NO_CELL;
    IntegerView views[2];
    mpz_srcptr dividend = view_integer(&views[0], operands[0]);
    mpz_srcptr divisor = view_integer(&views[1], operands[1]);
    if (mpz_divisible_p(dividend, divisor))
        return apply_big(machine, mpz_divexact, operands, sum_bits(operands));

    double x;
    double y;
    if (sum_bits(operands) < DBL_MAX_EXP)
        return to_doubles(machine, operands, &x, &y) ? float_result(machine, x / y) : NO_CELL;
    long x_exponent;
    long y_exponent;
    x = mpz_get_d_2exp(&x_exponent, dividend);
    y = mpz_get_d_2exp(&y_exponent, divisor);
    return float_result(machine, scalbln(x / y, x_exponent - y_exponent));
}

static Cell eval_divide(Machine *machine, const Cell *operands)
{
    if (sign_of_number(operands[1]) == 0) {
        const bool undefined = has_float(operands) && sign_of_number(operands[0]) == 0;
        return raised(raise_evaluation_error(machine, undefined ? "undefined" : "zero_divisor"));
    }
    if (is_small(operands[0] & operands[1])) {
        if (small_of(operands[0]) % small_of(operands[1]) == 0)
            return make_integer(machine, small_of(operands[0]) / small_of(operands[1]));
    } else if (!has_float(operands)) {
        return divide_big(machine, operands);
    }
    double x;
    double y;
    return to_doubles(machine, operands, &x, &y) ? float_result(machine, x / y) : NO_CELL;
}

static Cell eval_identity(Machine *machine G_GNUC_UNUSED, const Cell *operands)
{
    return operands[0];
}

static Cell eval_negate(Machine *machine, const Cell *operands)
{
    if (is_float(operands[0]))
        return make_float(machine, -float_of(operands[0]));
    return eval_subtract(machine, (Cell[]){small_cell(0), operands[0]});
}

static Cell eval_abs(Machine *machine, const Cell *operands)
{
    if (is_float(operands[0]))
        return make_float(machine, fabs(float_of(operands[0])));
    return sign_of_number(operands[0]) < 0 ? eval_negate(machine, operands) : operands[0];
}

static Cell eval_sign(Machine *machine, const Cell *operands)
{
    const int sign = sign_of_number(operands[0]);
    if (!is_float(operands[0]))
        return small_cell(sign);
    return sign == 0 ? operands[0] : make_float(machine, sign);
}

/* Of an integer and a float that are equal, both functions give the float. */
static Cell extreme(const Cell *operands, int direction)
{
    const int order = compare_numbers(operands[0], operands[1]);
    return order == direction || (order == 0 && is_float(operands[0])) ? operands[0] : operands[1];
}

static Cell eval_min(Machine *machine G_GNUC_UNUSED, const Cell *operands)
{
    return extreme(operands, -1);
}

static Cell eval_max(Machine *machine G_GNUC_UNUSED, const Cell *operands)
{
    return extreme(operands, 1);
}

/* Powers */

static bool is_unit(Cell number)
{
    return number == small_cell(1) || number == small_cell(-1);
}

/* The exponent is not negative, unless the base is 1 or -1. */
static Cell integer_power(Machine *machine, Cell base, Cell exponent)
{
    IntegerView view;
    if (exponent == small_cell(0))
        return small_cell(1);
    if (base == small_cell(0))
        return base;
    if (is_unit(base))
        return mpz_tstbit(view_integer(&view, exponent), 0) ? base : small_cell(1);

    const double times = is_small(exponent) ? (double)small_of(exponent) : INFINITY;
    if (!afford_bits(machine, times * (double)bit_length(base)))
        return NO_CELL;
    mpz_t result;
    mpz_init(result);
    mpz_pow_ui(result, view_integer(&view, base), small_of(exponent));
    return take_big(machine, result);
}

static bool has_integer_power(const Cell *operands)
{
    return !has_float(operands) && (sign_of_number(operands[1]) >= 0 || is_unit(operands[0]));
}

static Cell eval_power(Machine *machine, const Cell *operands)
{
    return has_integer_power(operands) ? integer_power(machine, operands[0], operands[1])
                                       : float_power(machine, operands);
}

/* Unlike **, ^ never turns integers into a float. */
static Cell eval_caret(Machine *machine, const Cell *operands)
{
    if (!has_float(operands) && !has_integer_power(operands) && operands[0] != small_cell(0))
        return raised(raise_type_error(machine, "float", operands[0]));
    return eval_power(machine, operands);
}

const Evaluable mixed_evaluables[] = {
    {"+", 2, eval_add},      {"plus", 2, eval_add},
    {"-", 2, eval_subtract}, {"*", 2, eval_multiply},
    {"/", 2, eval_divide},   {"+", 1, eval_identity},
    {"-", 1, eval_negate},   {"abs", 1, eval_abs},
    {"sign", 1, eval_sign},  {"min", 2, eval_min},
    {"max", 2, eval_max},    {"**", 2, eval_power},
    {"^", 2, eval_caret},    {0},
};
