/* The compiler's optimisations. Each can be turned off, and counts the places where it applied.
 * The first five are King and Soper's ordering optimisations. None changes a result. */
#pragma once

#include <stdbool.h>
#include <stdio.h>

/* clang-format off */

/* X(constant, name on the command line, what is counted) */
#define OPTIMISATIONS(X) \
    X(ASSIGNMENTS, "assignments", "write-first unifications made assignments") \
    X(CHECKS, "checks", "checks that a producer made needless") \
    X(DEREFERENCES, "dereferences", "unaliased variables bound with no dereference") \
    X(TRAILING, "trailing", "outputs bound after the clause's tests and cuts") \
    X(OUTPUTS, "outputs", "outputs passed uninitialised") \
    X(CHOICES, "choices", "clauses chosen with no choice point") \
    X(SUPERINSTRUCTIONS, "superinstructions", "instructions that run their followers too")

/* clang-format on */

typedef enum Optimisation {
#define AS_CONSTANT(constant, name, summary) OPTIMISE_##constant,
    OPTIMISATIONS(AS_CONSTANT)
#undef AS_CONSTANT
    OPTIMISATION_COUNT
} Optimisation;

/* Takes a name, or "all". Returns false for any other. Call before anything is compiled. */
bool optimisation_disable(const char *name);

/* With commas between them. The caller frees it. */
char *optimisation_names(void);

bool optimisation_is_on(Optimisation optimisation);

/* Ask last, once all else allows it: a yes is counted. */
bool optimisation_applies(Optimisation optimisation);

/* The counts are of the program's own predicates, so the library's are compiled uncounted. */
void optimisations_set_counting(bool is_counting);

void print_optimisations(FILE *stream);
