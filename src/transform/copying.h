/* What the text of a program lets a pass copy or rename without changing what it does. */
#pragma once

#include "program/program.h"

/* Whether copies of its clauses, under another name and straight after it, do just what it does. */
bool predicate_can_be_copied(const Program *program, const Predicate *predicate);
/* Whether another name can be written in the place of the goal's. */
bool goal_can_be_renamed(const Program *program, const Clause *clause, const Goal *goal);
/* Whether the goal is a plain call in a clause that may be rewritten. */
bool goal_can_be_redirected(const Program *program, const Conjunction *conjunction,
                            const Goal *goal);
/* Where the name of a head or a goal is written; empty unless it comes first, with no quotes. */
Span name_span(const Source *source, const Term *callable);
/* Whether the clause is a base case with no cut, which only its tests set apart from later ones. */
bool clause_leaves_choice(const Clause *clause);
