/* The settings that a program can change: flags, operators and character conversions. */
#pragma once

#include "syntax/reader.h"

enum {
    LARGEST_ARITY = (1 << 24) - 1
};

/* `arguments` ends in NULL. */
void flags_start(const char *const *arguments);

/* The operators and the meaning of double quotes, for whoever reads or writes terms. */
Syntax *current_syntax(void);

bool flag_converts_characters(void);
