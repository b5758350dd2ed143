/* The collector's first half: finds the live cells of the chunks being collected. */
#pragma once

#include "runtime/machine/machine.h"
#include "runtime/machine/walk.h"

/* Cells are marked one by one: a reference keeps the cell it points to, not the term around it. */
typedef struct ChunkMarks {
    size_t words;
    uint64_t *bits;
    uint32_t *live_before; /* for each word of `bits`, the marks in the words before it */
    Cell *destination;     /* of the chunk's first live cell */
    bool is_filled;        /* it is the destination of some chunk */
} ChunkMarks;

/* NULL for a place that is not being collected. */
ALWAYS_INLINE const Chunk *collected_chunk(const Cell *cell)
{
    const Chunk *chunk = chunk_of(cell);
    return chunk && chunk->marks ? chunk : NULL;
}

ALWAYS_INLINE bool is_marked(const Chunk *chunk, const Cell *cell)
{
    const size_t index = (size_t)(cell - chunk->start);
    return chunk->marks->bits[index / 64] >> index % 64 & 1;
}

/* Adds to `roots` each place outside the collected chunks that points into them, and then the
 * pointer. With the pointer kept aside, a place that is listed twice is still moved once. */
void mark_live_cells(Machine *machine, Cells *roots);
