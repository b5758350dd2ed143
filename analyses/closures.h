/* What the closure domain knows: which variables surely hold a closure for a given predicate. */
#pragma once

#include "analyses/domain.h"

typedef struct Closure {
    uint64_t holder;        /* a member of a VarSet */
    const Functor *functor; /* without the arguments that a call adds */
    Positions ground;       /* of its own arguments */
} Closure;

typedef struct Closures {
    Value value;
    uint32_t count;
    Closure items[]; /* in the order of their holders */
} Closures;

/* NULL if nothing is known of the variable. */
const Closure *closures_find(const Closures *closures, unsigned variable);
VarSet closures_holders(const Closures *closures);
/* The pattern of a call, once it is known which variables of the caller may not be ground. */
const Value *closures_note_ground(Arena *arena, const Closures *pattern, Arguments goal,
                                  VarSet nonground);
