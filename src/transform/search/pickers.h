/* The new clauses of a predicate whose clauses are shared (clauses.h). A recursion has all three:
 *
 *     walk(A) :- 'walk$count'(10, A).                                      % the first level
 *     'walk$count'(Levels, A) :-                                           % the counter
 *         ( Levels == 0 -> 'walk$plain'(A) ; Left is Levels - 1, 'walk$level'(Left, A) ).
 *     'walk$level'(Levels, A) :-                                           % the picker
 *         (Clause = 1 ; Clause = 2) &*
 *         ( Clause == 1 -> 'walk$clause1'(Levels, A) ; 'walk$clause2'(Levels, A) ).
 *
 * Any other predicate has only the picker, under its own name and with no count of levels. */
#pragma once

#include "transform/new_clause.h"
#include "transform/search/clauses.h"

NewClause first_level_clause(Arena *arena, const ClauseSearch *search);
NewClause counter_clause(Arena *arena, const ClauseSearch *search);
NewClause picker_clause(Arena *arena, const ClauseSearch *search);

/* `Selector = First ; ... ; Selector = Last` */
Term *generator_of_numbers(Arena *arena, const Term *selector, unsigned first, unsigned last);
