/* The state that the instruction loop keeps in processor registers.
 *
 * Every step is inlined into the loop, and the address of this struct goes to no other function, so
 * the C compiler dissolves it. Code outside the loop sees the machine's copies. */
#pragma once

#include "runtime/machine/instructions.h"
#include "runtime/machine/trail.h"

typedef struct Registers {
    const Code *pc;
    Cell *frame;
    Cell *heap_top;
    const Cell *next_argument; /* of the term being read; NULL while one is being written */
    Machine *machine;
} Registers;

/* The operands of the current instruction, counted from 1. */
#define OPERAND(n) (r->pc[n])
#define SLOT(n) (r->frame[OPERAND(n).slot])

#define DEFINE_STEP(name) ALWAYS_INLINE StepResult step_##name(Registers *r G_GNUC_UNUSED)

ALWAYS_INLINE void save_registers(const Registers *r)
{
    r->machine->pc = r->pc;
    r->machine->frame = r->frame;
    r->machine->heap.top = r->heap_top;
}

ALWAYS_INLINE void load_registers(Registers *r)
{
    r->pc = r->machine->pc;
    r->frame = r->machine->frame;
    r->heap_top = r->machine->heap.top;
}

ALWAYS_INLINE StepResult jump_to(Registers *r, const Code *label)
{
    r->pc = label;
    return STEP_JUMP;
}

ALWAYS_INLINE StepResult next_if(Registers *r, bool holds, const Code *otherwise)
{
    return holds ? STEP_NEXT : jump_to(r, otherwise);
}

ALWAYS_INLINE StepResult next_or_fail(bool succeeded)
{
    return LIKELY(succeeded) ? STEP_NEXT : STEP_FAIL;
}
