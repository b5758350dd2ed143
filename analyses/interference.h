/* Whether goals that a person has set side by side are independent, by the facts behind the graphs
 * of their clause. Edges cannot say: they relate the goals of one conjunction, and do not tell what
 * surely is from what may be. */
#pragma once

#include "analyses/graph.h"

/* Consecutive goals of one conjunction. */
typedef struct GoalRange {
    const Conjunction *conjunction;
    unsigned start;
    unsigned end;
} GoalRange;

typedef enum Certainty {
    INTERFERENCE_NONE,
    INTERFERENCE_BY_ALIAS, /* two of their variables may share */
    INTERFERENCE_BY_NAME,  /* both have a variable that is not known to be ground */
    INTERFERENCE_SURE,     /* both reach one unbound variable, and not only to store it */
} Certainty;

typedef struct Interference {
    Certainty certainty;
    const Variable *one; /* a variable of each side; they may be the same */
    const Variable *other;
} Interference;

/* The worst that holds just before `point`, under the graphs that graphs_of_clause gave. Variables
 * that the clause tests with indep/2 are taken to have passed. */
Interference interference_between(const GPtrArray *graphs, GoalRange point, GoalRange one,
                                  GoalRange other);
