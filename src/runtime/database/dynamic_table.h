/* The clauses of one dynamic predicate, with the logical update view and a first-argument index.
 *
 * Each change starts a new generation. A cursor sees the clauses that were alive in the generation
 * in which it was opened, so a removed clause stays until no cursor can see it. */
#pragma once

#include "runtime/machine/terms.h"

typedef struct DynamicTable DynamicTable;
typedef struct DynamicClause DynamicClause;

typedef struct Cursor {
    DynamicTable *table;
    uint64_t generation;
    Cell key;               /* NO_CELL to see every clause */
    DynamicClause *next[2]; /* the next visible one with that key, and the next with none */
} Cursor;

DynamicTable *dynamic_table_new(void);
size_t dynamic_table_count(const DynamicTable *table);

/* How many tables were made before it. */
size_t dynamic_table_number(const DynamicTable *table);

/* The key of a clause or a call with this first argument. */
Cell dynamic_key(Cell first_argument);

/* Takes the record, which is of (Head :- Body). */
void dynamic_table_add(DynamicTable *table, Record *record, Cell key, bool at_end);
/* It may have been removed already. */
void dynamic_table_remove(DynamicTable *table, DynamicClause *clause);
void dynamic_table_remove_all(DynamicTable *table);

typedef struct OpenCursors {
    uint64_t oldest; /* generations; with no cursor, UINT64_MAX and 0 */
    uint64_t newest;
    size_t search_cost; /* the choice points that were looked at */
} OpenCursors;

/* Whether enough clauses have been removed to pay for finding the open cursors. */
bool dynamic_table_wants_purge(const DynamicTable *table);
void dynamic_table_purge(DynamicTable *table, OpenCursors open);

Cursor cursor_open(DynamicTable *table, Cell key);
/* NULL at the end. */
DynamicClause *cursor_take(Cursor *cursor);

static inline bool cursor_has_more(const Cursor *cursor)
{
    return cursor->next[0] || cursor->next[1];
}

const Record *dynamic_clause_record(const DynamicClause *clause);
