#include "runtime/machine/trail.h"

#include "runtime/machine/coroutines.h"

enum {
    FIRST_CAPACITY = 1024,
    KEPT_CAPACITY = 1 << 17,
};

static void make_room(Machine *machine, size_t entries)
{
    Trail *trail = &machine->trail;
    if (trail->top + entries > trail->capacity) {
        trail->capacity = MAX(2 * (trail->top + entries), FIRST_CAPACITY);
        trail->entries = g_renew(Cell, trail->entries, trail->capacity);
    }
    trail->limit = machine->has_frozen ? 0 : trail->capacity;
}

void trail_push_slowly(Machine *machine, Cell *variable)
{
    make_room(machine, 1);
    if (is_frozen(machine, variable))
        note_woken(machine);
    machine->trail.entries[machine->trail.top++] = (Cell)variable;
}

/* Whether the cell's value was made after the newest choice point. The cell has then been assigned
 * since that choice point, so its old value is on the trail already. Only values in the current
 * chunk are judged. */
static bool holds_recent_value(const Machine *machine, const Cell *cell)
{
    const Cell *value = pointer_of(*cell);
    return holds_pointer(*cell) && chunk_of(value) == chunk_of(machine->heap.start) &&
           !is_older(value, machine->choice->heap_top);
}

void assign(Machine *machine, Cell *cell, Cell value)
{
    if (!is_newest(machine, machine->heap.top, cell) && !holds_recent_value(machine, cell)) {
        make_room(machine, 2);
        machine->trail.entries[machine->trail.top++] = *cell;
        machine->trail.entries[machine->trail.top++] = (Cell)cell + TRAIL_ASSIGNMENT;
    }
    *cell = value;
}

/* Only the main machine makes assignments, so every entry here is a variable. */
void trail_keep_foreign(Machine *machine)
{
    Trail *trail = &machine->trail;
    size_t kept = 0;
    for (size_t i = 0; i < trail->top; i++) {
        if (chunk_of((Cell *)trail->entries[i])->serial < machine->heap.born)
            trail->entries[kept++] = trail->entries[i];
    }
    trail->top = kept;
}

void trail_adopt(Machine *machine, Machine *donor)
{
    make_room(machine, donor->trail.top);
    for (size_t i = 0; i < donor->trail.top; i++)
        machine->trail.entries[machine->trail.top++] = donor->trail.entries[i];
    donor->trail.top = 0;
}

void trail_close(Machine *machine)
{
    machine->trail.top = 0;
    if (machine->trail.capacity > KEPT_CAPACITY) {
        g_free(machine->trail.entries);
        machine->trail = (Trail){0};
    }
}
