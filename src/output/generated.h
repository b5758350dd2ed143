/* The clauses that annotate adds to a file, and how they are found again.
 *
 * A comment line marks each: a test, which is one clause, or a copy, which is all the clauses of a
 * predicate named 'foo$...'. Taking them away, and reading each such name that they hold as foo,
 * leaves the program's own clauses. */
#pragma once

#include "output/splice.h"

typedef enum GeneratedKind {
    GENERATED_TEST,
    GENERATED_COPY,
} GeneratedKind;

/* Appends the comment, without a line end. It has the short purpose, if there is one, where the
 * other would make too long a line. */
void generated_write_comment(GString *out, GeneratedKind kind, const char *purpose,
                             const char *short_purpose);

/* Whether the name is like 'foo$then', whose goal stands for `&*` and is read back as that. */
bool generated_carries_search(const char *name);

/* Whether the source has any, or had them before generated_hide. */
bool generated_present(const Source *source);

/* Copies of the source without those clauses and names; NULL if it has none. The first keeps their
 * comments, and every offset and line stays where it was. */
Source *generated_hide(const Source *source);
Source *generated_strip(const Source *source);
