/* Grammar rules as clauses. Translated terms keep the spans of the text that they came from.
 *
 * The goal made from a part of a body has the span of that part, so its text is grammar and not a
 * goal. These are the parts, between the lists S0 and S:
 *
 *     name(X)    name(X, S0, S)          {G}     (G, S0 = S)
 *     [a, b]     S0 = [a, b|S]           !       (!, S0 = S)
 *     X          phrase(X, S0, S)        \+ a    (\+ a(S0, _), S0 = S)
 *
 * Inside these, X, G and ! are the terms that were read, and what was added has an empty span. */
#pragma once

#include "syntax/reader.h"

/* Replaces the sentence's term, Head --> Body, by its clause, and adds the new variables to it.
 * Returns false, with a diagnostic, if the rule is malformed. */
bool dcg_translate(Arena *arena, Sentence *sentence, const Source *source,
                   Diagnostics *diagnostics);
