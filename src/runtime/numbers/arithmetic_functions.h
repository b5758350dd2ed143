/* What the files of arithmetic share: their tables of evaluable functors, and the conversions
 * between kinds of number. */
#pragma once

#include "runtime/machine/errors.h"
#include "runtime/numbers/arithmetic.h"

enum {
    MAX_OPERANDS = 2
};

typedef struct Evaluable {
    const char *name; /* NULL ends a table */
    unsigned arity;
    Evaluator *function;
} Evaluable;

extern const Evaluable integer_evaluables[]; /* from integers to an integer */
extern const Evaluable mixed_evaluables[];   /* exact on integers, and also defined on floats */
extern const Evaluable float_evaluables[];   /* with a float as operand or as result */
extern const Evaluable state_evaluables[];   /* clocks and random numbers */

/* Those that have instructions of their own. */
Evaluator eval_add, eval_subtract, eval_multiply, eval_quotient, eval_mod;

/* An evaluator's result after one of the raise_ functions. */
static inline Cell raised(bool outcome)
{
    (void)outcome;
    return NO_CELL;
}

int sign_of_number(Cell number);

/* The nearest float. Raises float_overflow if there is none. */
bool to_double(Machine *machine, Cell number, double *value);
/* Raises an evaluation error for an infinity or a NaN. */
Cell float_result(Machine *machine, double value);
Cell float_power(Machine *machine, const Cell *operands);

/* Ask before computing an integer of so many bits: it may be too large, or too slow to be worth
 * starting early. */
bool afford_bits(Machine *machine, double bits);
size_t bit_length(Cell integer);
/* Moves the value to the heap, and clears it. */
Cell take_big(Machine *machine, mpz_t value);

/* Applies a function of GMP to two integers. `bits` bounds the size of the result. */
typedef void BigOperation(mpz_ptr result, mpz_srcptr left, mpz_srcptr right);
Cell apply_big(Machine *machine, BigOperation *operation, const Cell *operands, size_t bits);

void seed_random_numbers(uint32_t seed);
