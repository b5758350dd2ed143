/* The evaluable functors of floats. No infinity or NaN ever becomes a term: where the hardware
 * would give one, the standard's evaluation error is raised. */
#include "runtime/numbers/arithmetic_functions.h"

#include <float.h>
#include <math.h>

/* GMP truncates. To round instead, keep a word of leading bits, fold all the others into its last
 * bit, and let the hardware convert that. */
static double nearest_double(Cell big)
{
    IntegerView view;
    mpz_srcptr value = view_integer(&view, big);
    const size_t bits = bit_length(big);
    const size_t dropped = bits > GMP_NUMB_BITS ? bits - GMP_NUMB_BITS : 0;
    mpz_t leading;
    mpz_init(leading);
    mpz_tdiv_q_2exp(leading, value, dropped);
    const mp_limb_t word = mpz_getlimbn(leading, 0) | (mpz_scan1(value, 0) < dropped);
    mpz_clear(leading);
    return mpz_sgn(value) * scalbln((double)word, (long)dropped);
}

bool to_double(Machine *machine, Cell number, double *value)
{
    if (is_small(number))
        *value = (double)small_of(number);
    else
        *value = is_float(number) ? float_of(number) : nearest_double(number);
    return isfinite(*value) || raise_evaluation_error(machine, "float_overflow");
}

Cell float_result(Machine *machine, double value)
{
    if (isfinite(value))
        return make_float(machine, value);
    return raised(raise_evaluation_error(machine, isnan(value) ? "undefined" : "float_overflow"));
}

Cell float_power(Machine *machine, const Cell *operands)
{
    double base;
    double exponent;
    if (!to_double(machine, operands[0], &base) || !to_double(machine, operands[1], &exponent))
        return NO_CELL;
    if (base == 0 && exponent < 0)
        return raised(raise_evaluation_error(machine, "zero_divisor"));
    return float_result(machine, pow(base, exponent));
}

/* Each function is a formula of x, or of x and y, that is NAN where it is undefined. */

#define CONSTANTS(X)        \
    X(pi, M_PI)             \
    X(e, M_E)               \
    X(epsilon, DBL_EPSILON) \
    X(inf, INFINITY)        \
    X(nan, NAN)

#define UNARY_FUNCTIONS(X)                 \
    X(float, x)                            \
    X(float_integer_part, trunc(x))        \
    X(float_fractional_part, x - trunc(x)) \
    X(sqrt, sqrt(x))                       \
    X(exp, exp(x))                         \
    X(log, x > 0 ? log(x) : NAN)           \
    X(log2, x > 0 ? log2(x) : NAN)         \
    X(log10, x > 0 ? log10(x) : NAN)       \
    X(sin, sin(x))                         \
    X(cos, cos(x))                         \
    X(tan, tan(x))                         \
    X(cot, x != 0 ? 1 / tan(x) : NAN)      \
    X(asin, asin(x))                       \
    X(acos, acos(x))                       \
    X(atan, atan(x))                       \
    X(acot, atan(1 / x))                   \
    X(sinh, sinh(x))                       \
    X(cosh, cosh(x))                       \
    X(tanh, tanh(x))                       \
    X(asinh, asinh(x))                     \
    X(acosh, acosh(x))                     \
    X(atanh, fabs(x) < 1 ? atanh(x) : NAN) \
    X(erf, erf(x))                         \
    X(erfc, erfc(x))

#define BINARY_FUNCTIONS(X)                        \
    X(atan2, x != 0 || y != 0 ? atan2(x, y) : NAN) \
    X(atan, x != 0 || y != 0 ? atan2(x, y) : NAN)  \
    X(log, x > 0 && y > 0 ? log(y) / log(x) : NAN) \
    X(copysign, copysign(x, y))

#define ROUNDINGS(X)   \
    X(truncate, trunc) \
    X(integer, round)  \
    X(round, round)    \
    X(ceiling, ceil)   \
    X(floor, floor)

static Cell round_with(Machine *machine, Cell number, double (*rounding)(double))
{
    if (is_integer(number))
        return number;
    const double whole = rounding(float_of(number));
    if (fabs(whole) < (double)SMALL_MAX)
        return small_cell((int64_t)whole);
    mpz_t result;
    mpz_init_set_d(result, whole);
    return take_big(machine, result);
}

#define DEFINE_CONSTANT(name, value)                                                  \
    static Cell constant_##name(Machine *machine, const Cell *operands G_GNUC_UNUSED) \
    {                                                                                 \
        return float_result(machine, value);                                          \
    }

#define DEFINE_UNARY(name, formula)                                                            \
    static Cell unary_##name(Machine *machine, const Cell *operands)                           \
    {                                                                                          \
        double x;                                                                              \
        return to_double(machine, operands[0], &x) ? float_result(machine, formula) : NO_CELL; \
    }

#define DEFINE_BINARY(name, formula)                                                      \
    static Cell binary_##name(Machine *machine, const Cell *operands)                     \
    {                                                                                     \
        double x;                                                                         \
        double y;                                                                         \
        if (!to_double(machine, operands[0], &x) || !to_double(machine, operands[1], &y)) \
            return NO_CELL;                                                               \
        return float_result(machine, formula);                                            \
    }

#define DEFINE_ROUNDING(name, rounding)                              \
    static Cell unary_##name(Machine *machine, const Cell *operands) \
    {                                                                \
        return round_with(machine, operands[0], rounding);           \
    }

CONSTANTS(DEFINE_CONSTANT)
UNARY_FUNCTIONS(DEFINE_UNARY)
BINARY_FUNCTIONS(DEFINE_BINARY)
ROUNDINGS(DEFINE_ROUNDING)

#define CONSTANT_ROW(name, definition) {#name, 0, constant_##name},
#define UNARY_ROW(name, definition) {#name, 1, unary_##name},
#define BINARY_ROW(name, definition) {#name, 2, binary_##name},

/* clang-format off */
const Evaluable float_evaluables[] = {
    CONSTANTS(CONSTANT_ROW)
    UNARY_FUNCTIONS(UNARY_ROW)
    BINARY_FUNCTIONS(BINARY_ROW)
    ROUNDINGS(UNARY_ROW)
    {0},
};
/* clang-format on */
