/* Writes a clause that has no text of its own, one goal to a line: the translation of a grammar
 * rule, or a clause of a generated predicate. */
#pragma once

#include "program/program.h"

/* `model` is the clause that it was made from, and lends it its operators, its indentation and its
 * comments. Every variable must have a name. The text ends with the full stop. */
void listing_write(GString *out, const Term *clause, const Clause *model, const Source *source);
