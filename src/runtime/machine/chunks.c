#include "runtime/machine/chunks.h"

#include <glib.h>
#include <pthread.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

enum {
    HUGE_PAGE_BYTES = 2 << 20,
    HEAPS_RESERVED = 8,
    WARM_CHUNKS = 8,
    LEAST_RESERVATION = 32 << 20,
    AMPLE_RESERVATION = 1 << 30,
};

ChunkMap chunk_map;

static struct {
    pthread_mutex_t lock;
    size_t lowest_free; /* no unit below it is free. Low ones go first: their pages exist. */
    size_t spare_units; /* how many may be in use before memory counts as scarce */
    atomic_size_t units_in_use;
    _Atomic uint64_t serial;
} pool = {.lock = PTHREAD_ADAPTIVE_MUTEX_INITIALIZER_NP};

/* The chunks that a thread gave up last are still in its processor's cache, so it keeps them. */
static _Thread_local struct {
    Chunk *chunks[WARM_CHUNKS];
    size_t count;
} warm;

static size_t wanted_bytes(size_t heap_limit)
{
    size_t bytes = MAX(MIN(heap_limit, SIZE_MAX / 2 / HEAPS_RESERVED) * HEAPS_RESERVED,
                       (size_t)AMPLE_RESERVATION);
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
        bytes = MIN(bytes, limit.rlim_cur / 5 * 2); /* the rest is for stacks and the database */
    return bytes;
}

size_t chunks_reserve(size_t heap_limit)
{
    for (size_t bytes = wanted_bytes(heap_limit); bytes >= LEAST_RESERVATION; bytes /= 2) {
        char *range = mmap(NULL, bytes + HUGE_PAGE_BYTES, PROT_READ | PROT_WRITE,
                           MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
        if (range == MAP_FAILED)
            continue;
        chunk_map.base = range + HUGE_PAGE_BYTES - (uintptr_t)range % HUGE_PAGE_BYTES;
        chunk_map.unit_count = bytes >> UNIT_SHIFT;
        chunk_map.chunk_of_unit = g_new0(Chunk *, chunk_map.unit_count);
        /* Huge pages spare a large heap most page faults. A short run never reaches them. */
        madvise(chunk_map.base + HUGE_PAGE_BYTES, bytes - HUGE_PAGE_BYTES, MADV_HUGEPAGE);

        heap_limit = MIN(heap_limit, bytes / 3);
        pool.spare_units = (bytes - 2 * heap_limit) >> UNIT_SHIFT;
        return heap_limit;
    }
    return 0;
}

static size_t find_free_run(size_t units)
{
    size_t run = 0;
    for (size_t unit = pool.lowest_free; unit < chunk_map.unit_count; unit++) {
        run = chunk_map.chunk_of_unit[unit] ? 0 : run + 1;
        if (run == units)
            return unit + 1 - units;
    }
    /* The stack limit keeps every heap far below this. */
    (void)fflush(stdout);
    (void)fputs("andrun: error: out of memory\n", stderr);
    _exit(2);
}

static void assign_units(size_t first, size_t count, Chunk *chunk)
{
    for (size_t i = 0; i < count; i++)
        chunk_map.chunk_of_unit[first + i] = chunk;
}

static Chunk *take_from_pool(size_t units)
{
    Chunk *chunk = g_new0(Chunk, 1);
    pthread_mutex_lock(&pool.lock);
    const size_t first = find_free_run(units);
    assign_units(first, units, chunk);
    if (units == 1)
        pool.lowest_free = first + 1;
    pthread_mutex_unlock(&pool.lock);

    chunk->units = units;
    chunk->start = (Cell *)(chunk_map.base + (first << UNIT_SHIFT));
    chunk->end = chunk->start + units * UNIT_BYTES / sizeof(Cell) - CHUNK_SLACK;
    return chunk;
}

static void return_to_pool(Chunk *chunk)
{
    const size_t first = ((char *)chunk->start - chunk_map.base) >> UNIT_SHIFT;
    pthread_mutex_lock(&pool.lock);
    assign_units(first, chunk->units, NULL);
    pool.lowest_free = MIN(pool.lowest_free, first);
    pthread_mutex_unlock(&pool.lock);
    g_free(chunk);
}

Chunk *chunk_acquire(size_t least_cells)
{
    const size_t units = ((least_cells + CHUNK_SLACK) * sizeof(Cell) >> UNIT_SHIFT) + 1;
    Chunk *chunk = units == 1 && warm.count ? warm.chunks[--warm.count] : take_from_pool(units);
    chunk->serial = chunks_next_serial();
    atomic_fetch_add_explicit(&pool.units_in_use, units, memory_order_relaxed);
    return chunk;
}

void chunks_release(Chunk *const *chunks, size_t count)
{
    size_t units = 0;
    while (count-- > 0) {
        units += chunks[count]->units;
        if (chunks[count]->units == 1 && warm.count < WARM_CHUNKS)
            warm.chunks[warm.count++] = chunks[count];
        else
            return_to_pool(chunks[count]);
    }
    atomic_fetch_sub_explicit(&pool.units_in_use, units, memory_order_relaxed);
}

size_t chunks_units_in_use(void)
{
    return atomic_load_explicit(&pool.units_in_use, memory_order_relaxed);
}

uint64_t chunks_next_serial(void)
{
    return atomic_fetch_add_explicit(&pool.serial, 1, memory_order_relaxed);
}

bool chunks_are_scarce(void)
{
    return chunks_units_in_use() > pool.spare_units;
}
