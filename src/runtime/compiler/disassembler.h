/* Prints compiled code, for --dump=code. For `last([X], X). last([_|T], X) :- last(T, X).`:
 *
 *     last/2:
 *             site frame 4, live s0 s1
 *           / if_list s0, L2, L3
 *           | read_variable ->s2
 *           \ read_variable ->s3
 *             ...
 *
 * s0 is a slot of the frame, and an arrow marks one that is written. The instructions that a
 * bracket joins are one superinstruction. Operands are printed by their kinds in instructions.h. */
#pragma once

#include "runtime/machine/predicate.h"

typedef struct Assembly {
    const Code *code;
    size_t length;   /* in words */
    GArray *opcodes; /* of Opcode, in order */
} Assembly;

/* Call before anything is compiled. Without it, disassembler_note keeps nothing. */
void disassembler_start(void);
void disassembler_note(const RuntimePredicate *predicate, Assembly assembly);

/* Appends the code of the static predicate with that functor, the program's or else the library's;
 * with NULL, of all the program's. It compiles those that never ran. After each come its variants
 * and parts, as far as the run compiled them. Returns false if the functor has no such predicate.
 */
bool disassemble(GString *out, const Functor *only);
