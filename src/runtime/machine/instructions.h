/* The instruction set, listed once. Each has one definition, step_NAME in steps_*.h.
 *
 * This is a WAM whose only registers are the slots of the current frame: a call writes its
 * arguments into the first slots of a new one. A test goes on if it holds, and to its label if not.
 *
 * An instruction's length, the assembler's check of what the compiler emits, and --dump=code all
 * come from the kinds of its operands, which are given here as a letter each. */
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

typedef enum OperandKind {
    OPERAND_USE = 'a',        /* a slot that is read */
    OPERAND_DEFINITION = 'd', /* a slot that is written */
    OPERAND_ARGUMENTS = '*',  /* a slot that is read for each argument of the predicate */
    OPERAND_CONSTANT = 'k',   /* a cell: an atomic term, a structure's header, or an index key */
    OPERAND_COUNT = 'n',
    OPERAND_FRAME_SIZE = 'f',
    OPERAND_TYPES = 't',
    OPERAND_LABEL = 'L',
    OPERAND_TABLE = 'T',
    OPERAND_PREDICATE = 'p',
    OPERAND_EVALUATOR = 'e',
    OPERAND_SITE = 's', /* for the code that follows */
    OPERAND_JOIN = 'j', /* the Fork that is joined */
    OPERAND_CALLBACK = 'c',
    OPERAND_DATA = 'x',
} OperandKind;

/* clang-format off */

/* X(name, the kinds of its operands) */
#define INSTRUCTIONS(X) \
    X(move, "da") \
    X(set_constant, "dk") \
    X(new_variable, "d") \
    X(unify, "aa") \
    X(get_constant, "ak")         /* unify with a constant that is one cell */ \
    X(get_list, "a")              /* read its arguments, or bind it and write them */ \
    X(get_structure, "ak") \
    X(unify_variable, "d")        /* the next argument, read or written */ \
    X(unify_value, "a") \
    X(unify_constant, "k") \
    X(open, "a")                  /* read the arguments of what is known to be compound */ \
    X(read_variable, "d") \
    X(put_list, "d")              /* write the arguments of a new term */ \
    X(put_structure, "dk") \
    X(write_variable, "d") \
    X(write_value, "a") \
    X(write_constant, "k") \
    X(assign, "aa")               /* bind the first, which points straight at an unbound cell */ \
    X(assign_constant, "ak") \
    X(assign_list, "a")           /* and write its arguments */ \
    X(assign_structure, "ak") \
    \
    X(if_list, "aLL")             /* and open it; the labels are for unbound, and for other */ \
    X(if_structure, "akLL")       /* the same */ \
    X(if_constant, "akLL")        /* with the same labels */ \
    X(switch_on_key, "aTL")       /* the label is for unbound */ \
    X(if_may_match, "akL")        /* unbound, or with that key */ \
    X(if_may_unify, "aaL")        /* unless their keys differ */ \
    X(if_type, "atL") \
    X(if_unbound, "aL") \
    X(if_unifies, "aaLL")         /* one is unbound; labels: they may, they cannot */ \
    X(if_smalls, "aaL")           /* both are small integers */ \
    X(if_identical, "aaL") \
    X(if_different, "aaL") \
    X(if_less, "aaL")             /* these evaluate their operands */ \
    X(if_at_most, "aaL") \
    X(if_greater, "aaL") \
    X(if_at_least, "aaL") \
    X(if_equal, "aaL") \
    X(if_unequal, "aaL") \
    X(if_less_k, "akL")           /* k is a small integer */ \
    X(if_at_most_k, "akL") \
    X(if_equal_k, "akL") \
    X(if_unequal_k, "akL") \
    X(if_greater_k, "akL") \
    X(if_at_least_k, "akL") \
    \
    X(evaluate, "da") \
    X(add, "daa") \
    X(subtract, "daa") \
    X(multiply, "daa") \
    X(divide, "daa")              /* as // does */ \
    X(modulo, "daa") \
    X(add_k, "dak")               /* k is a small integer */ \
    X(subtract_k, "dak") \
    X(multiply_k, "dak") \
    X(divide_k, "dak") \
    X(modulo_k, "dak") \
    X(divide_power, "dak")        /* k is a power of two */ \
    X(modulo_power, "dak") \
    X(apply_1, "dae")             /* any other evaluable functor */ \
    X(apply_2, "daae") \
    \
    X(call_0, "pfs") \
    X(call_1, "pfas") \
    X(call_2, "pfaas") \
    X(call_3, "pfaaas") \
    X(call_4, "pfaaaas") \
    X(call_5, "pfaaaaas") \
    X(call_6, "pfaaaaaas") \
    X(call_7, "pfaaaaaaas") \
    X(call_8, "pfaaaaaaaas") \
    X(call_many, "pf*s") \
    X(execute_0, "p")             /* a last call */ \
    X(execute_1, "pa") \
    X(execute_2, "paa") \
    X(execute_3, "paaa") \
    X(execute_4, "paaaa") \
    X(execute_5, "paaaaa") \
    X(execute_6, "paaaaaa") \
    X(execute_7, "paaaaaaa") \
    X(execute_8, "paaaaaaaa") \
    X(execute_many, "p*") \
    X(enter, "p")                 /* a last call whose arguments are in place */ \
    X(proceed, "")                /* return */ \
    X(give, "a")                  /* return it to the `receive` that follows the call */ \
    X(receive, "d")               /* never runs, since `give` does its work */ \
    X(jump, "L") \
    X(builtin, "p*") \
    X(callback, "cx") \
    \
    X(fail, "") \
    X(try, "Lf")                  /* push a choice point, which failure pops */ \
    X(pop_choice, "")             /* cut the newest choice point */ \
    X(save_choice, "d") \
    X(save_older_choice, "d")     /* the one under the newest */ \
    X(cut, "a")                   /* back to a saved choice point */ \
    X(soft_cut, "a")              /* make that one choice point fail */ \
    \
    X(check_heap, "n") \
    X(check_stack, "f") \
    X(wake, "s")                  /* run the goals that bindings have woken */ \
    X(count_fork, "")             /* under --stats; otherwise a fork has no instruction */ \
    X(join, "j")                  /* go on to the goal's code, unless it was taken */

/* clang-format on */

typedef enum Opcode {
#define AS_OPCODE(name, operands) OP_##name,
    INSTRUCTIONS(AS_OPCODE)
#undef AS_OPCODE
    OPCODE_COUNT
} Opcode;

const char *opcode_name(Opcode opcode);

/* The kind of the operand at `index`, from 0, of the instruction at `code`; 0 past its last. Only
 * the operands before that one need to be there. */
OperandKind operand_kind(Opcode opcode, const Code *code, size_t index);

enum {
    LONGEST_SUPERINSTRUCTION = 8
};

/* The handler of the longest superinstruction that the opcodes begin with, or else of the first.
 * A superinstruction runs its parts where they stand, so a jump into its middle is still right. */
const void *handler_for(const Opcode *opcodes, size_t count);
/* How many of the opcodes that handler runs. */
size_t handler_reach(const Opcode *opcodes, size_t count);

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
