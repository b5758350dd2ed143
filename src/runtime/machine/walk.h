/* Tools for walking terms without recursion and without marking them. */
#pragma once

#include "runtime/machine/cell.h"

#include <glib.h>

enum {
    INLINE_CELLS = 48,
    /* A walk this long may be going round a cycle. */
    UNWATCHED_STEPS = 1 << 18,
    WATCH_INTERVAL = 64,
};

/* A growing array that starts in its own storage, so it must not be copied. */
typedef struct Cells {
    Cell *items;
    size_t count;
    size_t capacity;
    Cell storage[INLINE_CELLS];
} Cells;

ALWAYS_INLINE void cells_init(Cells *cells)
{
    cells->items = cells->storage;
    cells->count = 0;
    cells->capacity = INLINE_CELLS;
}

ALWAYS_INLINE void cells_clear(Cells *cells)
{
    if (cells->items != cells->storage)
        g_free(cells->items);
}

void cells_grow(Cells *cells, size_t more);

/* Returns the index of the first of them. */
ALWAYS_INLINE size_t cells_extend(Cells *cells, size_t more)
{
    if (UNLIKELY(cells->count + more > cells->capacity))
        cells_grow(cells, more);
    cells->count += more;
    return cells->count - more;
}

ALWAYS_INLINE void cells_push(Cells *cells, Cell cell)
{
    const size_t index = cells_extend(cells, 1);
    cells->items[index] = cell;
}

ALWAYS_INLINE Cell cells_pop(Cells *cells)
{
    return cells->items[--cells->count];
}

#define LOCAL_CELLS(name)                             \
    __attribute__((cleanup(cells_clear))) Cells name; \
    cells_init(&(name))

/* Makes a walk end on a cyclic term, and costs a short walk one counter. A long walk remembers
 * every so many of its steps, and never repeats one that it remembers; since there are only so many
 * different steps, it ends. */
typedef struct Watch {
    size_t steps;
    GHashTable *remembered;
} Watch;

ALWAYS_INLINE void watch_clear(Watch *watch)
{
    if (watch->remembered)
        g_hash_table_unref(watch->remembered);
}

#define LOCAL_WATCH(name) __attribute__((cleanup(watch_clear))) Watch name = {0}

Cell watch_slowly(Watch *watch, Cell left, Cell right, Cell note);

/* A step is a pair of terms. Returns the note that it was remembered with, or NO_CELL if new. */
ALWAYS_INLINE Cell watch_step(Watch *watch, Cell left, Cell right, Cell note)
{
    if (LIKELY(++watch->steps < UNWATCHED_STEPS))
        return NO_CELL;
    return watch_slowly(watch, left, right, note);
}

/* Numbers the variables that a walk meets. */
typedef struct VariableMap {
    Cells pairs; /* the first few: variable, value */
    GHashTable *rest;
} VariableMap;

ALWAYS_INLINE void variable_map_clear(VariableMap *map)
{
    cells_clear(&map->pairs);
    if (map->rest)
        g_hash_table_unref(map->rest);
}

#define LOCAL_VARIABLE_MAP(name)                                   \
    __attribute__((cleanup(variable_map_clear))) VariableMap name; \
    cells_init(&(name).pairs);                                     \
    (name).rest = NULL

/* Returns the variable's value. One that has none yet is given `value`. */
Cell variable_map_intern(VariableMap *map, Cell variable, Cell value);
