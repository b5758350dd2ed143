/* Prolog's comparisons, each as the outcomes that it accepts: =< accepts LESS and EQUAL. So the
 * opposite of a test, its mirror image, and whether two tests exclude each other are all operations
 * on sets. */
#pragma once

#include "syntax/term.h"

/* How the left operand stands to the right. For == and =, unequal counts as LESS and GREATER. */
typedef enum Relation {
    LESS = 1 << 0,
    EQUAL = 1 << 1,
    GREATER = 1 << 2,
    ANY_RELATION = LESS | EQUAL | GREATER,
} Relation;

typedef enum ComparisonKind {
    COMPARES_NUMBERS,      /* <, =:= and the like, which evaluate their operands */
    COMPARES_ORDER,        /* @< and the like */
    COMPARES_IDENTITY,     /* == and \== */
    COMPARES_UNIFIABILITY, /* = and \= */
} ComparisonKind;

typedef struct Comparison {
    const char *name; /* of arity 2 */
    ComparisonKind kind;
    unsigned accepts; /* of Relation */
} Comparison;

enum {
    COMPARISON_COUNT = 14
};
extern const Comparison comparisons[COMPARISON_COUNT];

/* NULL if the goal is none. */
const Comparison *comparison_of(const Term *goal);
/* The one of this kind that accepts just these relations; or NULL. */
const Functor *comparison_functor(ComparisonKind kind, unsigned accepts);

/* What the goal accepts, if it is an arithmetic comparison; otherwise nothing. */
unsigned arithmetic_relations(const Term *goal);

static inline bool is_arithmetic_comparison(const Term *goal)
{
    return arithmetic_relations(goal) != 0;
}

/* LESS for < and =<, GREATER for > and >=, and 0 for any other goal. */
unsigned comparison_direction(const Term *goal);

/* What the negated test accepts: X < Y gives X >= Y. With a NaN, both tests fail. */
static inline unsigned relations_opposite(unsigned relations)
{
    return ANY_RELATION & ~relations;
}

/* What the test accepts with its operands swapped: X < Y gives Y > X. */
static inline unsigned relations_mirrored(unsigned relations)
{
    return (relations & EQUAL) | (relations & LESS ? GREATER : 0) |
           (relations & GREATER ? LESS : 0);
}
