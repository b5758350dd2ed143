/* Running and removing the clauses of dynamic predicates.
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

DynamicTable *make_dynamic(Predicate *predicate);

/* Frees the removed clauses that no choice point of the main machine can still reach. */
void purge_if_due(Machine *machine, DynamicTable *table);

void database_initialise(void);

/* Of a frame that waits at a site with the role SITE_CURSOR. */
Cursor saved_cursor(const Cell *frame, const Site *site);
