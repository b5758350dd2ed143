/* Runs of instructions that are dispatched once. Each is a common idiom of Prolog; the loop makes
 * its handler from the definitions of its parts, and the assembler takes the longest that fits. */
#pragma once

/* clang-format off */

#define THEN_CALL(X, ...) \
    X(__VA_ARGS__, call_1) X(__VA_ARGS__, call_2) X(__VA_ARGS__, call_3) X(__VA_ARGS__, call_4) \
    X(__VA_ARGS__, call_5)

#define THEN_EXECUTE(X, ...) \
    X(__VA_ARGS__, enter) X(__VA_ARGS__, execute_2) X(__VA_ARGS__, execute_3) \
    X(__VA_ARGS__, execute_4) X(__VA_ARGS__, execute_5)

#define THEN_COMPARE(X, ...) \
    X(__VA_ARGS__, if_less) X(__VA_ARGS__, if_at_most) X(__VA_ARGS__, if_greater) \
    X(__VA_ARGS__, if_at_least) X(__VA_ARGS__, if_equal) X(__VA_ARGS__, if_unequal)

#define TAKE_ELEMENT if_list, read_variable, read_variable
#define MATCH_ELEMENT get_list, unify_variable, unify_variable
#define ADD_ELEMENT assign_list, write_value, write_variable

#define SUPERINSTRUCTIONS(X) \
    /* Taking terms apart */ \
    X(TAKE_ELEMENT) \
    X(if_structure, read_variable, read_variable) \
    X(open, read_variable, read_variable) \
    X(read_variable, read_variable) \
    X(MATCH_ELEMENT) \
    X(get_list, unify_value, unify_variable) \
    X(get_list, unify_value, unify_value) \
    X(get_list, unify_variable, unify_value) \
    X(get_list, unify_variable, unify_constant) \
    X(get_structure, unify_variable, unify_variable) \
    X(get_structure, unify_value, unify_variable) \
    X(get_structure, unify_variable, unify_value) \
    X(get_structure, unify_value, unify_value) \
    X(unify_variable, unify_variable) \
    X(unify_value, unify_value) \
    /* Building them */ \
    X(put_list, write_value, write_value) \
    X(put_list, write_value, write_variable) \
    X(put_list, write_value, write_constant) \
    X(put_structure, write_value, write_value) \
    X(put_structure, write_value, write_variable) \
    X(ADD_ELEMENT) \
    X(assign_list, write_value, write_value) \
    X(assign_list, write_value, write_constant) \
    X(assign_structure, write_value, write_value) \
    X(assign_structure, write_value, write_variable) \
    X(write_value, write_value) \
    X(write_variable, write_variable) \
    X(new_variable, new_variable) \
    /* Walking along a list, and making one */ \
    X(TAKE_ELEMENT, MATCH_ELEMENT) \
    THEN_EXECUTE(X, ADD_ELEMENT) \
    THEN_EXECUTE(X, TAKE_ELEMENT, ADD_ELEMENT) \
    THEN_EXECUTE(X, get_list, unify_value, unify_variable) \
    THEN_EXECUTE(X, put_list, write_value, write_value) \
    X(TAKE_ELEMENT, get_list, unify_value, unify_variable, enter) \
    X(open, read_variable, read_variable, ADD_ELEMENT, enter) \
    /* Guards */ \
    THEN_COMPARE(X, if_smalls) \
    THEN_COMPARE(X, TAKE_ELEMENT) \
    THEN_COMPARE(X, add) \
    THEN_COMPARE(X, subtract) \
    X(modulo_power, if_equal_k) \
    X(modulo_k, if_equal_k) \
    X(if_may_match, try) \
    X(save_choice, try) \
    /* Arithmetic */ \
    X(subtract_k, subtract_k) \
    X(multiply, add) \
    X(multiply_k, add) \
    X(multiply_k, add_k) \
    X(multiply_k, modulo_k) \
    X(multiply, multiply) \
    X(add, modulo_k) \
    X(add, assign) \
    X(divide_power, jump) \
    /* Calls, with a counter or an output before them */ \
    THEN_EXECUTE(X, add_k) \
    THEN_EXECUTE(X, subtract_k) \
    X(add, enter) \
    THEN_CALL(X, new_variable) \
    THEN_CALL(X, new_variable, new_variable) \
    THEN_CALL(X, subtract_k) \
    THEN_CALL(X, subtract_k, subtract_k) \
    THEN_CALL(X, subtract_k, new_variable) \
    /* Results */ \
    X(unify, proceed) \
    X(assign, proceed) \
    X(get_constant, proceed) \
    X(assign_constant, proceed) \
    X(add, unify, proceed) \
    X(check_heap, proceed) \
    X(pop_choice, proceed) \
    X(if_constant, assign, proceed) \
    X(if_constant, assign_constant, proceed) \
    X(if_constant, unify, proceed) \
    X(if_constant, get_constant, proceed) \
    X(if_unifies, unify) \
    X(add, give) \
    X(set_constant, give) \
    X(check_heap, give) \
    X(if_constant, give) \
    X(if_constant, set_constant, give) \
    X(if_at_most, give) \
    X(if_at_most_k, set_constant, give)

/* clang-format on */
