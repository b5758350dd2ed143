/* Comments that turn rules off.
 *
 *     % annotate: disable=near-miss,fine-grain     in a clause, on its last line, or just above it
 *     % annotate: disable-file=opportunity         anywhere */
#pragma once

#include "lint/finding.h"

typedef struct Suppressions Suppressions;

/* A name that is no rule's adds a warning. The source must outlive the result. */
Suppressions *suppressions_read(const Source *source, Diagnostics *diagnostics);
void suppressions_free(Suppressions *suppressions);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Suppressions, suppressions_free)

/* The rules that are off for the clause with this span. */
RuleSet suppressions_of(const Suppressions *suppressions, Span clause);
