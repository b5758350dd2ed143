#include "runtime/machine/heap.h"

#include "runtime/machine/collector.h"

static Chunk *last_chunk(const Heap *heap)
{
    return heap_chunk(heap, heap->chunks->len - 1);
}

static void continue_at(Machine *machine, Cell *top)
{
    machine->heap.top = machine->heap.boundary = top;
    machine->heap.start = last_chunk(&machine->heap)->start;
    machine->heap.end = last_chunk(&machine->heap)->end;
    machine->guard = machine->choice;
    machine_arm_poll(machine);
}

static void append_chunk(Heap *heap, Chunk *chunk)
{
    g_ptr_array_add(heap->chunks, chunk);
    heap->units += chunk->units;
}

static void release_from(Heap *heap, size_t first)
{
    for (size_t i = first; i < heap->chunks->len; i++)
        heap->units -= heap_chunk(heap, i)->units;
    chunks_release((Chunk **)heap->chunks->pdata + first, heap->chunks->len - first);
    g_ptr_array_set_size(heap->chunks, (int)first);
    heap->live_units = MIN(heap->live_units, heap->units);
    heap->old_chunks = MIN(heap->old_chunks, first);
    heap->chunks_after_full = MIN(heap->chunks_after_full, first);
}

void heap_open(Machine *machine)
{
    Chunk *chunk = chunk_acquire(0);
    append_chunk(&machine->heap, chunk);
    machine->heap.born = chunk->serial;
    continue_at(machine, chunk->start);
}

void heap_close(Machine *machine)
{
    if (machine->heap.chunks->len)
        release_from(&machine->heap, 0);
}

void heap_grow(Machine *machine, size_t cells)
{
    Chunk *chunk = chunk_acquire(cells);
    append_chunk(&machine->heap, chunk);
    continue_at(machine, chunk->start);
    request_collection_if_due(machine);
}

void heap_shrink_to(Machine *machine, Cell *top)
{
    Heap *heap = &machine->heap;
    const Chunk *home = chunk_of(top);
    if (home == last_chunk(heap)) {
        heap->top = heap->boundary = top;
        return;
    }
    size_t kept = heap->chunks->len;
    while (heap_chunk(heap, kept - 1) != home)
        kept--;
    release_from(heap, kept);
    continue_at(machine, top);
}

void heap_adopt(Machine *machine, Machine *donor)
{
    for (size_t i = 0; i < donor->heap.chunks->len; i++) {
        Chunk *chunk = heap_chunk(&donor->heap, i);
        chunk->serial = chunks_next_serial();
        append_chunk(&machine->heap, chunk);
    }
    machine->heap.live_units += donor->heap.live_units;
    g_ptr_array_set_size(donor->heap.chunks, 0);
    continue_at(machine, donor->heap.top);
    donor->heap = (Heap){.chunks = donor->heap.chunks};
}
