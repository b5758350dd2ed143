/* Lays out the code of one predicate. */
#pragma once

#include "runtime/machine/instructions.h"

typedef unsigned Label;
typedef struct Assembler Assembler;

/* Leads to an instruction that fails. */
enum {
    FAILURE = 0
};

Assembler *assembler_new(size_t arity);
size_t assembler_arity(const Assembler *assembler);

Label assembler_new_label(Assembler *assembler);
void assembler_place(Assembler *assembler, Label label);
/* Places a label that a choice point may also resume at, with the arguments live. */
void assembler_place_alternative(Assembler *assembler, Label label, SiteRole role);

/* An opcode must be followed by the operands that instructions.h lists for it; that is asserted.
 * A site may also stand between two instructions. */
void assembler_opcode(Assembler *assembler, Opcode opcode);
void assembler_operand(Assembler *assembler, OperandKind kind, Code word);
void assembler_label(Assembler *assembler, Label label);

/* The label's address is stored there once it is known. */
void assembler_export(Assembler *assembler, Label label, const Code **place);
void assembler_need_frame(Assembler *assembler, size_t frame_size);

/* Frees the assembler, and returns the entry of the code, which is that predicate's. */
const Code *assembler_finish(Assembler *assembler, const RuntimePredicate *predicate);
