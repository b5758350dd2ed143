/* The directives and clauses that give annotations their meaning on a Prolog that lacks them. Each
 * variable has a name, and the operators are those of annotation_operators. */
#pragma once

#include "syntax/annotations.h"

/* :- op(950, xfy, &). A priority of 0 withdraws the operator. */
Term *operator_directive(Arena *arena, AnnotationRole role, bool deterministic, int priority);
/* :- use_module(library(ampersand), []). */
Term *load_directive(Arena *arena, const char *library);
/* :- ampersand:borrow([(&)/2, ...]), for an array of Functor. */
Term *borrow_directive(Arena *arena, const char *library, const GPtrArray *functors);

/* These run in sequence, in standard Prolog. */
Term *definition_of_operator(Arena *arena, AnnotationRole role, bool deterministic);
/* Of a par_ form, such as par_maplist/3. */
Term *definition_of_form(Arena *arena, const Functor *form);
Term *definition_of_indep(Arena *arena);
