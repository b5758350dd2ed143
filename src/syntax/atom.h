/* Interned names. Equal names are the same pointer, and live until the process ends.
 *
 * Any thread may call these functions. Finding a name that exists takes no lock. */
#pragma once

#include <stdatomic.h>
#include <stddef.h>
#include <stdint.h>

typedef struct Atom {
    const char *text;  /* UTF-8, ends in a NUL and may also hold one */
    size_t length;     /* in bytes */
    size_t characters; /* in code points */
    uint32_t hash;
} Atom;

/* A name with an arity: of a compound term or of a predicate. The arity may be 0. */
typedef struct Functor {
    const Atom *name;
    uint32_t arity;
    uint32_t hash;
} Functor;

const Atom *atom_intern(const char *text);
const Atom *atom_intern_length(const char *text, size_t length);
const Functor *functor_intern(const Atom *name, uint32_t arity);
/* NULL if it has not been interned. */
const Functor *functor_find(const Atom *name, uint32_t arity);

/* Every functor has a few pointers, at first NULL, where the runtime hangs what it means. */
typedef enum FunctorSlot {
    FUNCTOR_PREDICATE,
    FUNCTOR_EVALUABLE,
    FUNCTOR_SLOT_COUNT
} FunctorSlot;

_Atomic(void *) *functor_slot(const Functor *functor, FunctorSlot slot);

/* '[]' and '.'/2, at constant addresses. */
extern const Atom atom_nil;
extern const Functor *const functor_list;

#define INTERNED_ONCE(Type, expression)                                           \
    ({                                                                            \
        static _Atomic(const Type *) cache_;                                      \
        const Type *found_ = atomic_load_explicit(&cache_, memory_order_acquire); \
        if (!found_) {                                                            \
            found_ = (expression);                                                \
            atomic_store_explicit(&cache_, found_, memory_order_release);         \
        }                                                                         \
        found_;                                                                   \
    })

/* The atom or functor of a literal name and a constant arity, at the cost of one load. */
#define ATOM(name) INTERNED_ONCE(Atom, atom_intern("" name))
#define FUNCTOR(name, arity) INTERNED_ONCE(Functor, functor_intern(atom_intern("" name), (arity)))
