/* The instructions of one clause, before its values have slots.
 *
 * Jumps go only forwards. The first values are the predicate's arguments, which are in their own
 * slots; a jump to a label outside the block leads to another clause, and so needs them all. */
#pragma once

#include "runtime/compiler/assembler.h"

typedef unsigned CodeValue;

/* A Site that waits for its live slots. */
typedef struct SitePlan {
    Site *site;
    uint64_t *live_values;
} SitePlan;

/* What a join's fork needs to know of slots. */
typedef struct JoinPlan {
    Fork *fork;
    CodeValue *arguments; /* one for each of the fork's */
    Label end;            /* of the goal's code in line, where a taken goal goes on */
    SitePlan resume;
} JoinPlan;

typedef struct CodeOperand {
    OperandKind kind;
    union {
        CodeValue value;
        Code word;
        Label label;
        SitePlan *site;
        JoinPlan *join;
    };
} CodeOperand;

#define USE(v) ((CodeOperand){OPERAND_USE, .value = (v)})
#define DEFINE(v) ((CodeOperand){OPERAND_DEFINITION, .value = (v)})
#define CONSTANT(k) ((CodeOperand){OPERAND_CONSTANT, .word.cell = (k)})
#define COUNT(n) ((CodeOperand){OPERAND_COUNT, .word.count = (n)})
#define TYPES(set) ((CodeOperand){OPERAND_TYPES, .word.count = (set)})
#define PREDICATE(p) ((CodeOperand){OPERAND_PREDICATE, .word.predicate = (p)})
#define EVALUATOR(e) ((CodeOperand){OPERAND_EVALUATOR, .word.evaluator = (e)})
#define LABEL(l) ((CodeOperand){OPERAND_LABEL, .label = (l)})
#define FRAME_SIZE ((CodeOperand){.kind = OPERAND_FRAME_SIZE})
#define SITE(plan) ((CodeOperand){OPERAND_SITE, .site = (plan)})

typedef enum ItemKind {
    ITEM_INSTRUCTION,
    ITEM_LAST_CALL_IN_OWN_FRAME, /* no choice point protects the frame */
    ITEM_LABEL,                  /* its operand is the label */
    ITEM_DATA,                   /* operands with no opcode, which nothing runs into */
    ITEM_UNTAKEN_JUMP,           /* no code, but what its label needs stays alive */
    ITEM_REMOVED,
} ItemKind;

typedef struct Item {
    ItemKind kind;
    Opcode opcode;
    size_t operand_count;
    CodeOperand *operands;
} Item;

typedef struct CodeBlock {
    Assembler *assembler;
    Arena *arena; /* freed with the block */
    GArray *items;
    size_t arity;
    size_t value_count;
    bool keeps_arguments; /* their slots may not be reused */
} CodeBlock;

/* The values after the arguments, up to `value_count`, are the caller's to use. */
CodeBlock *block_new(Assembler *assembler, size_t value_count);
CodeValue block_new_value(CodeBlock *block);

void block_add(CodeBlock *block, ItemKind kind, Opcode opcode, const CodeOperand *operands,
               size_t count);
void block_place(CodeBlock *block, Label label);

#define EMIT(block, name, ...)                                                    \
    block_add((block), ITEM_INSTRUCTION, OP_##name, (CodeOperand[]){__VA_ARGS__}, \
              sizeof((CodeOperand[]){__VA_ARGS__}) / sizeof(CodeOperand))

/* Hands the code to the assembler, and frees the block. */
void block_finish(CodeBlock *block);

static inline Item *block_item(const CodeBlock *block, size_t index)
{
    return &g_array_index(block->items, Item, index);
}

static inline bool is_last_call(Opcode opcode)
{
    return opcode >= OP_execute_0 && opcode <= OP_execute_many;
}
