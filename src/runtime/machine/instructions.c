#include "runtime/machine/instructions.h"

#include "runtime/machine/predicate.h"

static const struct {
    const char *name;
    const char *operands;
} instructions[] = {
#define AS_ROW(name, operands) {#name, operands},
    INSTRUCTIONS(AS_ROW)
#undef AS_ROW
};

const char *opcode_name(Opcode opcode)
{
    return instructions[opcode].name;
}

OperandKind operand_kind(Opcode opcode, const Code *code, size_t index)
{
    const char *kinds = instructions[opcode].operands;
    const char *arguments = strchr(kinds, OPERAND_ARGUMENTS);
    if (!arguments || kinds + index < arguments)
        return (OperandKind)kinds[index];
    const size_t end = (size_t)(arguments - kinds) + code[1].predicate->functor->arity;
    return index < end ? OPERAND_USE : (OperandKind)arguments[1 + index - end];
}
