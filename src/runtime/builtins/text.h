/* Text as Prolog holds it: in an atom, a number, or a list of codes or of characters. In C it is
 * always valid UTF-8, and may hold a NUL. */
#pragma once

#include "runtime/builtins/arguments.h"

enum {
    UTF8_MAX_BYTES = 6
};

typedef enum Spelling {
    AS_CODES,
    AS_CHARACTERS,
} Spelling;

Cell character_cell(gunichar character);
Cell text_cell(const char *text);
Cell string_cell(const GString *text);
/* `texts` ends in NULL. */
Cell make_atom_list(Machine *machine, const char *const *texts);

void append_integer(GString *out, Cell integer, int base);
/* An atom or a number, as write/1 shows it. */
bool append_atomic(Machine *machine, GString *out, Cell atomic);
/* A list in either spelling; its errors are those of the one expected. */
bool append_spelled(Machine *machine, GString *out, Cell list, Spelling expected);
/* Any of these. [] is the empty text. */
bool append_text(Machine *machine, GString *out, Cell text);

bool unify_spelled(Machine *machine, Cell cell, const char *text, size_t length, Spelling spelling);

/* NO_CELL if the text is not a number. */
Cell parse_number(Machine *machine, const char *text, size_t length);

bool raise_syntax_error(Machine *machine, const char *message);
