/* The rows of the table of builtins, one file a subject; builtins.h has the key to the signatures.
 * A row must cover what the predicate does in andrun and in SWI-Prolog, however it is called. A
 * predicate with no row is unknown, which is safe. */
#pragma once

#include "program/builtins.h"

enum {
    TEST = TRAIT_FAILS,
    THROWS = TRAIT_THROWS,
    REPEATS = TRAIT_REPEATS,
    LOOPS = TRAIT_LOOPS,
    SEMIDET = TRAIT_FAILS | TRAIT_THROWS,
    NONDET = SEMIDET | TRAIT_REPEATS,
    CORE = TRAIT_CORE,
    NAMES = TRAIT_NAMES,
    ASSERTS = TRAIT_ASSERTS,
    RETRACTS = TRAIT_RETRACTS,
    INSPECTS = TRAIT_INSPECTS,
    ATTRIBUTES = TRAIT_ATTRIBUTES,
    EVALUATES = TRAIT_EVALUATES,
    LOADS = TRAIT_LOADS,
    GROUPS = TRAIT_GROUPS,
};

/* Each ends in a row with no name. */
extern const Builtin control_rows[];
extern const Builtin terms_rows[];
extern const Builtin text_rows[];
extern const Builtin system_rows[];
extern const Builtin collections_rows[];
extern const Builtin closures_rows[];
