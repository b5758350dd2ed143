/* Declarations that are meant for annotate are load errors on other Prologs. So there
 *
 *     :- entry main/0.
 *
 * is put inside a block comment that starts with "For annotate:", where annotate still reads it. */
#pragma once

#include "output/splice.h"
#include "program/program.h"

void declarations_comment_out(Splice *splice, const Program *program);
/* A copy of the source without the marks of those comments; NULL if it has none. */
Source *declarations_uncover(const Source *source, bool keep_offsets);
