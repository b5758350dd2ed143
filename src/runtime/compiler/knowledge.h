/* What indexing has found out about a call's arguments, and what that says about its clauses. */
#pragma once

#include "runtime/compiler/goals.h"

enum {
    INDEXED_ARGUMENTS = 8,
    NO_ARGUMENT = -1,
};

typedef enum IndexFinding {
    FOUND_NOTHING,
    FOUND_UNBOUND,
    FOUND_KEY,
    FOUND_OTHER, /* bound, with a key that no clause has */
} IndexFinding;

typedef struct Knowledge {
    IndexFinding findings[INDEXED_ARGUMENTS];
    Cell keys[INDEXED_ARGUMENTS];
    unsigned switches; /* that led here */
    bool has_found_bound;
} Knowledge;

static inline IndexFinding finding_at(const Knowledge *knowledge, size_t argument)
{
    return argument < INDEXED_ARGUMENTS ? knowledge->findings[argument] : FOUND_NOTHING;
}

/* The index_key of every bound term that matches it; NO_CELL for a variable or a boxed number. */
Cell pattern_key(const Term *pattern);

/* Whether the clause must fail, with no error, given what is known. */
bool is_ruled_out(const StaticClause *clause, Owner owner, const Knowledge *knowledge);

/* Whether the other clause must fail, with no error, once this guard of the first has held of the
 * call's own arguments. */
bool guard_excludes(const StaticClause *clause, const InlineTest *guard, const StaticClause *other,
                    Owner owner, const Knowledge *knowledge);
