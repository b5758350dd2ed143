/* What the command and the loader need of the engine. There is one runtime in a process. */
#pragma once

#include "runtime/machine/builtin.h"
#include "syntax/reader.h"

typedef enum StealPolicy {
    STEAL_OLDEST,
    STEAL_YOUNGEST,
    STEAL_HEAVIEST,
} StealPolicy;

typedef struct RuntimeOptions {
    unsigned workers;
    size_t stack_limit; /* in bytes */
    StealPolicy steal;
    bool stress;
    uint32_t stress_seed;
    bool check;
    bool span;
    bool stats;
    bool report;
    FILE *trace; /* or NULL; the caller closes it */
} RuntimeOptions;

/* Returns the machine of the main goal, with the engine's own builtins defined; NULL if there is
 * too little memory to start. */
Machine *runtime_start(const RuntimeOptions *options, GError **error);

/* Runs the library predicate Name/0, which must end by halting, and returns the exit status.
 * It then stops the workers, and writes the reports that the options ask for. */
int runtime_run(Machine *machine, const Atom *name);

/* The table must outlive the runtime. */
void runtime_define_builtins(const RuntimeBuiltin *table);

/* The program and the library each have their own predicates. The library's clauses call the
 * library's, and all other calls prefer the program's. */
typedef enum Owner {
    OWNER_PROGRAM,
    OWNER_LIBRARY,
} Owner;

/* Adds a clause at the end of its predicate, static or dynamic. The sentence's arena and the source
 * must outlive the runtime. Raises an error for a head or a body that is not callable, and for a
 * predicate that the standard protects. */
bool runtime_add_clause(Machine *machine, const Sentence *sentence, const Source *source,
                        Owner owner);

typedef struct RuntimeUsage {
    size_t heap_bytes;
    size_t stack_bytes;
    size_t trail_bytes;
    uint64_t collections;
    double collection_seconds;
} RuntimeUsage;

RuntimeUsage runtime_usage(const Machine *machine);
