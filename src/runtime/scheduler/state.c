#include "runtime/scheduler/state.h"

#include "runtime/scheduler/search/shares.h"
#include "runtime/scheduler/workers.h"

enum {
    FIRST_TABLE_BIT = 2,
    TABLE_BITS = 64 - FIRST_TABLE_BIT,
};

static _Atomic StateSet being_written;

StateSet state_of_table(const DynamicTable *table)
{
    return (StateSet)1 << (FIRST_TABLE_BIT + dynamic_table_number(table) % TABLE_BITS);
}

/* A reader marks its family and then looks for a writer; a writer marks itself and then looks for
 * readers. All four are sequentially consistent, so at least one of the two gives way. */
bool state_begin_reading(Machine *machine, StateSet parts)
{
    Task *task = machine->task;
    if (!task || (task->reads & parts) == parts)
        return true;
    atomic_fetch_or_explicit(&task->family->reads, parts, memory_order_seq_cst);
    if ((atomic_load_explicit(&being_written, memory_order_seq_cst) & parts) ||
        (atomic_load_explicit(&task->family->spoiled, memory_order_seq_cst) & parts))
        return require_own_turn(machine);
    task->reads |= parts;
    return true;
}

bool state_begin_writing(Machine *machine, StateSet parts)
{
    if (!require_own_turn(machine))
        return false;
    if (machine->pending->len == 0 && machine->shares->len == 0)
        return true;
    atomic_store_explicit(&being_written, parts, memory_order_seq_cst);
    tasks_recall_readers(machine, parts);
    shares_recall_readers(machine, parts);
    return true;
}

void state_end_writing(void)
{
    atomic_store_explicit(&being_written, 0, memory_order_release);
}
