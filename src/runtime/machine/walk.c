#include "runtime/machine/walk.h"

typedef struct RememberedStep {
    Cell left;
    Cell right;
    Cell note;
} RememberedStep;

void cells_grow(Cells *cells, size_t more)
{
    cells->capacity = MAX(2 * cells->capacity, cells->count + more);
    if (cells->items == cells->storage)
        cells->items = memcpy(g_new(Cell, cells->capacity), cells->storage, sizeof cells->storage);
    else
        cells->items = g_renew(Cell, cells->items, cells->capacity);
}

static guint hash_step(gconstpointer key)
{
    const RememberedStep *step = key;
    return (guint)((step->left + 31 * step->right) >> TAG_BITS);
}

static gboolean steps_equal(gconstpointer a, gconstpointer b)
{
    const RememberedStep *one = a;
    const RememberedStep *other = b;
    return one->left == other->left && one->right == other->right;
}

Cell watch_slowly(Watch *watch, Cell left, Cell right, Cell note)
{
    if (!watch->remembered)
        watch->remembered = g_hash_table_new_full(hash_step, steps_equal, g_free, NULL);
    const RememberedStep step = {left, right, note};
    const RememberedStep *found = g_hash_table_lookup(watch->remembered, &step);
    if (found) {
        watch->steps--; /* so that the next new step takes its turn to be remembered */
        return found->note;
    }
    if (watch->steps % WATCH_INTERVAL == 0)
        g_hash_table_add(watch->remembered, g_memdup2(&step, sizeof step));
    return NO_CELL;
}

Cell variable_map_intern(VariableMap *map, Cell variable, Cell value)
{
    for (size_t i = 0; i < map->pairs.count; i += 2) {
        if (map->pairs.items[i] == variable)
            return map->pairs.items[i + 1];
    }
    if (map->pairs.count < INLINE_CELLS) {
        cells_push(&map->pairs, variable);
        cells_push(&map->pairs, value);
        return value;
    }
    if (!map->rest)
        map->rest = g_hash_table_new(NULL, NULL);
    gpointer found;
    if (g_hash_table_lookup_extended(map->rest, (gpointer)variable, NULL, &found))
        return (Cell)found;
    g_hash_table_insert(map->rest, (gpointer)variable, (gpointer)value);
    return value;
}
