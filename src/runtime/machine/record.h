/* Terms outside any heap. Their pointers are offsets from the first cell, so one pass puts a copy
 * on a heap. */
#pragma once

#include "runtime/machine/terms.h"
#include "runtime/machine/walk.h"

/* Copies a term into the image, with its top at index `place`. Returns false, with a resource error
 * raised, if the image would pass the stack limit. */
bool image_add(Machine *machine, Cells *image, size_t place, Cell term);

/* Returns the copy's first cell. */
Cell *image_instantiate(Machine *machine, const Cell *image, size_t count);

/* The same two for the taker of a search and its owner. Terms outside the taker's heap are ground,
 * and outlive the image, so it points to them where they are. It may be the end of a longer array,
 * from index `first`. */
bool image_add_own(Machine *machine, Cells *image, size_t place, Cell term);
Cell *image_instantiate_own(Machine *machine, const Cell *image, size_t first, size_t count);

static inline Cell image_pointer(size_t index, Tag tag)
{
    return index * sizeof(Cell) + tag;
}
