/* The memory behind all heaps: one reserved range of addresses, lent out in chunks.
 *
 * A heap is a list of chunks, so what a taken goal built changes owner without being copied.
 * Any thread may call these functions. A chunk's fields are written only by the heap that has it.
 */
#pragma once

#include "runtime/machine/cell.h"

enum {
    UNIT_SHIFT = 18,
    UNIT_BYTES = 1 << UNIT_SHIFT,
    /* Compiled code checks for room only now and then, and may run this far past `end`. */
    CHUNK_SLACK = 1024,
};

typedef struct Chunk {
    Cell *start;
    Cell *end;
    size_t units;             /* more than one only for a large term */
    uint64_t serial;          /* greater in a younger chunk */
    struct ChunkMarks *marks; /* set while it is being collected */
} Chunk;

typedef struct ChunkMap {
    char *base;
    size_t unit_count;
    Chunk **chunk_of_unit;
} ChunkMap;

extern ChunkMap chunk_map;

/* Reserves addresses for several heaps of the given size. Returns the size that one heap can have,
 * which is less under a limit on address space; 0 if there is no room at all. */
size_t chunks_reserve(size_t heap_limit);

Chunk *chunk_acquire(size_t least_cells);
void chunks_release(Chunk *const *chunks, size_t count);
uint64_t chunks_next_serial(void);

size_t chunks_units_in_use(void);

/* Whether what is left must be kept for the main goal. */
bool chunks_are_scarce(void);

/* NULL for an address outside all heaps, as that of a constant in compiled code. */
static inline Chunk *chunk_of(const Cell *address)
{
    const size_t unit = ((uintptr_t)address - (uintptr_t)chunk_map.base) >> UNIT_SHIFT;
    return unit < chunk_map.unit_count ? chunk_map.chunk_of_unit[unit] : NULL;
}

/* Of two places in heaps. Collection keeps this order. */
static inline bool is_older(const Cell *left, const Cell *right)
{
    const Chunk *a = chunk_of(left);
    const Chunk *b = chunk_of(right);
    return a == b ? left < right : a->serial < b->serial;
}
