/* What the form of an arithmetic expression tells of its value. */
#pragma once

#include "syntax/term.h"

/* Whether the term has this arity, and one of the names, which are given as in " min max ". */
bool has_name_among(const Term *term, unsigned arity, const char *names);
/* Whether the expression gives an integer, and never throws, when its variables are integers. */
bool is_integer_expression(const Term *expression);
