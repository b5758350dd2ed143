/* Binding, and its undoing.
 *
 * A binding is trailed unless its variable is in the newest part of the current chunk. So the trail
 * also lists every pointer from an older chunk, or from another machine's heap, into a newer one:
 * the collector relies on that. */
#pragma once

#include "runtime/machine/machine.h"

void trail_push_slowly(Machine *machine, Cell *variable);

ALWAYS_INLINE bool is_newest(const Machine *machine, const Cell *heap_top, const Cell *cell)
{
    const uintptr_t boundary = (uintptr_t)machine->heap.boundary;
    return (uintptr_t)cell - boundary < (uintptr_t)heap_top - boundary;
}

ALWAYS_INLINE void bind_below(Machine *machine, const Cell *heap_top, Cell variable, Cell value)
{
    Cell *cell = (Cell *)variable;
    *cell = value;
    if (LIKELY(is_newest(machine, heap_top, cell)))
        return;
    if (LIKELY(machine->trail.top < machine->trail.limit))
        machine->trail.entries[machine->trail.top++] = variable;
    else
        trail_push_slowly(machine, cell);
}

ALWAYS_INLINE void bind_variable(Machine *machine, Cell variable, Cell value)
{
    bind_below(machine, machine->heap.top, variable, value);
}

/* Overwrites a cell of the heap that is not a variable, until backtracking. */
void assign(Machine *machine, Cell *cell, Cell value);

ALWAYS_INLINE void trail_undo(Trail *trail, size_t mark)
{
    size_t top = trail->top;
    while (top > mark) {
        const Cell entry = trail->entries[--top];
        if (UNLIKELY(entry & TRAIL_ASSIGNMENT))
            *pointer_of(entry) = trail->entries[--top];
        else
            *(Cell *)entry = entry;
    }
    trail->top = top;
}

/* Keeps only the bindings of other machines' variables. For a goal that left no choice point. */
void trail_keep_foreign(Machine *machine);
/* Moves the donor's entries to the end of the machine's. */
void trail_adopt(Machine *machine, Machine *donor);
void trail_close(Machine *machine);
