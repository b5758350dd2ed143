/* Keeps an annotated file and the files around it from changing each other's meaning.
 *
 *     :- op(950, xfy, &).
 *     fib(N, F) :- ..., fib(A, FA) & fib(B, FB), ...
 *     :- op(0, xfy, &).
 *
 * A file that declares an operator like this, and withdraws it again, has only borrowed the name.
 *
 *  1. The withdrawal brings back the operator that the declaration hid, unless a file that was
 *     loaded in between has declared one of its own.
 *  2. The goals written with that name stay annotations, even if another file defines it. */
#pragma once

#include "syntax/source.h"
#include "syntax/term.h"

void annotations_open_file(const Source *file);
/* Sees each directive before it runs. Returns true if it was a withdrawal, and is now done. */
bool annotations_obey(const Source *file, const Term *directive);
/* Sees each clause. Its term must last, and may be changed by a later annotations_protect. */
void annotations_note_clause(const Source *file, Term *clause);
/* Renames the annotations whose names the program has come to define. Returns whether it did, and
 * compiled code is then out of date. */
bool annotations_protect(void);
