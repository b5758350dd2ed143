/* Searches through one term that the engine needs beyond those of terms.h. */
#pragma once

#include "runtime/machine/terms.h"

typedef enum Sighting {
    SIGHTING_ABSENT,
    SIGHTING_FOUND,
    SIGHTING_GAVE_UP,
} Sighting;

typedef bool VariableTest(Cell variable, void *context);

/* Tests the unbound variables of a term from left to right, some perhaps more than once, and stops
 * at the first that passes. Gives up after so many compound terms. */
Sighting find_variable(Cell term, VariableTest *test, void *context, size_t most_steps);

bool occurs_in(Cell variable, Cell term);

/* Ask before a walk that visits a shared subterm wherever it occurs, and so may take exponential
 * time. See require_own_turn. */
bool afford_unfolding(Machine *machine, Cell term);
