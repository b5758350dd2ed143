/* The clauses that annotate adds to a file, as text. recognition.h tells how they are found again.
 *
 * Taking them away, and reading each generated name 'foo$...' as foo, leaves the program's own
 * clauses. */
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

/* Whether a source that has been through generated_hide had any. */
bool generated_present(const Source *source);

/* Copies of the source without those clauses and names; NULL if it has none. The first keeps their
 * comments, and every offset and line stays where it was. */
Source *generated_hide(const Source *source);
Source *generated_strip(const Source *source);
