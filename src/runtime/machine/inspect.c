/* Walks over one term. */
#include "runtime/machine/inspect.h"

#include "runtime/machine/errors.h"
#include "runtime/machine/machine.h"
#include "runtime/machine/walk.h"

static void push_arguments(Cells *later, Cell compound)
{
    const Cell *arguments = arguments_of(compound);
    for (size_t i = functor_of(compound)->arity; i-- > 0;) {
        if (!is_atomic(arguments[i]))
            cells_push(later, arguments[i]);
    }
}

Sighting find_variable(Cell term, VariableTest *test, void *context, size_t most_steps)
{
    LOCAL_CELLS(later);
    LOCAL_WATCH(watch);
    cells_push(&later, term);
    while (later.count) {
        term = deref(cells_pop(&later));
        if (is_variable(term) && test(term, context))
            return SIGHTING_FOUND;
        if (is_compound(term) && !watch_step(&watch, term, NO_CELL, term)) {
            if (watch.steps > most_steps)
                return SIGHTING_GAVE_UP;
            push_arguments(&later, term);
        }
    }
    return SIGHTING_ABSENT;
}

static bool is_any(Cell variable G_GNUC_UNUSED, void *context G_GNUC_UNUSED)
{
    return true;
}

bool is_ground(Cell term)
{
    return find_variable(term, is_any, NULL, SIZE_MAX) == SIGHTING_ABSENT;
}

static bool is_the_one(Cell variable, void *wanted)
{
    return variable == (Cell)wanted;
}

bool occurs_in(Cell variable, Cell term)
{
    return find_variable(term, is_the_one, (void *)variable, SIZE_MAX) == SIGHTING_FOUND;
}

typedef struct Collection {
    VariableMap *seen;
    GArray *variables;
} Collection;

static bool collect_if_new(Cell variable, void *context)
{
    const Collection *collection = context;
    const Cell position = collection->variables->len;
    if (variable_map_intern(collection->seen, variable, position) == position)
        g_array_append_val(collection->variables, variable);
    return false;
}

void collect_variables(Cell term, GArray *variables)
{
    LOCAL_VARIABLE_MAP(seen);
    find_variable(term, collect_if_new, &(Collection){&seen, variables}, SIZE_MAX);
}

static bool is_never(Cell variable G_GNUC_UNUSED, void *context G_GNUC_UNUSED)
{
    return false;
}

/* Depth first. A compound is open while its arguments are walked, and to meet an open one is to
 * have gone round a cycle. On the stack, a header tag marks the place to close one. */
static bool has_cycle(Cell term)
{
    g_autoptr(GHashTable) is_open = g_hash_table_new(NULL, NULL);
    LOCAL_CELLS(later);
    cells_push(&later, term);
    while (later.count) {
        term = deref(cells_pop(&later));
        gpointer open;
        if (tag_of(term) == TAG_HEADER) {
            g_hash_table_insert(is_open, pointer_of(term), GINT_TO_POINTER(false));
        } else if (!is_compound(term)) {
            continue;
        } else if (!g_hash_table_lookup_extended(is_open, pointer_of(term), NULL, &open)) {
            g_hash_table_insert(is_open, pointer_of(term), GINT_TO_POINTER(true));
            cells_push(&later, tagged(pointer_of(term), TAG_HEADER));
            push_arguments(&later, term);
        } else if (open) {
            return true;
        }
    }
    return false;
}

static bool is_small_tree(Cell term)
{
    return find_variable(term, is_never, NULL, UNWATCHED_STEPS - 2) == SIGHTING_ABSENT;
}

bool is_acyclic(Cell term)
{
    return is_small_tree(term) || !has_cycle(term);
}

bool afford_unfolding(Machine *machine, Cell term)
{
    return !machine->task || is_small_tree(term) || require_own_turn(machine);
}

/* Brent's cycle detection: a marker is left at each power of two. */
Cell skip_list(Cell list, size_t *length)
{
    size_t count = 0;
    Cell marker = NO_CELL;
    for (list = deref(list); is_list_cell(list) && list != marker; list = argument(list, 1)) {
        count++;
        if ((count & (count - 1)) == 0)
            marker = list;
    }
    if (length)
        *length = count;
    return list;
}
