/* The text of a clause that a pass has returned. */
#pragma once

#include "transform/new_clause.h"

/* Appends it, from its first token through its full stop. `source` is that of its origin, and
 * `place` is the clause that it will stand beside or replace. */
void clause_text_write(GString *out, const Source *source, const NewClause *clause,
                       const Clause *place);
