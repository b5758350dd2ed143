/* Predicates written in C.
 *
 * A builtin succeeds at most once; one with more answers is written in Prolog over these. It
 * returns false to fail, or after raising an exception. Its arguments come dereferenced. */
#pragma once

#include "runtime/machine/errors.h"

typedef bool BuiltinFunction(Machine *machine, const Cell *args);

/* What a builtin touches decides where it may run. The machine enforces this, so no builtin needs
 * a lock: one that changes anything runs only on the main goal's machine, and never while one
 * that reads state runs elsewhere. One that uses a dynamic predicate's clauses or a global variable
 * also asks for that part of the state itself: see scheduler/state.h. */
typedef enum BuiltinClass {
    BUILTIN_PURE,   /* its arguments and the atom table alone */
    BUILTIN_READS,  /* reads flags, operators, or which predicates exist */
    BUILTIN_WRITES, /* changes what those read */
    BUILTIN_PRINTS, /* reads, and writes to the current output, which a task holds back */
    BUILTIN_EFFECT, /* streams, clocks, and other state that only these and writers touch */
} BuiltinClass;

typedef struct RuntimeBuiltin {
    const char *name; /* NULL ends a table */
    unsigned arity;
    BuiltinFunction *function;
    BuiltinClass class;
} RuntimeBuiltin;
