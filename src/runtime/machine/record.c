#include "runtime/machine/record.h"

#include "runtime/machine/heap.h"

#include <stdlib.h>

#define IN_PLACE_BIT (UINT64_C(1) << 63)

struct Record {
    size_t count;
    Cell cells[];
};

static Cell copy_box(Cells *image, Cell box)
{
    const size_t cells = 1 + box_words(box);
    const size_t start = cells_extend(image, cells);
    memcpy(&image->items[start], pointer_of(box), cells * sizeof(Cell));
    return image_pointer(start, TAG_BOX);
}

/* Copies the cells as they are. Those that point back at the original are left for later. */
static Cell copy_compound(Cells *image, Cell compound, Cells *later)
{
    const size_t first = is_structure(compound);
    const size_t cells = first + functor_of(compound)->arity;
    const size_t start = cells_extend(image, cells);
    const Cell *original = pointer_of(compound);
    for (size_t i = cells; i-- > 0;) {
        image->items[start + i] = original[i];
        if (holds_pointer(original[i]))
            cells_push(later, start + i);
    }
    return image_pointer(start, tag_of(compound));
}

static int by_age(const void *left, const void *right)
{
    const Cell *one = *(const Cell *const *)left;
    const Cell *other = *(const Cell *const *)right;
    return is_older(other, one) - is_older(one, other);
}

/* `homes` has each variable, and then the index of its copy. Binding the copies to new variables,
 * oldest first, gives them the standard order of their originals. */
static void keep_order(Cells *image, Cells *homes)
{
    qsort(homes->items, homes->count / 2, 2 * sizeof(Cell), by_age);
    for (size_t i = 1; i < homes->count; i += 2) {
        const size_t index = cells_extend(image, 1);
        image->items[homes->items[i]] = image->items[index] = image_pointer(index, TAG_REFERENCE);
    }
}

ALWAYS_INLINE bool add_term(Machine *machine, Cells *image, size_t place, Cell term, bool only_own)
{
    LOCAL_CELLS(later);
    LOCAL_WATCH(watch);
    LOCAL_VARIABLE_MAP(variables);
    LOCAL_CELLS(homes);
    image->items[place] = term;
    cells_push(&later, place);
    while (later.count) {
        place = cells_pop(&later);
        term = deref(image->items[place]);
        if (is_variable(term)) {
            const Cell variable = term;
            term = variable_map_intern(&variables, variable, image_pointer(place, TAG_REFERENCE));
            if (only_own && term == image_pointer(place, TAG_REFERENCE)) {
                cells_push(&homes, variable);
                cells_push(&homes, place);
            }
        } else if (only_own && holds_pointer(term) && !heap_owns(machine, pointer_of(term))) {
            term |= IN_PLACE_BIT;
        } else if (is_box(term)) {
            term = copy_box(image, term);
        } else if (is_compound(term)) {
            const Cell copy = image_pointer(image->count, tag_of(term));
            const Cell earlier = watch_step(&watch, term, NO_CELL, copy);
            term = earlier ? earlier : copy_compound(image, term, &later);
        }
        image->items[place] = term;
        if (image->count * sizeof(Cell) > machine_memory_limit / 2)
            return raise_resource_error(machine, "memory");
    }
    if (only_own && homes.count > 2)
        keep_order(image, &homes);
    return true;
}

bool image_add(Machine *machine, Cells *image, size_t place, Cell term)
{
    return add_term(machine, image, place, term, false);
}

bool image_add_own(Machine *machine, Cells *image, size_t place, Cell term)
{
    return add_term(machine, image, place, term, true);
}

ALWAYS_INLINE Cell *instantiate(Machine *machine, const Cell *image, size_t first, size_t count,
                                bool only_own)
{
    Cell *copy = heap_allocate(machine, count);
    const Cell origin = (Cell)copy - first * sizeof(Cell);
    image += first;
    for (size_t i = 0; i < count; i++) {
        const Cell cell = image[i];
        const Cell moved = only_own && (cell & IN_PLACE_BIT) ? cell ^ IN_PLACE_BIT : cell + origin;
        copy[i] = holds_pointer(cell) ? moved : cell;
        for (size_t raw = raw_words_after(cell); raw > 0; raw--) {
            i++;
            copy[i] = image[i];
        }
    }
    return copy;
}

Cell *image_instantiate(Machine *machine, const Cell *image, size_t count)
{
    return instantiate(machine, image, 0, count, false);
}

Cell *image_instantiate_own(Machine *machine, const Cell *image, size_t first, size_t count)
{
    return instantiate(machine, image, first, count, true);
}

Record *record_term(Machine *machine, Cell term)
{
    LOCAL_CELLS(image);
    if (!image_add(machine, &image, cells_extend(&image, 1), term))
        return NULL;
    Record *record = g_malloc(sizeof(Record) + image.count * sizeof(Cell));
    record->count = image.count;
    memcpy(record->cells, image.items, image.count * sizeof(Cell));
    return record;
}

Cell make_from_record(Machine *machine, const Record *record)
{
    return *image_instantiate(machine, record->cells, record->count);
}

size_t record_bytes(const Record *record)
{
    return sizeof(Record) + record->count * sizeof(Cell);
}

size_t record_cells(const Record *record)
{
    return record->count;
}
