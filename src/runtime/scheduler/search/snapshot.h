/* Copying part of a search from its owner to another machine.
 *
 * Links within a stack are distances, so the frames and choice points are copied as one block of
 * bytes. Then each live slot gets a copy of its term, and the block is joined to the new machine's
 * first frame, which takes the place of the clause with the `&*`. */
#pragma once

#include "runtime/scheduler/search/share.h"

/* The machine will run the generator for the items after the owner's current one. Returns false if
 * that takes more than so many steps, or cannot be done; discard the machine's work then. */
bool snapshot_generator(const Share *share, Machine *taker, size_t most_steps);

/* The machine will run the owner's current item from its start, and reads no term in place. Returns
 * an array of CopiedVariable (see past.h), or NULL if it has no room. */
GArray *snapshot_item(const Share *share, Machine *stand_in);
