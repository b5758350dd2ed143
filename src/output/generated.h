/* The clauses that annotate adds to a file, and how they are found again.
 *
 * A comment line marks each: a test, which is one clause, or a copy, which is all the clauses of a
 * predicate named 'foo$...'. Taking them away, and reading each such name that they hold as foo,
 * leaves the program's own clauses. */
#pragma once

#include "output/splice.h"

/* The start of each kind's comment. The rest of the line is for people. */
extern const char GENERATED_TEST[], GENERATED_COPY[];

/* Whether a comment with that start and this rest fits a line of ordinary width. */
bool generated_comment_fits(const char *mark, const char *rest);

/* Whether the name is like 'foo$then', whose goal stands for `&*` and is read back as that. */
bool generated_carries_search(const char *name);

/* Whether the source has any, or had them before generated_hide. */
bool generated_present(const Source *source);

/* Copies of the source without those clauses and names; NULL if it has none. The first keeps their
 * comments, and every offset and line stays where it was. */
Source *generated_hide(const Source *source);
Source *generated_strip(const Source *source);
