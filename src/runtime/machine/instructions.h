/* The instruction set, listed once. Each has one definition, step_NAME in steps_*.h.
 *
 * This is a WAM whose only registers are the slots of the current frame: a call writes its
 * arguments into the first slots of a new one. The comments name the operands: d is a slot that is
 * written, a and b are slots that are read, k is a constant, and L is a label. A test goes on if it
 * holds, and to its label if not. */
#pragma once

#include "runtime/machine/code.h"

enum {
    /* Calls of up to this arity have an instruction each. */
    LARGEST_SHORT_CALL = 8,
    /* A call checks that the stack has this many slots. A larger frame checks for itself. */
    FRAME_MARGIN = 256,
    /* The most cells that code makes between two checks for room. */
    HEAP_MARGIN = 200,
};

/* clang-format off */

/* X(name, number of operands) */
#define INSTRUCTIONS(X) \
    X(move, 2)                /* d a */ \
    X(set_constant, 2)        /* d k */ \
    X(new_variable, 1)        /* d */ \
    X(unify, 2)               /* a b */ \
    X(get_constant, 2)        /* a k: unify with a constant that is one cell */ \
    X(get_list, 1)            /* a: read its arguments, or bind it and write them */ \
    X(get_structure, 2)       /* a header */ \
    X(unify_variable, 1)      /* d: the next argument, read or written */ \
    X(unify_value, 1)         /* a */ \
    X(unify_constant, 1)      /* k */ \
    X(open, 1)                /* a: read the arguments of what is known to be compound */ \
    X(read_variable, 1)       /* d */ \
    X(put_list, 1)            /* d: write the arguments of a new term */ \
    X(put_structure, 2)       /* d header */ \
    X(write_variable, 1)      /* d */ \
    X(write_value, 1)         /* a */ \
    X(write_constant, 1)      /* k */ \
    X(assign, 2)              /* a b: bind a, which points straight at an unbound cell */ \
    X(assign_constant, 2)     /* a k */ \
    X(assign_list, 1)         /* a: and write its arguments */ \
    X(assign_structure, 2)    /* a header */ \
    \
    X(if_list, 3)             /* a L(unbound) L(other): and open it */ \
    X(if_structure, 4)        /* a header L(unbound) L(other): and open it */ \
    X(if_constant, 4)         /* a k L(unbound) L(other) */ \
    X(switch_on_key, 3)       /* a table L(unbound) */ \
    X(if_may_match, 3)        /* a key L: unbound, or with that key */ \
    X(if_may_unify, 3)        /* a b L: unless their keys differ */ \
    X(if_type, 3)             /* a types L */ \
    X(if_unbound, 2)          /* a L */ \
    X(if_unifies, 4)          /* a b L(they may) L(they cannot): one is unbound, or the other */ \
    X(if_smalls, 3)           /* a b L: both are small integers */ \
    X(if_identical, 3)        /* a b L */ \
    X(if_different, 3)        /* a b L */ \
    X(if_less, 3)             /* a b L: these evaluate their operands */ \
    X(if_at_most, 3) \
    X(if_greater, 3) \
    X(if_at_least, 3) \
    X(if_equal, 3) \
    X(if_unequal, 3) \
    X(if_less_k, 3)           /* a k L: k is a small integer */ \
    X(if_at_most_k, 3) \
    X(if_equal_k, 3) \
    X(if_unequal_k, 3) \
    X(if_greater_k, 3) \
    X(if_at_least_k, 3) \
    \
    X(evaluate, 2)            /* d a */ \
    X(add, 3)                 /* d a b */ \
    X(subtract, 3) \
    X(multiply, 3) \
    X(divide, 3)              /* as // does */ \
    X(modulo, 3) \
    X(add_k, 3)               /* d a k: k is a small integer */ \
    X(subtract_k, 3) \
    X(multiply_k, 3) \
    X(divide_k, 3) \
    X(modulo_k, 3) \
    X(divide_power, 3)        /* d a k: k is a power of two */ \
    X(modulo_power, 3) \
    X(apply_1, 3)             /* d a evaluator: any other evaluable functor */ \
    X(apply_2, 4)             /* d a b evaluator */ \
    \
    X(call_0, 3)              /* predicate frame-size a... site */ \
    X(call_1, 4) \
    X(call_2, 5) \
    X(call_3, 6) \
    X(call_4, 7) \
    X(call_5, 8) \
    X(call_6, 9) \
    X(call_7, 10) \
    X(call_8, 11) \
    X(call_many, 3) \
    X(execute_0, 1)           /* predicate a...: a last call */ \
    X(execute_1, 2) \
    X(execute_2, 3) \
    X(execute_3, 4) \
    X(execute_4, 5) \
    X(execute_5, 6) \
    X(execute_6, 7) \
    X(execute_7, 8) \
    X(execute_8, 9) \
    X(execute_many, 1) \
    X(enter, 1)               /* predicate: a last call whose arguments are in place */ \
    X(proceed, 0)             /* return */ \
    X(give, 1)                /* a: return it to the `receive` that follows the call */ \
    X(receive, 1)             /* d: never runs, since `give` does its work */ \
    X(jump, 1)                /* L */ \
    X(builtin, 1)             /* predicate a... */ \
    X(callback, 2)              /* step data */ \
    \
    X(fail, 0) \
    X(try, 2)                 /* L frame-size: push a choice point, which failure pops */ \
    X(pop_choice, 0)          /* cut the newest choice point */ \
    X(save_choice, 1)         /* d */ \
    X(save_older_choice, 1)   /* d: the one under the newest */ \
    X(cut, 1)                 /* a: back to a saved choice point */ \
    X(soft_cut, 1)            /* a: make that one choice point fail */ \
    \
    X(check_heap, 1)          /* cells */ \
    X(check_stack, 1)         /* frame-size */ \
    X(wake, 1)                /* site: run the goals that bindings have woken */ \
    X(count_fork, 0)          /* under --stats; otherwise a fork has no instruction */ \
    X(join, 1)                /* fork: go on to the goal's code, unless it was taken */

/* clang-format on */

typedef enum Opcode {
#define AS_OPCODE(name, operands) OP_##name,
    INSTRUCTIONS(AS_OPCODE)
#undef AS_OPCODE
    OPCODE_COUNT
} Opcode;

enum {
    LONGEST_SUPERINSTRUCTION = 8
};

/* The handler of the longest superinstruction that the opcodes begin with, or else of the first.
 * A superinstruction runs its parts where they stand, so a jump into its middle is still right. */
const void *handler_for(const Opcode *opcodes, size_t count);

static inline Code instruction(Opcode opcode)
{
    return (Code){.handler = handler_for(&opcode, 1)};
}

/* A Site, then one instruction written in C: the whole code of some predicates. */
typedef struct CallbackCode {
    Site site;
    Code code[4];
} CallbackCode;

/* Returns its entry. The site says that the first `live_count` slots are live. */
const Code *callback_code_init(CallbackCode *made, size_t live_count, Callback *callback,
                               void *data);
