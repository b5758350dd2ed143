/* Making terms on a heap. */
#include "runtime/machine/terms.h"

#include "runtime/machine/heap.h"
#include "runtime/machine/literal.h"

bool ensure_room(Machine *machine, size_t cells)
{
    const size_t live = MIN(machine->heap.live_units * UNIT_BYTES, machine_memory_limit);
    const size_t held = machine->heap.units * UNIT_BYTES;
    /* What is held may be mostly garbage, so it counts only against the reserved addresses. */
    if (cells > (machine_memory_limit - live) / sizeof(Cell) ||
        held + cells * sizeof(Cell) > 2 * machine_memory_limit)
        return raise_resource_error(machine, "memory");
    return cells < UNIT_BYTES || !chunks_are_scarce() || require_own_turn(machine);
}

Cell make_variable(Machine *machine)
{
    Cell *cell = heap_allocate(machine, 1);
    return *cell = (Cell)cell;
}

Cell make_integer(Machine *machine, int64_t value)
{
    if (fits_small(value))
        return small_cell(value);
    return box_int64(heap_allocate(machine, 2), value);
}

Cell make_big(Machine *machine, const mpz_t value)
{
    if (mpz_fits_slong_p(value))
        return make_integer(machine, mpz_get_si(value));
    return box_big(heap_allocate(machine, 1 + mpz_size(value)), value);
}

Cell make_float(Machine *machine, double value)
{
    const Cell cell = encode_float(value);
    return tag_of(cell) == TAG_FLOAT ? cell : box_float(heap_allocate(machine, 2), value);
}

mpz_srcptr view_integer(IntegerView *view, Cell integer)
{
    if (is_small(integer)) {
        const int64_t value = small_of(integer);
        view->limb = (mp_limb_t)(value < 0 ? -value : value);
        return mpz_roinit_n(view->number, &view->limb, value < 0 ? -1 : 1);
    }
    const mp_size_t size = (mp_size_t)box_words(integer);
    return mpz_roinit_n(view->number, pointer_of(integer) + 1,
                        box_kind(integer) == BOX_NEGATIVE ? -size : size);
}

Cell make_compound(Machine *machine, const Functor *functor, const Cell *arguments)
{
    if (functor->arity == 0)
        return atom_cell(functor->name);
    const Cell compound = start_compound(heap_allocate(machine, compound_cells(functor)), functor);
    Cell *cells = arguments_of(compound);
    for (size_t i = 0; i < functor->arity; i++)
        cells[i] = arguments ? arguments[i] : (Cell)&cells[i];
    return compound;
}

Cell make_list(Machine *machine, const Cell *items, size_t count, Cell tail)
{
    if (count == 0)
        return tail;
    Cell *cells = heap_allocate(machine, 2 * count);
    for (size_t i = 0; i < count; i++) {
        cells[2 * i] = items[i];
        cells[2 * i + 1] = tagged(&cells[2 * i + 2], TAG_LIST);
    }
    cells[2 * count - 1] = tail;
    return tagged(cells, TAG_LIST);
}

Cell make_indicator(Machine *machine, const Functor *functor)
{
    return MAKE(machine, "/", atom_cell(functor->name), small_cell(functor->arity));
}

static Cell *allocate_on_heap(void *machine, size_t cells)
{
    return heap_allocate(machine, cells);
}

Cell make_from_syntax(Machine *machine, const Term *term, Cell *variables)
{
    return build_literal(&(CellSource){allocate_on_heap, machine}, term, variables);
}
