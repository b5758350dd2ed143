#include "runtime/scheduler/held_output.h"

#include "runtime/scheduler/search/taker.h"

bool output_hold(Machine *machine, ShowFunction *show, const void *data, size_t size)
{
    if (machine->outputs_to_skip) {
        machine->outputs_to_skip--;
        return true;
    }
    Task *task = machine->task;
    JournalEntry entry = {ENTRY_OUTPUT, .show = show, .size = size};
    if (task->taker && !taker_note_output(machine, &entry.item))
        return false;
    journal_add(task_journal(task), entry, data);
    task_note_entry(machine);
    return true;
}

bool output_pass_on(Machine *machine, Journal *journal, const JournalEntry *entry)
{
    const void *data = journal_take(journal, entry);
    if (output_is_held(machine))
        return output_hold(machine, entry->show, data, entry->size);
    return entry->show(machine, data, entry->size);
}
