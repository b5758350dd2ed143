/* When to collect, and how much.
 *
 * A heap may grow by its allowance between collections. While little survives, the allowance is
 * small enough to stay in the processor's cache. When much does, it grows fast, because a program
 * that backtracks will soon give all of that up for nothing. What survives a collection is old, and
 * is left alone until there is twice as much of it. */
#include "runtime/machine/collector.h"

#include "runtime/machine/compaction.h"
#include "runtime/machine/heap.h"
#include "runtime/machine/stack.h"
#include "runtime/scheduler/tasks.h"

/* In units. */
enum {
    LEAST_ALLOWANCE = (1 << 20) / UNIT_BYTES,
    AMPLE_ALLOWANCE = (64 << 20) / UNIT_BYTES,
    /* Up to the ample allowance, so many cells may be made for each that a collection walked. */
    GROWTH = 64,
    /* An old generation this small is collected every time. */
    SMALL_OLD_GENERATION = 2,
    /* The allowance is divided by this while waiting machines hold much garbage. */
    CROWDED_SHARE = 8,
};

/* Shared, so that a new machine or a new iteration starts from what the last collection learnt. */
static atomic_size_t allowance = LEAST_ALLOWANCE;
static atomic_size_t main_live_units;
static _Atomic int64_t time_per_unit;

static size_t allowed_growth(void)
{
    const size_t units = atomic_load_explicit(&allowance, memory_order_relaxed);
    const size_t live = atomic_load_explicit(&main_live_units, memory_order_relaxed);
    const bool is_crowded = chunks_units_in_use() > 2 * (units + live);
    return is_crowded ? MAX(units / CROWDED_SHARE, LEAST_ALLOWANCE) : units;
}

/* Each collection walks the whole stack and trail. */
static size_t root_bytes(const Machine *machine)
{
    return stack_bytes_used(machine) + machine->trail.top * sizeof(Cell);
}

void request_collection_if_due(Machine *machine)
{
    const Heap *heap = &machine->heap;
    const size_t settled = MAX(heap->live_units, tasks_pinned(machine).units);
    const size_t fresh = heap->units - MIN(settled, heap->units);
    if (fresh > MAX(allowed_growth(), root_bytes(machine) / UNIT_BYTES) ||
        machine_memory_used(machine) > machine_memory_limit ||
        (machine->task && chunks_are_scarce()))
        machine_signal(machine, SIGNAL_COLLECT);
}

static void learn_allowance(const Machine *machine, size_t surviving_bytes)
{
    const size_t wanted = GROWTH * (surviving_bytes + root_bytes(machine)) / UNIT_BYTES;
    const size_t most = MAX(AMPLE_ALLOWANCE, machine->heap.units / 2);
    const size_t fading = atomic_load_explicit(&allowance, memory_order_relaxed) / 2;
    const size_t units = MAX(MIN(wanted, most), MAX(fading, LEAST_ALLOWANCE));
    atomic_store_explicit(&allowance, units, memory_order_relaxed);
    if (!machine->task)
        atomic_store_explicit(&main_live_units, machine->heap.units, memory_order_relaxed);
}

static void collect(Machine *machine, bool includes_old)
{
    Heap *heap = &machine->heap;
    const size_t first = MAX(tasks_pinned(machine).chunks, includes_old ? 0 : heap->old_chunks);
    const size_t survivors = first < heap->chunks->len ? compact_heap(machine, first) : 0;
    heap->live_units = heap->units;
    heap->old_chunks = heap->chunks->len;
    if (includes_old)
        heap->chunks_after_full = heap->old_chunks;
    learn_allowance(machine, survivors * sizeof(Cell));
}

static bool is_full_collection_due(const Machine *machine)
{
    const Heap *heap = &machine->heap;
    return heap->old_chunks <= SMALL_OLD_GENERATION ||
           heap->old_chunks >= 2 * heap->chunks_after_full ||
           machine_memory_used(machine) > machine_memory_limit / 2;
}

/* With less room than this, the run would do little but collect. */
static bool is_nearly_full(const Machine *machine)
{
    return machine_memory_used(machine) > machine_memory_limit / 8 * 7;
}

bool collect_garbage(Machine *machine, bool in_full)
{
    const int64_t start = clock_now();
    collect(machine, in_full || is_full_collection_due(machine));
    if (is_nearly_full(machine) && tasks_pinned(machine).chunks > 0) {
        /* Pinned garbage must not fail a run that would have succeeded on one worker. */
        tasks_recall_all(machine);
        collect(machine, true);
    }
    tasks_count_collection(machine, start);
    const size_t units = atomic_load_explicit(&allowance, memory_order_relaxed);
    atomic_store_explicit(&time_per_unit, (clock_now() - start) / (int64_t)units,
                          memory_order_relaxed);
    if (is_nearly_full(machine))
        return raise_resource_error(machine, "memory");
    heap_reserve(machine, 0);
    return !chunks_are_scarce() || require_own_turn(machine);
}

int64_t collection_time_per_chunk(void)
{
    return atomic_load_explicit(&time_per_unit, memory_order_relaxed);
}
