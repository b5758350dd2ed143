#include "runtime/compiler/block.h"

#include "runtime/compiler/compiler.h"
#include "runtime/compiler/slots.h"

CodeBlock *block_new(Assembler *assembler, size_t value_count)
{
    CodeBlock *block = g_new(CodeBlock, 1);
    *block = (CodeBlock){
        .assembler = assembler,
        .arena = arena_new(),
        .items = g_array_new(false, false, sizeof(Item)),
        .arity = assembler_arity(assembler),
        .value_count = value_count,
    };
    return block;
}

CodeValue block_new_value(CodeBlock *block)
{
    return (CodeValue)block->value_count++;
}

void block_add(CodeBlock *block, ItemKind kind, Opcode opcode, const CodeOperand *operands,
               size_t count)
{
    const Item item = {kind, opcode, count,
                       arena_copy(block->arena, operands, count * sizeof(CodeOperand))};
    g_array_append_val(block->items, item);
}

void block_place(CodeBlock *block, Label label)
{
    block_add(block, ITEM_LABEL, OPCODE_COUNT, &LABEL(label), 1);
}

static const Site *complete_site(const CodeBlock *block, const SlotMap *slots, const SitePlan *plan)
{
    uint64_t *live = ARENA_ARRAY(code_arena(), uint64_t, set_words(slots->frame_size));
    for (size_t word = 0; word < set_words(block->value_count); word++) {
        for (uint64_t bits = plan->live_values[word]; bits; bits &= bits - 1)
            set_add(live, slots->of_value[word * 64 + (size_t)__builtin_ctzll(bits)]);
    }
    plan->site->live = live;
    plan->site->frame_size = slots->frame_size;
    return plan->site;
}

static Fork *complete_fork(const CodeBlock *block, const SlotMap *slots, const JoinPlan *plan)
{
    Fork *fork = plan->fork;
    for (size_t i = 0; i < fork->goal->functor->arity; i++) {
        ForkArgument *argument = &fork->arguments[i];
        argument->slot = slots->of_value[plan->arguments[i]];
        const bool is_needed_after = set_has(plan->resume.live_values, plan->arguments[i]);
        argument->is_answered |= is_needed_after;
        if (argument->role == FORK_OUTPUT && !is_needed_after)
            argument->role = FORK_UNUSED;
    }
    fork->resume[0].site = complete_site(block, slots, &plan->resume);
    fork->resume[1] = instruction(OP_jump);
    assembler_export(block->assembler, plan->end, &fork->resume[2].label);
    return fork;
}

static Code operand_word(const CodeBlock *block, const SlotMap *slots, const CodeOperand *operand)
{
    switch (operand->kind) {
    case OPERAND_USE:
    case OPERAND_DEFINITION:
        return (Code){.slot = slots->of_value[operand->value]};
    case OPERAND_FRAME_SIZE:
        return (Code){.count = slots->frame_size};
    case OPERAND_SITE:
        return (Code){.site = complete_site(block, slots, operand->site)};
    case OPERAND_JOIN:
        return (Code){.fork = complete_fork(block, slots, operand->join)};
    default:
        return operand->word;
    }
}

static bool are_arguments_in_place(const SlotMap *slots, const Item *last_call)
{
    for (size_t i = 1; i < last_call->operand_count; i++) {
        if (slots->of_value[last_call->operands[i].value] != i - 1)
            return false;
    }
    return true;
}

static void assemble_item(const CodeBlock *block, const SlotMap *slots, Item item)
{
    if (item.kind == ITEM_UNTAKEN_JUMP && item.operands[0].kind == OPERAND_JOIN)
        complete_fork(block, slots, item.operands[0].join);
    if (item.kind == ITEM_REMOVED || item.kind == ITEM_UNTAKEN_JUMP)
        return;
    if (item.kind == ITEM_LABEL) {
        assembler_place(block->assembler, item.operands[0].label);
        return;
    }
    if (item.kind == ITEM_LAST_CALL_IN_OWN_FRAME && are_arguments_in_place(slots, &item)) {
        item.opcode = OP_enter;
        item.operand_count = 1;
    }
    if (item.kind != ITEM_DATA)
        assembler_opcode(block->assembler, item.opcode);
    for (const CodeOperand *operand = item.operands; operand < item.operands + item.operand_count;
         operand++) {
        if (operand->kind == OPERAND_LABEL)
            assembler_label(block->assembler, operand->label);
        else
            assembler_operand(block->assembler, operand->kind, operand_word(block, slots, operand));
    }
}

void block_finish(CodeBlock *block)
{
    const SlotMap slots = assign_slots(block);
    assembler_need_frame(block->assembler, slots.frame_size);
    for (size_t i = 0; i < block->items->len; i++)
        assemble_item(block, &slots, *block_item(block, i));
    g_array_unref(block->items);
    arena_free(block->arena);
    g_free(block);
}
