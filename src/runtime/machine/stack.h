/* The stack of frames and choice points. It grows upwards; a new item goes above both the current
 * frame and the newest choice point. */
#pragma once

#include "runtime/machine/machine.h"

enum {
    HEADER_CELLS = sizeof(FrameHeader) / sizeof(Cell)
};

ALWAYS_INLINE size_t bytes_between(const void *low, const void *high)
{
    return (uintptr_t)high - (uintptr_t)low;
}

ALWAYS_INLINE FrameHeader *header_of(Cell *frame)
{
    return (FrameHeader *)frame - 1;
}

ALWAYS_INLINE Cell *parent_frame(Cell *frame)
{
    return (Cell *)((char *)frame - header_of(frame)->parent);
}

/* The oldest choice point is its own predecessor. */
ALWAYS_INLINE Choice *previous_choice(Choice *choice)
{
    return (Choice *)((char *)choice - choice->previous);
}

ALWAYS_INLINE Cell *choice_frame(Choice *choice)
{
    return (Cell *)((char *)choice - choice->frame);
}

/* A slot holds a choice point as its distance from the frame, which looks like an integer. */
ALWAYS_INLINE Cell choice_to_slot(const Cell *frame, const Choice *choice)
{
    return (Cell)choice - (Cell)frame + TAG_INTEGER;
}

ALWAYS_INLINE Choice *choice_from_slot(const Cell *frame, Cell saved)
{
    return (Choice *)((Cell)frame + saved - TAG_INTEGER);
}

/* Offsets stay right when the stack moves. */
ALWAYS_INLINE size_t stack_offset(const Machine *machine, const void *item)
{
    return bytes_between(machine->stack, item);
}

ALWAYS_INLINE void *stack_item(const Machine *machine, size_t offset)
{
    return (char *)machine->stack + offset;
}

ALWAYS_INLINE Cell *stack_top(const Machine *machine, Cell *frame, size_t frame_size)
{
    Cell *above_choice = (Cell *)(machine->choice + 1);
    return MAX(frame + frame_size, above_choice);
}

ALWAYS_INLINE Cell *push_frame(const Machine *machine, Cell *caller, size_t caller_size,
                               const Code *continuation)
{
    Cell *frame = stack_top(machine, caller, caller_size) + HEADER_CELLS;
    *header_of(frame) = (FrameHeader){bytes_between(caller, frame), continuation};
    return frame;
}

/* The frame for a last call: the caller's own, unless a choice point still needs that. */
ALWAYS_INLINE Cell *replace_frame(const Machine *machine, Cell *frame)
{
    if (LIKELY((Cell *)machine->choice < frame))
        return frame;
    return push_frame(machine, parent_frame(frame), 0, header_of(frame)->continuation);
}

ALWAYS_INLINE void push_choice(Machine *machine, Choice *place, const Cell *frame,
                               const Code *alternative, Cell *heap_top)
{
    *place = (Choice){
        .previous = bytes_between(machine->choice, place),
        .frame = bytes_between(frame, place),
        .alternative = alternative,
        .heap_top = heap_top,
        .trail_top = machine->trail.top,
    };
    machine->choice = place;
    machine->heap.boundary = heap_top;
}

void stack_open(Machine *machine, size_t cells);
void stack_close(Machine *machine);

/* Makes room for so many cells and a margin above the current frame and the newest choice point.
 * This may move the stack. Returns false, with a resource error raised, at the stack limit. */
bool stack_reserve(Machine *machine, size_t cells);
size_t stack_bytes_used(const Machine *machine);

/* For instructions written in C: a return, and a last call. The arguments are not on the stack. */
StepResult stack_return(Machine *machine);
StepResult stack_last_call(Machine *machine, const Code *entry, const Cell *arguments,
                           size_t count);

/* Copies the donor's frames and choice points on to the machine's stack, as if its goal had been
 * called from the current frame with this continuation. Do it before the trail is adopted. */
bool stack_adopt(Machine *machine, const Machine *donor, const Code *continuation);
