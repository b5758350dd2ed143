/* What a task has done that its parent must repeat in order: output, and the answers of a search.
 *
 * A journal has one writer. Once passed on it has one reader, and is not written again. */
#pragma once

#include "runtime/machine/machine.h"
#include "runtime/machine/walk.h"

/* Makes one piece of held output appear. Returns false after raising an error. */
typedef bool ShowFunction(Machine *machine, const void *data, size_t size);

typedef enum EntryKind {
    ENTRY_OUTPUT,      /* the data is for `show` */
    ENTRY_ANSWER,      /* an image of the answered variables */
    ENTRY_LAST_ANSWER, /* the same, and the item has left no choice point */
    ENTRY_BALL,        /* a Record */
    ENTRY_ABANDONED,   /* the item must be run in its turn */
} EntryKind;

typedef struct JournalEntry {
    EntryKind kind;
    uint64_t item; /* of a search */
    ShowFunction *show;
    size_t size; /* of the data that follows, in bytes */
} JournalEntry;

typedef struct Journal {
    size_t read;         /* the index of the next entry's first cell */
    uint64_t done_until; /* the items before this one have no more entries in later journals */
    Cells cells;
} Journal;

Journal *journal_new(void);
void journal_free(Journal *journal);

static inline size_t journal_bytes(const Journal *journal)
{
    return journal->cells.count * sizeof(Cell);
}

void journal_add(Journal *journal, JournalEntry entry, const void *data);
/* Adds an entry whose data is an image of the term. False if the machine's task is abandoned. */
bool journal_add_term(Journal *journal, JournalEntry entry, Machine *machine, Cell term);

/* Looks at the next entry. False at the end. */
bool journal_peek(const Journal *journal, JournalEntry *entry);
/* These two go past the entry that was looked at. */
const void *journal_take(Journal *journal, const JournalEntry *entry);
Cell journal_take_term(Journal *journal, const JournalEntry *entry, Machine *machine);
