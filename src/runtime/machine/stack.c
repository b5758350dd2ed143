#include "runtime/machine/stack.h"

#include "runtime/machine/instructions.h"

enum {
    FIRST_CELLS = 4096,
    KEPT_CELLS = 1 << 17,
    /* Past the limit: a frame, a choice point, and the frame that a call writes before it checks.
     */
    MARGIN_CELLS = 2 * FRAME_MARGIN,
};

static size_t capacity(const Machine *machine)
{
    return machine->stack ? (size_t)(machine->stack_limit - machine->stack) : 0;
}

static bool resize(Machine *machine, size_t cells)
{
    const size_t frame = stack_offset(machine, machine->frame);
    const size_t choice = stack_offset(machine, machine->choice);
    const size_t guard = stack_offset(machine, machine->guard);
    const size_t cut_mark = stack_offset(machine, machine->cut_mark);
    const size_t taken_frame = stack_offset(machine, machine->taken_frame);
    Cell *moved = g_try_renew(Cell, machine->stack, cells + MARGIN_CELLS);
    if (!moved)
        return false;
    machine->stack = moved;
    machine->stack_limit = moved + cells;
    machine->frame = stack_item(machine, frame);
    machine->choice = stack_item(machine, choice);
    machine->guard = stack_item(machine, guard);
    machine->cut_mark = stack_item(machine, cut_mark);
    machine->taken_frame = stack_item(machine, taken_frame);
    return true;
}

void stack_open(Machine *machine, size_t cells)
{
    cells += FIRST_CELLS;
    if (capacity(machine) < cells) {
        g_free(machine->stack);
        machine->stack = g_new(Cell, cells + MARGIN_CELLS);
        machine->stack_limit = machine->stack + cells;
    }
    machine->cut_mark = stack_item(machine, 0);
    machine->taken_frame = stack_item(machine, 0);
}

void stack_close(Machine *machine)
{
    if (capacity(machine) > KEPT_CELLS)
        g_clear_pointer(&machine->stack, g_free);
}

size_t stack_bytes_used(const Machine *machine)
{
    return stack_offset(machine, stack_top(machine, machine->frame, 0));
}

bool stack_reserve(Machine *machine, size_t cells)
{
    const size_t needed = stack_bytes_used(machine) / sizeof(Cell) + cells + HEADER_CELLS;
    if (needed <= capacity(machine))
        return true;
    const size_t live_bytes = MIN(machine->heap.live_units * UNIT_BYTES, machine_memory_limit);
    const size_t most = (machine_memory_limit - live_bytes) / sizeof(Cell);
    if (needed > most || !resize(machine, MIN(2 * needed, most)))
        return raise_resource_error(machine, "stack_overflow");
    return true;
}

StepResult stack_return(Machine *machine)
{
    machine->pc = header_of(machine->frame)->continuation;
    machine->frame = parent_frame(machine->frame);
    return STEP_JUMP;
}

StepResult stack_last_call(Machine *machine, const Code *entry, const Cell *arguments, size_t count)
{
    if (!stack_reserve(machine, count))
        return STEP_FAIL;
    machine->frame = replace_frame(machine, machine->frame);
    for (size_t i = 0; i < count; i++)
        machine->frame[i] = arguments[i];
    machine->pc = entry;
    return STEP_ENTER;
}

bool stack_adopt(Machine *machine, const Machine *donor, const Code *continuation)
{
    const size_t frame_size = site_of(continuation)->frame_size;
    const size_t bytes = stack_offset(donor, donor->choice + 1);
    if (!stack_reserve(machine, frame_size + bytes / sizeof(Cell)))
        return false;
    Cell *base = stack_top(machine, machine->frame, frame_size);
    memcpy(base, donor->stack, bytes);
    push_frame(machine, machine->frame, frame_size, continuation);

    Choice *newest = (Choice *)((char *)base + stack_offset(donor, donor->choice));
    Choice *choice = newest;
    for (;; choice = previous_choice(choice)) {
        choice->trail_top += machine->trail.top;
        if (!choice->previous)
            break;
    }
    choice->previous = bytes_between(machine->choice, choice);
    machine->choice = newest;
    return true;
}
