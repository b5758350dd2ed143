/* A program's source with the code of its plan spliced in, and with its annotations taken out
 * again.
 *
 * `source` is the file as it was read. The program may have been loaded from a copy of it that
 * frame_hide_definitions made. The text is appended to `out`, in UTF-8. */
#pragma once

#include "output/frame.h"
#include "transform/code.h"

/* Narrows the options to what can be written without changing the program's own names. */
void annotated_restrict(PlanOptions *options, const Vocabulary *vocabulary);

/* A file with nothing to gain comes out as it went in. */
void annotated_write(GString *out, const Source *source, const PlanCode *code,
                     const PlanOptions *options, const Vocabulary *vocabulary);

/* The source must have been through generated_strip. A join whose fork is not in its clause cannot
 * be erased, and adds an error. */
void erased_write(GString *out, const Source *source, const Vocabulary *vocabulary,
                  Diagnostics *diagnostics);
