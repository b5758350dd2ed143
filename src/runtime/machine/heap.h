/* A machine's heap. Allocation is a bump of heap.top; moving on to a new chunk needs no knowledge
 * of what is live, so it can happen anywhere. Collection waits for the next call. */
#pragma once

#include "runtime/machine/machine.h"

void heap_open(Machine *machine);
void heap_close(Machine *machine);

void heap_grow(Machine *machine, size_t cells);

static inline void heap_reserve(Machine *machine, size_t cells)
{
    if (UNLIKELY(machine->heap.top + cells > machine->heap.end))
        heap_grow(machine, cells);
}

static inline Cell *heap_allocate(Machine *machine, size_t cells)
{
    heap_reserve(machine, cells);
    Cell *start = machine->heap.top;
    machine->heap.top += cells;
    return start;
}

/* Makes `top` the top, and gives up the chunks after its own. */
void heap_shrink_to(Machine *machine, Cell *top);

/* Moves all of the donor's chunks to the end of the machine's. */
void heap_adopt(Machine *machine, Machine *donor);

static inline Chunk *heap_chunk(const Heap *heap, size_t index)
{
    return g_ptr_array_index(heap->chunks, index);
}

/* False of another machine's cell, and of a constant in compiled code. */
static inline bool heap_owns(const Machine *machine, const Cell *cell)
{
    const Chunk *chunk = chunk_of(cell);
    return chunk && chunk->serial >= machine->heap.born;
}
