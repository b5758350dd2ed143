/* Atoms and functors live in two tables with open addressing, which only grow.
 *
 * The protocol. Writers hold `lock`. A writer fills an entry in and then stores its address in a
 * slot with release; a reader loads the slot with acquire, and so sees the whole entry. A larger
 * table is published in the same way, and the old one is kept, for a reader may still be in it.
 * Such a reader can only miss a new name, and whoever misses looks again under the lock. */
#include "syntax/atom.h"

#include "syntax/arena.h"

#include <pthread.h>
#include <stdbool.h>
#include <string.h>

enum {
    FIRST_CAPACITY = 4096
};

typedef struct Slots {
    size_t mask;
    struct Slots *outgrown;
    _Atomic(const void *) entries[];
} Slots;

typedef struct Table {
    _Atomic(Slots *) slots;
    size_t count; /* under the lock */
} Table;

/* What tells a table of atoms from one of functors. */
typedef struct EntryType {
    uint32_t (*hash)(const void *entry);
    bool (*equal)(const void *entry, const void *key);
    const void *(*make)(const void *key);
} EntryType;

typedef struct FunctorEntry {
    Functor functor;
    _Atomic(void *) slots[FUNCTOR_SLOT_COUNT];
} FunctorEntry;

/* FNV-1a, as macros so that the constant atoms can have their hashes. */
#define HASH_START 2166136261U
#define HASH_STEP(hash, unit) ((uint32_t)(((hash) ^ (unit)) * 16777619U))
#define DOT_HASH HASH_STEP(HASH_START, '.')

const Atom atom_nil = {"[]", 2, 2, HASH_STEP(HASH_STEP(HASH_START, '['), ']')};
static const Atom atom_dot = {".", 1, 1, DOT_HASH};
static FunctorEntry list_entry = {.functor = {&atom_dot, 2, HASH_STEP(DOT_HASH, 2)}};
const Functor *const functor_list = &list_entry.functor;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER; /* ThreadSanitizer cannot see a GMutex */
static Arena *storage;
static Table atoms, functors;

/* The entry equal to the key, or NULL with the index of the free slot where it belongs. */
static inline const void *probe(Slots *slots, const EntryType *type, const void *key, size_t *index)
{
    uint32_t hash = type->hash(key);
    for (*index = (hash ^ (hash >> 15)) & slots->mask;; *index = (*index + 1) & slots->mask) {
        const void *entry = atomic_load_explicit(&slots->entries[*index], memory_order_acquire);
        if (!entry || (type->hash(entry) == hash && type->equal(entry, key)))
            return entry;
    }
}

static Slots *grow(Table *table, Slots *old, const EntryType *type)
{
    size_t capacity = old ? 2 * (old->mask + 1) : FIRST_CAPACITY;
    Slots *slots = g_malloc0(sizeof(Slots) + capacity * sizeof slots->entries[0]);
    slots->mask = capacity - 1;
    slots->outgrown = old;
    for (size_t i = 0, index; old && i <= old->mask; i++) {
        const void *entry = atomic_load_explicit(&old->entries[i], memory_order_relaxed);
        if (entry && !probe(slots, type, entry, &index))
            atomic_store_explicit(&slots->entries[index], entry, memory_order_relaxed);
    }
    atomic_store_explicit(&table->slots, slots, memory_order_release);
    return slots;
}

static const void *insert(Table *table, const EntryType *type, const void *key)
{
    pthread_mutex_lock(&lock);
    if (!storage)
        storage = arena_new();
    Slots *slots = atomic_load_explicit(&table->slots, memory_order_relaxed);
    if (!slots || 2 * table->count > slots->mask)
        slots = grow(table, slots, type);
    size_t index;
    const void *entry = probe(slots, type, key, &index);
    if (!entry) {
        entry = type->make(key);
        table->count++;
        atomic_store_explicit(&slots->entries[index], entry, memory_order_release);
    }
    pthread_mutex_unlock(&lock);
    return entry;
}

static inline const void *intern(Table *table, const EntryType *type, const void *key)
{
    Slots *slots = atomic_load_explicit(&table->slots, memory_order_acquire);
    size_t index;
    const void *entry = slots ? probe(slots, type, key, &index) : NULL;
    return entry ? entry : insert(table, type, key);
}

static uint32_t atom_hash(const void *entry)
{
    return ((const Atom *)entry)->hash;
}

static bool atom_equal(const void *entry, const void *key)
{
    const Atom *left = entry, *right = key;
    return left->length == right->length && memcmp(left->text, right->text, left->length) == 0;
}

static const void *atom_make(const void *key)
{
    if (atom_equal(&atom_nil, key))
        return &atom_nil;
    if (atom_equal(&atom_dot, key))
        return &atom_dot;
    Atom *atom = arena_copy(storage, key, sizeof(Atom));
    atom->text = arena_strndup(storage, atom->text, atom->length);
    for (size_t i = 0; i < atom->length; i++)
        atom->characters += (atom->text[i] & 0xC0) != 0x80;
    return atom;
}

const Atom *atom_intern_length(const char *text, size_t length)
{
    static const EntryType type = {atom_hash, atom_equal, atom_make};
    Atom key = {.text = length ? text : "", .length = length, .hash = HASH_START};
    for (size_t i = 0; i < length; i++)
        key.hash = HASH_STEP(key.hash, (unsigned char)text[i]);
    return intern(&atoms, &type, &key);
}

const Atom *atom_intern(const char *text)
{
    return atom_intern_length(text, strlen(text));
}

static uint32_t functor_hash(const void *entry)
{
    return ((const Functor *)entry)->hash;
}

static bool functor_equal(const void *entry, const void *key)
{
    const Functor *left = entry, *right = key;
    return left->name == right->name && left->arity == right->arity;
}

static const void *functor_make(const void *key)
{
    if (functor_equal(functor_list, key))
        return functor_list;
    FunctorEntry *entry = ARENA_NEW(storage, FunctorEntry);
    entry->functor = *(const Functor *)key;
    return entry;
}

static const EntryType functor_type = {functor_hash, functor_equal, functor_make};

const Functor *functor_intern(const Atom *name, uint32_t arity)
{
    Functor key = {name, arity, HASH_STEP(name->hash, arity)};
    return intern(&functors, &functor_type, &key);
}

const Functor *functor_find(const Atom *name, uint32_t arity)
{
    Functor key = {name, arity, HASH_STEP(name->hash, arity)};
    Slots *slots = atomic_load_explicit(&functors.slots, memory_order_acquire);
    size_t index;
    return slots ? probe(slots, &functor_type, &key, &index) : NULL;
}

_Atomic(void *) *functor_slot(const Functor *functor, FunctorSlot slot)
{
    return &((FunctorEntry *)functor)->slots[slot];
}
