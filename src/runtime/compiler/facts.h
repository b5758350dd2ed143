/* What is proved of a clause's variables at one place in it: King and Soper's mode, type and
 * reference analyses, run forwards as the code is emitted. A call passes what it knows on to a
 * variant of its predicate (variants.h), so the analysis covers just the code that runs.
 *
 * A variable is fresh while its slot points straight at an unbound cell that no other variable of
 * the clause can reach, except a holder: one that was assigned a term with the fresh one inside.
 * Any use of a variable ends its freshness, and any use of a holder ends that of all. */
#pragma once

#include "runtime/machine/code.h"

enum {
    TRACKED_VARIABLES = 64 /* nothing is proved of one with a higher index */
};

typedef uint64_t VariableBits;

typedef struct Facts {
    VariableBits fresh;
    VariableBits holders;
    uint8_t impossible_types[TRACKED_VARIABLES]; /* each a TypeSet; empty unless it is bound */
} Facts;

static inline VariableBits variable_bit(const Term *variable)
{
    const unsigned index = variable->variable->index;
    return index < TRACKED_VARIABLES ? UINT64_C(1) << index : 0;
}

static inline bool is_fresh(const Facts *facts, const Term *term)
{
    return term->kind == TERM_VARIABLE && (facts->fresh & variable_bit(term));
}

/* Whether it is still fresh once the term has been built. */
bool stays_fresh(const Facts *facts, const Term *variable, const Term *term);

void note_use(Facts *facts, const Term *variable);
/* The variable was assigned a term. `fresh_before` is from before that was built. */
void note_holder(Facts *facts, const Term *variable, VariableBits fresh_before);

TypeSet possible_types(const Facts *facts, const Term *term);
/* The term has turned out to have one of these types. */
void note_types(Facts *facts, const Term *term, TypeSet types);

/* What holds where two paths meet. */
Facts merge_facts(const Facts *one, const Facts *other);
