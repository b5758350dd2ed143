/* The database: it stores and runs the dynamic predicates. builtins/clauses.c adds to it.
 *
 *   protected.h      the predicates that no program may redefine
 *   dynamic_table.h  stores one dynamic predicate's clauses; it knows nothing of frames or workers
 *   database.c       runs and removes those clauses, on a machine
 *
 * A static predicate keeps its clauses as syntax trees, for the compiler. A dynamic one keeps them
 * as records, which its table owns. Any worker may read a table. Only the main machine changes one,
 * after it has recalled the tasks that read it (see scheduler/state.h).
 *
 * A call, clause/2 and retract/1 are the same search. It keeps a cursor in the frame, after the
 * arguments, and leaves a choice point only while the cursor has more. */
#pragma once

#include "runtime/database/dynamic_table.h"
#include "runtime/machine/machine.h"

/* The data of this one is the predicate. */
Callback call_dynamic;

/* '$dynamic_clause'(+Head, ?Body) and '$retract'(+Head, ?Body). They fail unless it is dynamic. */
Callback search_clauses, retract_clauses;

DynamicTable *make_dynamic(RuntimePredicate *predicate);

/* Frees the removed clauses that no choice point of the main machine can still reach. */
void purge_if_due(Machine *machine, DynamicTable *table);

void database_initialise(void);

/* Of a frame that waits at a site with the role SITE_CURSOR. */
Cursor saved_cursor(const Cell *frame, const Site *site);
