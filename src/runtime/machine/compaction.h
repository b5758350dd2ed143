/* The collector's second half: slides the live cells down, and mends all that points to them. */
#pragma once

#include "runtime/machine/machine.h"

/* Marks and compacts the chunks from index `first` on. Returns how many cells survive. */
size_t compact_heap(Machine *machine, size_t first);
