/* The evaluable functors that take only integers. Each has a short path for small operands, and
 * leaves the rest to GMP. */
#include "runtime/numbers/arithmetic_functions.h"

enum {
    QUICK_BITS = 1 << 18, /* any operation on integers of this size ends in a moment */
    WORKING_COPIES = 4,   /* GMP's scratch space, in results */
    SMALL_BITS = 61,
};

/* GMP counts limbs in an int. */
static const double MOST_BITS = 0x1p36;

bool afford_bits(Machine *machine, double bits)
{
    if (bits < QUICK_BITS)
        return true;
    if (bits > MOST_BITS)
        return raise_resource_error(machine, "memory");
    return require_own_turn(machine) &&
           ensure_room(machine, (size_t)(bits / GMP_NUMB_BITS) * WORKING_COPIES);
}

size_t bit_length(Cell integer)
{
    IntegerView view;
    return mpz_sizeinbase(view_integer(&view, integer), 2);
}

Cell take_big(Machine *machine, mpz_t value)
{
    const Cell cell = make_big(machine, value);
    mpz_clear(value);
    return cell;
}

Cell apply_big(Machine *machine, BigOperation *operation, const Cell *operands, size_t bits)
{
    if (!afford_bits(machine, (double)bits))
        return NO_CELL;
    IntegerView left;
    IntegerView right;
    mpz_t result;
    mpz_init(result);
    operation(result, view_integer(&left, operands[0]), view_integer(&right, operands[1]));
    return take_big(machine, result);
}

static bool check_integer(Machine *machine, Cell operand)
{
    return is_integer(operand) || raise_type_error(machine, "integer", operand);
}

static bool check_integers(Machine *machine, const Cell *operands)
{
    return check_integer(machine, operands[0]) && check_integer(machine, operands[1]);
}

static Cell on_integers(Machine *machine, BigOperation *operation, const Cell *operands)
{
    if (!check_integers(machine, operands))
        return NO_CELL;
    return apply_big(machine, operation, operands,
                     bit_length(operands[0]) + bit_length(operands[1]));
}

/* Division */

static bool is_small_division(const Cell *operands)
{
    return is_small(operands[0] & operands[1]) && operands[1] != small_cell(0);
}

static Cell divide_big(Machine *machine, BigOperation *operation, const Cell *operands)
{
    if (is_integer(operands[0]) && operands[1] == small_cell(0))
        return raised(raise_evaluation_error(machine, "zero_divisor"));
    return on_integers(machine, operation, operands);
}

static int64_t floored_remainder(int64_t dividend, int64_t divisor)
{
    const int64_t rest = dividend % divisor;
    return rest != 0 && (rest < 0) != (divisor < 0) ? rest + divisor : rest;
}

Cell eval_quotient(Machine *machine, const Cell *operands)
{
    if (is_small_division(operands))
        return make_integer(machine, small_of(operands[0]) / small_of(operands[1]));
    return divide_big(machine, mpz_tdiv_q, operands);
}

static Cell eval_rem(Machine *machine, const Cell *operands)
{
    if (is_small_division(operands))
        return small_cell(small_of(operands[0]) % small_of(operands[1]));
    return divide_big(machine, mpz_tdiv_r, operands);
}

static Cell eval_div(Machine *machine, const Cell *operands)
{
    if (!is_small_division(operands))
        return divide_big(machine, mpz_fdiv_q, operands);
    const int64_t dividend = small_of(operands[0]);
    const int64_t divisor = small_of(operands[1]);
    return make_integer(machine, (dividend - floored_remainder(dividend, divisor)) / divisor);
}

Cell eval_mod(Machine *machine, const Cell *operands)
{
    if (is_small_division(operands))
        return small_cell(floored_remainder(small_of(operands[0]), small_of(operands[1])));
    return divide_big(machine, mpz_fdiv_r, operands);
}

static Cell eval_gcd(Machine *machine, const Cell *operands)
{
    if (!is_small(operands[0] & operands[1]))
        return on_integers(machine, mpz_gcd, operands);
    int64_t divisor = small_of(operands[0]);
    for (int64_t rest = small_of(operands[1]); rest != 0;) {
        const int64_t next = divisor % rest;
        divisor = rest;
        rest = next;
    }
    return make_integer(machine, ABS(divisor));
}

static Cell eval_lcm(Machine *machine, const Cell *operands)
{
    return on_integers(machine, mpz_lcm, operands);
}

/* Bits */

static Cell eval_and(Machine *machine, const Cell *operands)
{
    if (is_small(operands[0] & operands[1]))
        return operands[0] & operands[1];
    return on_integers(machine, mpz_and, operands);
}

static Cell eval_or(Machine *machine, const Cell *operands)
{
    if (is_small(operands[0] & operands[1]))
        return operands[0] | operands[1];
    return on_integers(machine, mpz_ior, operands);
}

static Cell eval_xor(Machine *machine, const Cell *operands)
{
    if (is_small(operands[0] & operands[1]))
        return small_cell(small_of(operands[0]) ^ small_of(operands[1]));
    return on_integers(machine, mpz_xor, operands);
}

static Cell eval_complement(Machine *machine, const Cell *operands)
{
    return eval_xor(machine, (Cell[]){operands[0], small_cell(-1)});
}

/* To the left if `places` is positive. */
static Cell shift(Machine *machine, Cell integer, int64_t places)
{
    if (is_small(integer)) {
        int64_t product;
        if (places <= 0 || integer == small_cell(0))
            return small_cell(small_of(integer) >> MIN(ABS(places), SMALL_BITS));
        if (places < SMALL_BITS &&
            !__builtin_mul_overflow(small_of(integer), INT64_C(1) << places, &product))
            return make_integer(machine, product);
    }
    if (!afford_bits(machine, (double)bit_length(integer) + (double)places))
        return NO_CELL;
    IntegerView view;
    mpz_t result;
    mpz_init(result);
    if (places > 0)
        mpz_mul_2exp(result, view_integer(&view, integer), places);
    else
        mpz_fdiv_q_2exp(result, view_integer(&view, integer), -places);
    return take_big(machine, result);
}

static int64_t places_of(Cell integer)
{
    return is_small(integer) ? small_of(integer) : sign_of_number(integer) * SMALL_MAX;
}

static Cell eval_shift_left(Machine *machine, const Cell *operands)
{
    return check_integers(machine, operands) ? shift(machine, operands[0], places_of(operands[1]))
                                             : NO_CELL;
}

static Cell eval_shift_right(Machine *machine, const Cell *operands)
{
    return check_integers(machine, operands) ? shift(machine, operands[0], -places_of(operands[1]))
                                             : NO_CELL;
}

static bool check_positive(Machine *machine, Cell operand)
{
    return check_integer(machine, operand) &&
           (sign_of_number(operand) > 0 || raise_type_error(machine, "not_less_than_one", operand));
}

static Cell eval_msb(Machine *machine, const Cell *operands)
{
    return check_positive(machine, operands[0]) ? small_cell(bit_length(operands[0]) - 1) : NO_CELL;
}

static Cell eval_lsb(Machine *machine, const Cell *operands)
{
    IntegerView view;
    if (!check_positive(machine, operands[0]))
        return NO_CELL;
    return small_cell(mpz_scan1(view_integer(&view, operands[0]), 0));
}

static Cell eval_popcount(Machine *machine, const Cell *operands)
{
    IntegerView view;
    if (!check_integer(machine, operands[0]))
        return NO_CELL;
    if (sign_of_number(operands[0]) < 0)
        return raised(raise_type_error(machine, "not_less_than_zero", operands[0]));
    return small_cell(mpz_popcount(view_integer(&view, operands[0])));
}

static Cell eval_succ(Machine *machine, const Cell *operands)
{
    return on_integers(machine, mpz_add, (Cell[]){operands[0], small_cell(1)});
}

/* Integers have no bounds. Programs use these as "larger than anything I will meet". */

static Cell eval_max_integer(Machine *machine, const Cell *operands G_GNUC_UNUSED)
{
    return make_integer(machine, INT64_MAX);
}

static Cell eval_min_integer(Machine *machine, const Cell *operands G_GNUC_UNUSED)
{
    return make_integer(machine, INT64_MIN);
}

static Cell eval_max_tagged_integer(Machine *machine, const Cell *operands G_GNUC_UNUSED)
{
    return make_integer(machine, SMALL_MAX);
}

static Cell eval_min_tagged_integer(Machine *machine, const Cell *operands G_GNUC_UNUSED)
{
    return make_integer(machine, SMALL_MIN);
}

const Evaluable integer_evaluables[] = {
    {"//", 2, eval_quotient},
    {"rem", 2, eval_rem},
    {"div", 2, eval_div},
    {"mod", 2, eval_mod},
    {"gcd", 2, eval_gcd},
    {"lcm", 2, eval_lcm},
    {"/\\", 2, eval_and},
    {"\\/", 2, eval_or},
    {"xor", 2, eval_xor},
    {"\\", 1, eval_complement},
    {"<<", 2, eval_shift_left},
    {">>", 2, eval_shift_right},
    {"msb", 1, eval_msb},
    {"lsb", 1, eval_lsb},
    {"popcount", 1, eval_popcount},
    {"succ", 1, eval_succ},
    {"max_integer", 0, eval_max_integer},
    {"min_integer", 0, eval_min_integer},
    {"max_tagged_integer", 0, eval_max_tagged_integer},
    {"min_tagged_integer", 0, eval_min_tagged_integer},
    {0},
};
