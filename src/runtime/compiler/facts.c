#include "runtime/compiler/facts.h"

static const TypeSet ANY_TYPE = TYPES_VARIABLE | TYPES_BOUND;

void note_use(Facts *facts, const Term *variable)
{
    if (facts->holders & variable_bit(variable))
        facts->fresh = facts->holders = 0;
    facts->fresh &= ~variable_bit(variable);
}

static void visit_use(const Term *occurrence, void *facts)
{
    note_use(facts, occurrence);
}

bool stays_fresh(const Facts *facts, const Term *variable, const Term *term)
{
    Facts after = *facts;
    term_each_variable(term, visit_use, &after);
    return is_fresh(&after, variable);
}

void note_holder(Facts *facts, const Term *variable, VariableBits fresh_before)
{
    if (!variable_bit(variable))
        facts->fresh &= fresh_before;
    if (facts->fresh & ~fresh_before)
        facts->holders |= variable_bit(variable);
}

TypeSet possible_types(const Facts *facts, const Term *term)
{
    switch (term->kind) {
    case TERM_VARIABLE:
        if (is_fresh(facts, term))
            return TYPES_VARIABLE;
        return variable_bit(term) ? ANY_TYPE & ~facts->impossible_types[term->variable->index]
                                  : ANY_TYPE;
    case TERM_ATOM:
        return TYPES_ATOM;
    case TERM_INTEGER:
    case TERM_BIG_INTEGER:
        return TYPES_INTEGER;
    case TERM_FLOAT:
        return TYPES_FLOAT;
    case TERM_COMPOUND:
        return TYPES_COMPOUND;
    default:
        return TYPES_BOUND;
    }
}

/* An unbound variable may become anything, so only the types of a bound one last. */
void note_types(Facts *facts, const Term *term, TypeSet types)
{
    if (term->kind == TERM_VARIABLE && variable_bit(term) && !(types & TYPES_VARIABLE))
        facts->impossible_types[term->variable->index] |= ANY_TYPE & ~types;
}

Facts merge_facts(const Facts *one, const Facts *other)
{
    Facts merged = {.fresh = one->fresh & other->fresh, .holders = one->holders | other->holders};
    for (size_t i = 0; i < TRACKED_VARIABLES; i++)
        merged.impossible_types[i] = one->impossible_types[i] & other->impossible_types[i];
    return merged;
}
