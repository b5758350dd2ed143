#include "runtime/machine/compaction.h"

#include "runtime/machine/heap.h"
#include "runtime/machine/marking.h"
#include "runtime/machine/stack.h"

static void add_marks(Chunk *chunk)
{
    ChunkMarks *marks = g_new0(ChunkMarks, 1);
    marks->words = chunk->units * UNIT_BYTES / sizeof(Cell) / 64;
    marks->bits = g_new0(uint64_t, marks->words);
    marks->live_before = g_new(uint32_t, marks->words);
    chunk->marks = marks;
}

static void remove_marks(Chunk *chunk)
{
    g_free(chunk->marks->bits);
    g_free(chunk->marks->live_before);
    g_clear_pointer(&chunk->marks, g_free);
}

/* The compiler's own is a library call unless the target is known to have the instruction. */
ALWAYS_INLINE unsigned count_bits(uint64_t bits)
{
    bits -= bits >> 1 & UINT64_C(0x5555555555555555);
    bits = (bits & UINT64_C(0x3333333333333333)) + (bits >> 2 & UINT64_C(0x3333333333333333));
    bits = (bits + (bits >> 4)) & UINT64_C(0x0f0f0f0f0f0f0f0f);
    return (unsigned)(bits * UINT64_C(0x0101010101010101) >> 56);
}

static size_t count_live(const ChunkMarks *marks)
{
    size_t live = 0;
    for (size_t i = 0; i < marks->words; i++) {
        marks->live_before[i] = (uint32_t)live;
        if (marks->bits[i])
            live += count_bits(marks->bits[i]);
    }
    return live;
}

/* A chunk's live cells stay together, so no term is split. At worst they stay in their own chunk.
 * Returns the new top of the heap. */
static Cell *choose_destinations(const Heap *heap, size_t first)
{
    size_t filling = first;
    Cell *top = heap_chunk(heap, first)->start;
    for (size_t i = first; i < heap->chunks->len; i++) {
        ChunkMarks *marks = heap_chunk(heap, i)->marks;
        const size_t live = count_live(marks);
        while (live && filling < i && top + live > heap_chunk(heap, filling)->end)
            top = heap_chunk(heap, ++filling)->start;
        heap_chunk(heap, filling)->marks->is_filled = true;
        marks->destination = top;
        top += live;
    }
    return top;
}

/* Where a live cell will be; for any other place, where the next live cell will be. */
ALWAYS_INLINE Cell *moved(Cell *cell)
{
    const Chunk *chunk = collected_chunk(cell);
    if (!chunk)
        return cell;
    const ChunkMarks *marks = chunk->marks;
    const size_t index = (size_t)(cell - chunk->start);
    const uint64_t earlier = marks->bits[index / 64] & ((UINT64_C(1) << index % 64) - 1);
    return marks->destination + marks->live_before[index / 64] + count_bits(earlier);
}

ALWAYS_INLINE Cell moved_term(Cell term)
{
    return holds_pointer(term) ? tagged(moved(pointer_of(term)), tag_of(term)) : term;
}

static size_t slide(const Chunk *chunk)
{
    const ChunkMarks *marks = chunk->marks;
    Cell *to = marks->destination;
    size_t raw_words = 0;
    for (size_t word = 0; word < marks->words; word++) {
        for (uint64_t bits = marks->bits[word]; bits; bits &= bits - 1) {
            const Cell cell = chunk->start[word * 64 + (size_t)__builtin_ctzll(bits)];
            *to++ = raw_words ? cell : moved_term(cell);
            raw_words = raw_words ? raw_words - 1 : raw_words_after(cell);
        }
    }
    return (size_t)(to - marks->destination);
}

/* Backtracking needs no entry for a cell that is dead, or that it would discard. */
static bool is_entry_needed(const Cell *cell, const Choice *choice)
{
    const Chunk *chunk = collected_chunk(cell);
    return !chunk || (is_marked(chunk, cell) && is_older(cell, choice->heap_top));
}

/* Entries are read from the newest, as their format demands, so the kept ones gather at the end
 * and are then moved down. */
static void tidy_trail_and_choices(Machine *machine)
{
    Trail *trail = &machine->trail;
    size_t read = trail->top;
    size_t write = trail->top;
    for (Choice *choice = machine->choice;; choice = previous_choice(choice)) {
        while (read > choice->trail_top) {
            const Cell entry = trail->entries[--read];
            const bool has_value = entry & TRAIL_ASSIGNMENT;
            read -= has_value;
            if (!is_entry_needed(pointer_of(entry), choice))
                continue;
            trail->entries[--write] = moved_term(entry);
            if (has_value)
                trail->entries[--write] = trail->entries[read];
        }
        choice->trail_top = write;
        choice->heap_top = moved(choice->heap_top);
        if (!choice->previous)
            break;
    }
    trail->top -= write;
    if (trail->top)
        memmove(trail->entries, trail->entries + write, trail->top * sizeof(Cell));
    for (Choice *choice = machine->choice;; choice = previous_choice(choice)) {
        choice->trail_top -= write;
        if (!choice->previous)
            break;
    }
}

/* The cells of a full or large chunk fit in no other, so they stay where they are, and the chunks
 * before that one may be left empty. Empty chunks are moved to the end, where they are freed. */
static void move_empty_chunks_last(const Heap *heap, size_t first)
{
    gpointer *chunks = heap->chunks->pdata;
    for (size_t i = first, filled = first; i < heap->chunks->len; i++) {
        Chunk *chunk = chunks[i];
        if (chunk->marks->is_filled) {
            chunks[i] = chunks[filled];
            chunks[filled++] = chunk;
        }
    }
}

size_t compact_heap(Machine *machine, size_t first)
{
    const Heap *heap = &machine->heap;
    for (size_t i = first; i < heap->chunks->len; i++)
        add_marks(heap_chunk(heap, i));
    LOCAL_CELLS(roots);
    mark_live_cells(machine, &roots);

    Cell *top = choose_destinations(heap, first);
    for (size_t i = 0; i < roots.count; i += 2)
        *(Cell *)roots.items[i] = moved_term(roots.items[i + 1]);
    tidy_trail_and_choices(machine);
    size_t survivors = 0;
    for (size_t i = first; i < heap->chunks->len; i++)
        survivors += slide(heap_chunk(heap, i));

    move_empty_chunks_last(heap, first);
    for (size_t i = first; i < heap->chunks->len; i++)
        remove_marks(heap_chunk(heap, i));
    heap_shrink_to(machine, top);
    machine->guard = machine->choice;
    return survivors;
}
