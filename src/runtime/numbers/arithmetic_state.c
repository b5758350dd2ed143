/* The evaluable functors whose value depends on when they are evaluated. Each waits for its own
 * turn, so a seeded program draws the same numbers on any number of workers, with no lock. */
#include "runtime/numbers/arithmetic_functions.h"

#include <float.h>
#include <math.h>
#include <time.h>

static gmp_randstate_t generator;
static bool is_seeded;

void seed_random_numbers(uint32_t seed)
{
    if (!is_seeded)
        gmp_randinit_default(generator);
    gmp_randseed_ui(generator, seed);
    is_seeded = true;
}

static bool prepare_to_draw(Machine *machine)
{
    if (!require_own_turn(machine))
        return false;
    if (!is_seeded)
        seed_random_numbers(g_random_int());
    return true;
}

static Cell eval_random(Machine *machine, const Cell *operands)
{
    if (!is_integer(operands[0]))
        return raised(raise_type_error(machine, "integer", operands[0]));
    if (sign_of_number(operands[0]) <= 0)
        return raised(raise_evaluation_error(machine, "undefined"));
    if (!prepare_to_draw(machine))
        return NO_CELL;
    IntegerView bound;
    mpz_t result;
    mpz_init(result);
    mpz_urandomm(result, generator, view_integer(&bound, operands[0]));
    return take_big(machine, result);
}

/* Strictly between 0 and 1. */
static Cell eval_random_float(Machine *machine, const Cell *operands G_GNUC_UNUSED)
{
    if (!prepare_to_draw(machine))
        return NO_CELL;
    const unsigned long odd = gmp_urandomb_ui(generator, DBL_MANT_DIG) | 1;
    return make_float(machine, ldexp((double)odd, -DBL_MANT_DIG));
}

static double cpu_seconds(void)
{
    return (double)clock() / CLOCKS_PER_SEC;
}

static Cell eval_cputime(Machine *machine, const Cell *operands G_GNUC_UNUSED)
{
    return require_own_turn(machine) ? make_float(machine, cpu_seconds()) : NO_CELL;
}

static Cell eval_realtime(Machine *machine, const Cell *operands G_GNUC_UNUSED)
{
    return require_own_turn(machine) ? make_integer(machine, time(NULL)) : NO_CELL;
}

const Evaluable state_evaluables[] = {
    {"random", 1, eval_random},
    {"random_float", 0, eval_random_float},
    {"cputime", 0, eval_cputime},
    {"realtime", 0, eval_realtime},
    {0},
};
