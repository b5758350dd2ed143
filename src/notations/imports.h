/* The operators that a file gets from the program's other files. */
#pragma once

#include "notations/transcript.h"

/* Like transcript_read. After a directive that loads a file beside this one, the operators that the
 * file declares can be read too. They are not used in writing, since it may keep some to itself. */
const Written *read_with_imports(Transcript *transcript);
