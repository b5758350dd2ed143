#include "runtime/compiler/slots.h"

#include "runtime/machine/predicate.h"

#define NO_SLOT UINT_MAX

typedef struct Liveness {
    CodeBlock *block;
    size_t words;
    uint64_t *live;       /* at the place that the backward pass has reached */
    uint64_t *kept;       /* live at some Site */
    GHashTable *at_label; /* from the block's own labels to what is live there */
    size_t *last_item;    /* for each value, the last that mentions it, counted from 1 */
    unsigned *preferred;  /* for each value, a slot or NO_SLOT */
} Liveness;

static void add_all(const Liveness *liveness, uint64_t *set, const uint64_t *more)
{
    for (size_t i = 0; i < liveness->words; i++)
        set[i] |= more[i];
}

static uint64_t *copy_set(const Liveness *liveness, const uint64_t *set)
{
    return arena_copy(liveness->block->arena, set, liveness->words * sizeof(uint64_t));
}

static void mention(const Liveness *liveness, CodeValue value, size_t position)
{
    liveness->last_item[value] = MAX(liveness->last_item[value], position);
}

static void use(const Liveness *liveness, CodeValue value, size_t position)
{
    set_add(liveness->live, value);
    mention(liveness, value, position);
}

static void capture_site(const Liveness *liveness, SitePlan *plan, const uint64_t *live)
{
    plan->live_values = copy_set(liveness, live);
    add_all(liveness, liveness->kept, live);
}

static void follow_label(const Liveness *liveness, const Item *item, Label label, size_t position)
{
    const uint64_t *there = g_hash_table_lookup(liveness->at_label, GUINT_TO_POINTER(label));
    if (there) {
        add_all(liveness, liveness->live, there);
    } else if (label != FAILURE) {
        for (CodeValue argument = 0; argument < liveness->block->arity; argument++)
            use(liveness, argument, position);
        liveness->block->keeps_arguments |= item->opcode == OP_try;
    }
}

/* A taken goal skips the code in line: its inputs are read instead, and its outputs written. */
static void follow_join(const Liveness *liveness, JoinPlan *plan, size_t position)
{
    const uint64_t *after = g_hash_table_lookup(liveness->at_label, GUINT_TO_POINTER(plan->end));
    capture_site(liveness, &plan->resume, after);
    add_all(liveness, liveness->live, after);
    for (size_t i = 0; i < plan->fork->goal->functor->arity; i++) {
        if (plan->fork->arguments[i].role == FORK_INPUT) {
            use(liveness, plan->arguments[i], position);
            set_add(liveness->kept, plan->arguments[i]); /* a search may run its work again */
        } else {
            set_remove(liveness->live, plan->arguments[i]);
        }
    }
}

/* `fail` is taken to go on, so that no code is unreachable and every fork keeps its join. */
static bool never_goes_on(const Item *item)
{
    const Opcode opcode = item->opcode;
    return is_last_call(opcode) || opcode == OP_enter || opcode == OP_proceed ||
           opcode == OP_give || opcode == OP_jump;
}

static bool is_needless(const Liveness *liveness, const Item *item)
{
    const Opcode opcode = item->opcode;
    const bool only_defines = opcode == OP_move || opcode == OP_set_constant ||
                              opcode == OP_new_variable || opcode == OP_save_choice ||
                              opcode == OP_save_older_choice;
    return only_defines && !set_has(liveness->live, item->operands[0].value);
}

static void pass_operand(const Liveness *liveness, const Item *item, size_t index, size_t position)
{
    const CodeOperand *operand = &item->operands[index];
    if (operand->kind == OPERAND_USE) {
        use(liveness, operand->value, position);
        if (item->kind == ITEM_LAST_CALL_IN_OWN_FRAME && index <= liveness->block->arity)
            liveness->preferred[operand->value] = (unsigned)index - 1;
    } else if (operand->kind == OPERAND_LABEL) {
        follow_label(liveness, item, operand->label, position);
    } else if (operand->kind == OPERAND_JOIN) {
        follow_join(liveness, operand->join, position);
    }
}

static void pass_backwards(const Liveness *liveness, Item *item, size_t position)
{
    if (item->kind == ITEM_LABEL) {
        g_hash_table_insert(liveness->at_label, GUINT_TO_POINTER(item->operands[0].label),
                            copy_set(liveness, liveness->live));
        return;
    }
    if (is_needless(liveness, item)) {
        item->kind = ITEM_REMOVED;
        return;
    }
    if (never_goes_on(item))
        memset(liveness->live, 0, liveness->words * sizeof(uint64_t));
    for (size_t i = 0; i < item->operand_count; i++) {
        const CodeOperand *operand = &item->operands[i];
        if (operand->kind == OPERAND_SITE) {
            capture_site(liveness, operand->site, liveness->live);
        } else if (operand->kind == OPERAND_DEFINITION) {
            set_remove(liveness->live, operand->value);
            mention(liveness, operand->value, position);
        }
    }
    for (size_t i = 0; i < item->operand_count; i++)
        pass_operand(liveness, item, i, position);
}

typedef struct Allocator {
    const Liveness *liveness;
    SlotMap slots;
    size_t *argument_free_at; /* for each argument's slot, the item after which it is free */
    GArray *free_slots;       /* of the others */
    uint64_t *released;       /* values */
} Allocator;

static size_t end_of_life(const Liveness *liveness, CodeValue value)
{
    const bool is_kept_argument =
        value < liveness->block->arity && liveness->block->keeps_arguments;
    return is_kept_argument || set_has(liveness->kept, value) ? SIZE_MAX
                                                              : liveness->last_item[value];
}

static unsigned take_slot(Allocator *allocator, CodeValue value, size_t position)
{
    const unsigned preferred = allocator->liveness->preferred[value];
    if (preferred != NO_SLOT && allocator->argument_free_at[preferred] <= position) {
        allocator->argument_free_at[preferred] = end_of_life(allocator->liveness, value);
        return preferred;
    }
    GArray *free_slots = allocator->free_slots;
    if (free_slots->len == 0)
        return (unsigned)allocator->slots.frame_size++;
    const unsigned slot = g_array_index(free_slots, unsigned, free_slots->len - 1);
    g_array_set_size(free_slots, free_slots->len - 1);
    return slot;
}

static void release_if_dead(const Allocator *allocator, CodeValue value, size_t position)
{
    const unsigned slot = allocator->slots.of_value[value];
    if (end_of_life(allocator->liveness, value) > position || slot == NO_SLOT ||
        slot < allocator->liveness->block->arity || set_has(allocator->released, value))
        return;
    set_add(allocator->released, value);
    g_array_append_val(allocator->free_slots, slot);
}

/* An instruction reads before it writes, so its result may take the slot of an operand. */
static void pass_forwards(Allocator *allocator, const Item *item, size_t position)
{
    if (item->kind == ITEM_REMOVED)
        return;
    for (size_t i = 0; i < item->operand_count; i++) {
        if (item->operands[i].kind == OPERAND_USE)
            release_if_dead(allocator, item->operands[i].value, position);
    }
    if (item->operand_count > 0 && item->operands[0].kind == OPERAND_DEFINITION) {
        const CodeValue value = item->operands[0].value;
        if (allocator->slots.of_value[value] == NO_SLOT)
            allocator->slots.of_value[value] = take_slot(allocator, value, position);
        release_if_dead(allocator, value, position);
    }
}

static unsigned *no_slots(const CodeBlock *block)
{
    unsigned *slots = ARENA_ARRAY(block->arena, unsigned, block->value_count);
    for (size_t i = 0; i < block->value_count; i++)
        slots[i] = NO_SLOT;
    return slots;
}

static SlotMap allocate(const Liveness *liveness)
{
    const CodeBlock *block = liveness->block;
    g_autoptr(GArray) free_slots = g_array_new(false, false, sizeof(unsigned));
    Allocator allocator = {
        .liveness = liveness,
        .slots = {no_slots(block), block->arity},
        .argument_free_at = ARENA_ARRAY(block->arena, size_t, block->arity),
        .free_slots = free_slots,
        .released = ARENA_ARRAY(block->arena, uint64_t, liveness->words),
    };
    for (CodeValue argument = 0; argument < block->arity; argument++) {
        allocator.slots.of_value[argument] = argument;
        allocator.argument_free_at[argument] = end_of_life(liveness, argument);
    }
    for (size_t i = 0; i < block->items->len; i++)
        pass_forwards(&allocator, block_item(block, i), i + 1);
    return allocator.slots;
}

SlotMap assign_slots(CodeBlock *block)
{
    const size_t words = set_words(block->value_count);
    g_autoptr(GHashTable) at_label = g_hash_table_new(NULL, NULL);
    const Liveness liveness = {
        .block = block,
        .words = words,
        .live = ARENA_ARRAY(block->arena, uint64_t, words),
        .kept = ARENA_ARRAY(block->arena, uint64_t, words),
        .at_label = at_label,
        .last_item = ARENA_ARRAY(block->arena, size_t, block->value_count),
        .preferred = no_slots(block),
    };
    for (size_t i = block->items->len; i-- > 0;)
        pass_backwards(&liveness, block_item(block, i), i + 1);
    return allocate(&liveness);
}
