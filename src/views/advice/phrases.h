/* How advice and findings name things. Each result is printable, and the caller frees it. */
#pragma once

#include "program/program.h"

/* "`fib(N1, F1)`": in back quotes, and cut short if it is long. */
char *phrase_term(const Term *term, const Clause *clause);
/* "X", or a description if it has no name in the text. */
char *phrase_variable(const Variable *variable, const Clause *clause);
/* "write/1" */
char *phrase_indicator(const Functor *functor);
/* "fib(ground, var)" */
char *phrase_modes(const Functor *functor, const Mode *modes);
/* "a", "a and b" or "a, b and c", from an array of strings. */
char *phrase_list(const GPtrArray *items);
