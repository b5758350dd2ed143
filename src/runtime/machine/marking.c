#include "runtime/machine/marking.h"

#include "runtime/machine/coroutines.h"
#include "runtime/machine/stack.h"

typedef struct Marking {
    Machine *machine;
    Cells *roots;
    Cells *later;
    uint8_t *frames_seen; /* a bit for each cell of the stack */
} Marking;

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

ALWAYS_INLINE void mark_target(const Marking *marking, const Chunk *chunk, Cell pointer)
{
    const Cell *cells = pointer_of(pointer);
    if (is_list_cell(pointer)) {
        mark_cells(marking->later, chunk, cells, 2);
    } else if (is_structure(pointer)) {
        if (set_mark(chunk, cells))
            mark_cells(marking->later, chunk, cells + 1, header_functor(*cells)->arity);
    } else if (is_box(pointer)) {
        if (set_mark(chunk, cells)) {
            for (size_t i = box_words(pointer); i > 0; i--)
                set_mark(chunk, cells + i);
        }
    } else {
        if (may_yet_wake(marking->machine, cells) && set_mark(chunk, cells - 1))
            mark_cells(marking->later, chunk, cells + 1, 1);
        if (set_mark(chunk, cells) && holds_pointer(*cells))
            cells_push(marking->later, *cells);
    }
}

static void mark_root(const Marking *marking, Cell *place)
{
    if (!holds_pointer(*place) || !collected_chunk(pointer_of(*place)))
        return;
    cells_push(marking->roots, (Cell)place);
    cells_push(marking->roots, *place);
    cells_push(marking->later, *place);
    while (marking->later->count) {
        const Cell pointer = cells_pop(marking->later);
        const Chunk *chunk = collected_chunk(pointer_of(pointer));
        if (chunk)
            mark_target(marking, chunk, pointer);
    }
}

static void mark_slots(const Marking *marking, Cell *frame, const Site *site)
{
    for (size_t slot = 0; slot < site->frame_size; slot++) {
        if (site_is_live(site, slot))
            mark_root(marking, &frame[slot]);
    }
}

static bool first_visit(const Marking *marking, const Cell *frame)
{
    const size_t index = (size_t)(frame - marking->machine->stack);
    const bool is_first = !(marking->frames_seen[index / 8] >> index % 8 & 1);
    marking->frames_seen[index / 8] |= 1 << index % 8;
    return is_first;
}

/* A frame may wait at several sites, each with its own live slots; its callers are the same. */
static void mark_frames(const Marking *marking, Cell *frame, const Code *resume)
{
    for (;;) {
        mark_slots(marking, frame, site_of(resume));
        if (!first_visit(marking, frame) || !header_of(frame)->parent)
            return;
        resume = header_of(frame)->continuation;
        frame = parent_frame(frame);
    }
}

/* The entry for an assignment holds the cell's old value. That value is dead if the backtracking
 * that would restore it would also discard the cell. */
static void mark_trail(const Marking *marking)
{
    const Trail *trail = &marking->machine->trail;
    Choice *choice = marking->machine->choice;
    for (size_t i = trail->top; i-- > 0;) {
        while (i < choice->trail_top)
            choice = previous_choice(choice);
        Cell *cell = pointer_of(trail->entries[i]);
        if (!collected_chunk(cell))
            mark_root(marking, cell);
        if (!(trail->entries[i] & TRAIL_ASSIGNMENT))
            continue;
        Cell *old_value = &trail->entries[--i];
        if (is_older(cell, choice->heap_top))
            mark_root(marking, old_value);
        else
            *old_value = NIL;
    }
}

void mark_live_cells(Machine *machine, Cells *roots)
{
    LOCAL_CELLS(later);
    g_autofree uint8_t *frames_seen = g_malloc0(stack_bytes_used(machine) / sizeof(Cell) / 8 + 1);
    const Marking marking = {machine, roots, &later, frames_seen};

    mark_slots(&marking, machine_root_frame(machine), machine->root_site);
    mark_frames(&marking, machine->frame, machine->pc);
    for (Choice *choice = machine->choice; choice->previous; choice = previous_choice(choice))
        mark_frames(&marking, choice_frame(choice), choice->alternative);
    mark_trail(&marking);
    mark_root(&marking, &machine->globals);
}
