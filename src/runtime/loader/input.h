/* A source that is being loaded, as a sequence of plain clauses and directives.
 *
 * What conditional compilation leaves out never appears, and other notations appear translated. */
#pragma once

#include "syntax/reader.h"

typedef struct Input Input;

/* All three must outlive the input. Terms are made in the arena. */
Input *input_new(const Source *source, Arena *arena, Diagnostics *diagnostics);
void input_free(Input *input);

/* After READ_ERROR there is a diagnostic, and reading may go on.
 *
 * `:- if(Condition)`, and an `:- elif` whose turn has come, appear as the directive if(Condition).
 * Their branch is skipped unless input_take_branch is called before the next sentence is read. */
ReadStatus input_next(Input *input, Sentence *sentence);
void input_take_branch(Input *input);

/* The goal of `:- Goal` or `?- Goal`; NULL for a clause. */
Term *goal_of_directive(const Term *sentence);
