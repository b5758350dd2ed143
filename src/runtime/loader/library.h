/* The library: Prolog text that the build copies into the program. */
#pragma once

#include "runtime/runtime.h"

typedef struct LibraryFile {
    const char *name; /* NULL ends the table */
    const char *text;
} LibraryFile;

extern const LibraryFile library_files[];

void library_load(Machine *machine);

/* Of the predicate that a clause belongs to; NULL if its head is not callable. */
const Functor *clause_functor(const Term *clause);
