#include "runtime/machine/marking.h"

#include "runtime/machine/coroutines.h"
#include "runtime/machine/stack.h"

typedef struct Marker {
    Machine *machine;
    Cells *roots;
    Cells *later;
    uint8_t *frames_seen; /* a bit for each cell of the stack */
} Marker;

/* Returns whether the mark is new. */
ALWAYS_INLINE bool set_mark(const Chunk *chunk, const Cell *cell)
{
    const size_t index = (size_t)(cell - chunk->start);
    uint64_t *word = &chunk->marks->bits[index / 64];
    const uint64_t bit = UINT64_C(1) << index % 64;
    const bool is_new = !(*word & bit);
    *word |= bit;
    return is_new;
}

/* The last argument is pushed first, so that a long list needs no depth. */
ALWAYS_INLINE void mark_cells(Cells *later, const Chunk *chunk, const Cell *cells, size_t count)
{
    while (count-- > 0) {
        if (set_mark(chunk, &cells[count]) && holds_pointer(cells[count]))
            cells_push(later, cells[count]);
    }
}

/* Once a frozen variable is bound, only backtracking can make its goals wait again. */
ALWAYS_INLINE bool may_yet_wake(const Machine *machine, const Cell *variable)
{
    return is_frozen(machine, variable) &&
           (*variable == (Cell)variable || is_older(variable, machine->choice->heap_top));
}

ALWAYS_INLINE void mark_target(const Marker *marker, const Chunk *chunk, Cell pointer)
{
    const Cell *cells = pointer_of(pointer);
    if (is_list_cell(pointer)) {
        mark_cells(marker->later, chunk, cells, 2);
    } else if (is_structure(pointer)) {
        if (set_mark(chunk, cells))
            mark_cells(marker->later, chunk, cells + 1, header_functor(*cells)->arity);
    } else if (is_box(pointer)) {
        if (set_mark(chunk, cells)) {
            for (size_t i = box_words(pointer); i > 0; i--)
                set_mark(chunk, cells + i);
        }
    } else {
        if (may_yet_wake(marker->machine, cells) && set_mark(chunk, cells - 1))
            mark_cells(marker->later, chunk, cells + 1, 1);
        if (set_mark(chunk, cells) && holds_pointer(*cells))
            cells_push(marker->later, *cells);
    }
}

static void mark_root(const Marker *marker, Cell *place)
{
    if (!holds_pointer(*place) || !collected_chunk(pointer_of(*place)))
        return;
    cells_push(marker->roots, (Cell)place);
    cells_push(marker->roots, *place);
    cells_push(marker->later, *place);
    while (marker->later->count) {
        const Cell pointer = cells_pop(marker->later);
        const Chunk *chunk = collected_chunk(pointer_of(pointer));
        if (chunk)
            mark_target(marker, chunk, pointer);
    }
}

static void mark_slots(const Marker *marker, Cell *frame, const Site *site)
{
    for (size_t slot = 0; slot < site->frame_size; slot++) {
        if (site_is_live(site, slot))
            mark_root(marker, &frame[slot]);
    }
}

static bool first_visit(const Marker *marker, const Cell *frame)
{
    const size_t index = (size_t)(frame - marker->machine->stack);
    const bool is_first = !(marker->frames_seen[index / 8] >> index % 8 & 1);
    marker->frames_seen[index / 8] |= 1 << index % 8;
    return is_first;
}

/* A frame may wait at several sites, each with its own live slots; its callers are the same. */
static void mark_frames(const Marker *marker, Cell *frame, const Code *resume)
{
    for (;;) {
        mark_slots(marker, frame, site_of(resume));
        if (!first_visit(marker, frame) || !header_of(frame)->parent)
            return;
        resume = header_of(frame)->continuation;
        frame = parent_frame(frame);
    }
}

/* An old value is dead if backtracking would discard the cell that it is for. */
static void mark_trail(const Marker *marker)
{
    const Trail *trail = &marker->machine->trail;
    Choice *choice = marker->machine->choice;
    for (size_t i = trail->top; i-- > 0;) {
        while (i < choice->trail_top)
            choice = previous_choice(choice);
        Cell *cell = pointer_of(trail->entries[i]);
        if (!collected_chunk(cell))
            mark_root(marker, cell);
        if (!(trail->entries[i] & TRAIL_ASSIGNMENT))
            continue;
        Cell *old_value = &trail->entries[--i];
        if (is_older(cell, choice->heap_top))
            mark_root(marker, old_value);
        else
            *old_value = NIL;
    }
}

void mark_live_cells(Machine *machine, Cells *roots)
{
    LOCAL_CELLS(later);
    g_autofree uint8_t *frames_seen = g_malloc0(stack_bytes_used(machine) / sizeof(Cell) / 8 + 1);
    const Marker marker = {machine, roots, &later, frames_seen};

    mark_slots(&marker, machine_root_frame(machine), machine->root_site);
    mark_frames(&marker, machine->frame, machine->pc);
    for (Choice *choice = machine->choice; choice->previous; choice = previous_choice(choice))
        mark_frames(&marker, choice_frame(choice), choice->alternative);
    mark_trail(&marker);
    mark_root(&marker, &machine->globals);
}
