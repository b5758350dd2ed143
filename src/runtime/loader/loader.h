/* Loading the library and the program.
 *
 * The loader is driven by library/loader.pl, which starts at '$main'/0; the builtins here are its
 * steps. Sources and their terms are kept until the process ends, because the engine compiles a
 * predicate when it is first called. */
#pragma once

#include "notations/notation.h"
#include "runtime/runtime.h"

/* What the command line asks for. Both end in NULL, and must outlive the run. */
typedef struct Command {
    const char *const *files;
    const char *const *goals;
    Notation notation; /* of the files that it names */
} Command;

/* Loads the library, and defines the loader's builtins. */
void loader_start(Machine *machine, Command command);
