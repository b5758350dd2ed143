/* --check and --span. Both run every published goal at its join, between three probes that the
 * compiler puts at the fork, at the join, and after the goal. Under --span a search runs between
 * probes too: see '$probed_search'/2, and others count the overhead (compiler/overhead.c). */
#pragma once

#include "runtime/machine/builtin.h"

#include <stdio.h>

extern const RuntimeBuiltin probe_builtins[];

/* Under --span: a test of independence has walked so many terms. */
void probes_note_walk(size_t terms);
void print_span(FILE *stream);
