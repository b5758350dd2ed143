/* Instructions that evaluate. Small integers are handled here, mostly without removing the tag. */
#pragma once

#include "runtime/machine/registers.h"
#include "runtime/numbers/arithmetic.h"
#include "runtime/numbers/calculate.h"

/* Dereferences only when the first look fails. */
ALWAYS_INLINE bool are_smalls(Cell *left, Cell *right)
{
    if (LIKELY(is_small(*left & *right)))
        return true;
    *left = deref(*left);
    *right = deref(*right);
    return is_small(*left & *right);
}

ALWAYS_INLINE Cell small_operand(const Registers *r, int n)
{
    return OPERAND(n).cell | TAG_INTEGER; /* so that the C compiler knows */
}

ALWAYS_INLINE Cell run_calculation(Registers *r, Calculation *calculation, Cell left, Cell right)
{
    r->machine->heap.top = r->heap_top;
    const Cell result = calculation(r->machine, left, right);
    r->heap_top = r->machine->heap.top;
    return result;
}

ALWAYS_INLINE StepResult store_result(Registers *r, Cell result)
{
    if (UNLIKELY(result == NO_CELL))
        return STEP_FAIL;
    SLOT(1) = result;
    return STEP_NEXT;
}

/* Each of these takes small integers, and returns false if the result is not one. */
typedef bool SmallOperation(Cell left, Cell right, Cell *result);

ALWAYS_INLINE bool add_smalls(Cell left, Cell right, Cell *result)
{
    return !__builtin_add_overflow((int64_t)left, (int64_t)(right - TAG_INTEGER),
                                   (int64_t *)result);
}

ALWAYS_INLINE bool subtract_smalls(Cell left, Cell right, Cell *result)
{
    return !__builtin_sub_overflow((int64_t)left, (int64_t)(right - TAG_INTEGER),
                                   (int64_t *)result);
}

ALWAYS_INLINE bool multiply_smalls(Cell left, Cell right, Cell *result)
{
    int64_t shifted;
    if (__builtin_mul_overflow(small_of(left), (int64_t)(right - TAG_INTEGER), &shifted))
        return false;
    *result = (Cell)shifted + TAG_INTEGER;
    return true;
}

ALWAYS_INLINE bool divide_smalls(Cell left, Cell right, Cell *result)
{
    if (small_of(right) <= 0)
        return false;
    *result = small_cell(small_of(left) / small_of(right));
    return true;
}

ALWAYS_INLINE bool modulo_smalls(Cell left, Cell right, Cell *result)
{
    if (small_of(right) <= 0)
        return false;
    const int64_t remainder = small_of(left) % small_of(right);
    *result = small_cell(remainder < 0 ? remainder + small_of(right) : remainder);
    return true;
}

/* A shift rounds down, and // towards zero. */
ALWAYS_INLINE bool divide_by_power(Cell left, Cell right, Cell *result)
{
    const int64_t bias = small_of(left) < 0 ? small_of(right) - 1 : 0;
    *result = small_cell((small_of(left) + bias) >> __builtin_ctzll(small_of(right)));
    return true;
}

ALWAYS_INLINE bool modulo_power(Cell left, Cell right, Cell *result)
{
    *result = left & (right - (1 << TAG_BITS));
    return true;
}

ALWAYS_INLINE StepResult operate(Registers *r, Cell right, SmallOperation *quickly,
                                 Calculation *slowly)
{
    Cell left = SLOT(2);
    Cell result;
    if (UNLIKELY(!are_smalls(&left, &right) || !quickly(left, right, &result)))
        return store_result(r, run_calculation(r, slowly, left, right));
    SLOT(1) = result;
    return STEP_NEXT;
}

#define DEFINE_OPERATION(name, right, quickly, slowly)   \
    DEFINE_STEP(name)                                    \
    {                                                    \
        return operate(r, (right), (quickly), (slowly)); \
    }

DEFINE_OPERATION(add, SLOT(3), add_smalls, calculate_sum)
DEFINE_OPERATION(subtract, SLOT(3), subtract_smalls, calculate_difference)
DEFINE_OPERATION(multiply, SLOT(3), multiply_smalls, calculate_product)
DEFINE_OPERATION(divide, SLOT(3), divide_smalls, calculate_quotient)
DEFINE_OPERATION(modulo, SLOT(3), modulo_smalls, calculate_modulus)
DEFINE_OPERATION(add_k, small_operand(r, 3), add_smalls, calculate_sum)
DEFINE_OPERATION(subtract_k, small_operand(r, 3), subtract_smalls, calculate_difference)
DEFINE_OPERATION(multiply_k, small_operand(r, 3), multiply_smalls, calculate_product)
DEFINE_OPERATION(divide_k, small_operand(r, 3), divide_smalls, calculate_quotient)
DEFINE_OPERATION(modulo_k, small_operand(r, 3), modulo_smalls, calculate_modulus)
DEFINE_OPERATION(divide_power, small_operand(r, 3), divide_by_power, calculate_quotient)
DEFINE_OPERATION(modulo_power, small_operand(r, 3), modulo_power, calculate_modulus)

DEFINE_STEP(evaluate)
{
    Cell value = deref(SLOT(2));
    if (UNLIKELY(!is_number(value))) {
        r->machine->heap.top = r->heap_top;
        value = evaluate(r->machine, value);
        r->heap_top = r->machine->heap.top;
    }
    return store_result(r, value);
}

DEFINE_STEP(apply_1)
{
    r->machine->heap.top = r->heap_top;
    const Cell result = calculate_unary(r->machine, SLOT(2), OPERAND(3).evaluator);
    r->heap_top = r->machine->heap.top;
    return store_result(r, result);
}

DEFINE_STEP(apply_2)
{
    r->machine->heap.top = r->heap_top;
    const Cell result = calculate_binary(r->machine, SLOT(2), SLOT(3), OPERAND(4).evaluator);
    r->heap_top = r->machine->heap.top;
    return store_result(r, result);
}

/* Leaves two cells that compare as signed words the way the values do. */
ALWAYS_INLINE bool make_comparable(Registers *r, Cell *left, Cell *right)
{
    if (LIKELY(are_smalls(left, right)))
        return true;
    *left = run_calculation(r, calculate_order, *left, *right);
    *right = small_cell(0);
    return *left != NO_CELL;
}

#define DEFINE_COMPARISON(name, second, relation)                                   \
    DEFINE_STEP(name)                                                               \
    {                                                                               \
        Cell left = SLOT(1);                                                        \
        Cell right = (second);                                                      \
        if (!make_comparable(r, &left, &right))                                     \
            return STEP_FAIL;                                                       \
        return next_if(r, (int64_t)left relation(int64_t) right, OPERAND(3).label); \
    }

DEFINE_COMPARISON(if_less, SLOT(2), <)
DEFINE_COMPARISON(if_at_most, SLOT(2), <=)
DEFINE_COMPARISON(if_greater, SLOT(2), >)
DEFINE_COMPARISON(if_at_least, SLOT(2), >=)
DEFINE_COMPARISON(if_equal, SLOT(2), ==)
DEFINE_COMPARISON(if_unequal, SLOT(2), !=)
DEFINE_COMPARISON(if_less_k, small_operand(r, 2), <)
DEFINE_COMPARISON(if_at_most_k, small_operand(r, 2), <=)
DEFINE_COMPARISON(if_greater_k, small_operand(r, 2), >)
DEFINE_COMPARISON(if_at_least_k, small_operand(r, 2), >=)
DEFINE_COMPARISON(if_equal_k, small_operand(r, 2), ==)
DEFINE_COMPARISON(if_unequal_k, small_operand(r, 2), !=)
