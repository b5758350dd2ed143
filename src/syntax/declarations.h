/* The syntax of declarations such as `:- pred p(X) : ground(X) + det`. */
#pragma once

#include "syntax/operators.h"
#include "syntax/source.h"

/* Whether the next clause from the offset is a declaration in prefix form. Only such a clause is
 * read with the operators of declarations, so that they change nothing else in a program. */
bool declaration_is_next(const Source *source, uint32_t offset);
Operators *declaration_operators(const Operators *base);
