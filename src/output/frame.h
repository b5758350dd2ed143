/* What annotated source has besides its clauses: the directives that declare the operators at its
 * start and withdraw them at its end and, for a Prolog that lacks them, their definitions. */
#pragma once

#include "output/splice.h"
#include "output/vocabulary.h"
#include "transform/target.h"

/* A copy of the source without those definitions or any generated clause, so that they are not
 * taken for the program's own; NULL if it has none. Every offset and line stays where it was. */
Source *frame_hide_definitions(const Source *source);

/* Adds what the frame lacks for the names that the spliced text uses, so it comes after every other
 * edit. `rewritten` runs from the first new annotation to the last. */
void frame_add(Splice *splice, const Vocabulary *vocabulary, Span rewritten, const Target *target,
               bool det_ops);
/* Removes the frame, but for operators that the program also uses for something else. */
void frame_remove(Splice *splice, const Vocabulary *vocabulary);
