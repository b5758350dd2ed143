/* Functional notation and lazy evaluation (Casas's thesis, chapter 3), in Ciao's spelling.
 *
 *     fib(N) := fib(N - 1) + fib(N - 2) :- N > 1.
 *
 * becomes a clause with one more argument, and a goal for each application:
 *
 *     fib(N, Result) :-
 *         N > 1, V is N - 1, fib(V, V1), V2 is N - 2, fib(V2, V3), Result is V1 + V3. */
#pragma once

#include "notations/notation.h"

/* NULL if the source asks for no package. */
Source *functional_translate(const Source *source, const NotationOptions *options,
                             Diagnostics *diagnostics);
