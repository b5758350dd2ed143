/* From what the reader gives to the heap. */
#pragma once

#include "runtime/builtins/arguments.h"
#include "syntax/reader.h"

Cell make_from_sentence(Machine *machine, const Sentence *sentence);

/* Text that need not end in a full stop, as a source that does. */
Source *source_of_term(const char *name, const char *text, size_t length);
