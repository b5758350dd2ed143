/* Grammar rules as clauses. Translated terms keep the spans of the text that they came from. */
#pragma once

#include "syntax/reader.h"

/* Replaces the sentence's term, Head --> Body, by its clause, and adds the new variables to it.
 * Returns false, with a diagnostic, if the rule is malformed. */
bool dcg_translate(Arena *arena, Sentence *sentence, const Source *source,
                   Diagnostics *diagnostics);
