#include "runtime/scheduler/journal.h"

#include "runtime/machine/record.h"

enum {
    ENTRY_CELLS = sizeof(JournalEntry) / sizeof(Cell)
};

static size_t cells_for(size_t bytes)
{
    return (bytes + sizeof(Cell) - 1) / sizeof(Cell);
}

Journal *journal_new(void)
{
    Journal *journal = g_new(Journal, 1);
    journal->read = journal->done_until = 0;
    cells_init(&journal->cells);
    return journal;
}

void journal_free(Journal *journal)
{
    cells_clear(&journal->cells);
    g_free(journal);
}

void journal_add(Journal *journal, JournalEntry entry, const void *data)
{
    const size_t start = cells_extend(&journal->cells, ENTRY_CELLS + cells_for(entry.size));
    memcpy(&journal->cells.items[start], &entry, sizeof entry);
    if (entry.size)
        memcpy(&journal->cells.items[start + ENTRY_CELLS], data, entry.size);
}

bool journal_add_term(Journal *journal, JournalEntry entry, Machine *machine, Cell term)
{
    Cells *cells = &journal->cells;
    const size_t start = cells_extend(cells, ENTRY_CELLS + 1);
    if (!image_add_own(machine, cells, start + ENTRY_CELLS, term)) {
        cells->count = start;
        return false;
    }
    entry.size = (cells->count - start - ENTRY_CELLS) * sizeof(Cell);
    memcpy(&cells->items[start], &entry, sizeof entry);
    return true;
}

bool journal_peek(const Journal *journal, JournalEntry *entry)
{
    if (journal->read == journal->cells.count)
        return false;
    memcpy(entry, &journal->cells.items[journal->read], sizeof *entry);
    return true;
}

const void *journal_take(Journal *journal, const JournalEntry *entry)
{
    const Cell *data = &journal->cells.items[journal->read + ENTRY_CELLS];
    journal->read += ENTRY_CELLS + cells_for(entry->size);
    return data;
}

Cell journal_take_term(Journal *journal, const JournalEntry *entry, Machine *machine)
{
    const size_t first = journal->read + ENTRY_CELLS;
    journal_take(journal, entry);
    return *image_instantiate_own(machine, journal->cells.items, first, cells_for(entry->size));
}
