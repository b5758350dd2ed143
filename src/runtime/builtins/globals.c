/* Global variables that survive backtracking. A value is a record, so it lives on no heap and any
 * worker may read it. */
#include "runtime/builtins/arguments.h"
#include "runtime/builtins/builtins.h"
#include "runtime/scheduler/state.h"

static GHashTable *values; /* from Atom to Record; NULL until the first is set */

static bool store_2(Machine *machine, const Cell *args)
{
    const Atom *key;
    if (!get_atom(machine, args[0], &key))
        return false;
    Record *record = record_term(machine, args[1]);
    if (!record)
        return false;
    state_begin_writing(machine, STATE_GLOBALS);
    if (!values)
        values = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    g_hash_table_insert(values, (void *)key, record);
    state_end_writing();
    return true;
}

/* Fails if the key has no value. */
static bool fetch_2(Machine *machine, const Cell *args)
{
    const Atom *key;
    if (!get_atom(machine, args[0], &key) || !state_begin_reading(machine, STATE_GLOBALS))
        return false;
    const Record *record = values ? g_hash_table_lookup(values, key) : NULL;
    return record && ensure_room(machine, record_cells(record)) &&
           unify(machine, args[1], make_from_record(machine, record));
}

static bool nb_delete_1(Machine *machine, const Cell *args)
{
    const Atom *key;
    if (!get_atom(machine, args[0], &key))
        return false;
    if (values)
        g_hash_table_remove(values, key);
    return true;
}

static bool keys_1(Machine *machine, const Cell *args)
{
    if (!state_begin_reading(machine, STATE_GLOBALS))
        return false;
    g_autoptr(CellArray) cells = cell_array_new();
    g_autoptr(GList) keys = values ? g_hash_table_get_keys(values) : NULL;
    for (const GList *key = keys; key; key = key->next)
        cell_array_add(cells, atom_cell(key->data));
    return unify_with_list(machine, args[0], cells);
}

const RuntimeBuiltin stored_value_builtins[] = {
    {"$store", 2, store_2, BUILTIN_EFFECT},
    {"$fetch", 2, fetch_2, BUILTIN_READS},
    {"$stored_keys", 1, keys_1, BUILTIN_READS},
    {"nb_delete", 1, nb_delete_1, BUILTIN_WRITES},
    {0},
};
