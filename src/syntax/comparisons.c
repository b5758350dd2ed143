#include "syntax/comparisons.h"

const Comparison comparisons[COMPARISON_COUNT] = {
    {"<", COMPARES_NUMBERS, LESS},       {"=<", COMPARES_NUMBERS, LESS | EQUAL},
    {">", COMPARES_NUMBERS, GREATER},    {">=", COMPARES_NUMBERS, GREATER | EQUAL},
    {"=:=", COMPARES_NUMBERS, EQUAL},    {"=\\=", COMPARES_NUMBERS, LESS | GREATER},
    {"@<", COMPARES_ORDER, LESS},        {"@=<", COMPARES_ORDER, LESS | EQUAL},
    {"@>", COMPARES_ORDER, GREATER},     {"@>=", COMPARES_ORDER, GREATER | EQUAL},
    {"==", COMPARES_IDENTITY, EQUAL},    {"\\==", COMPARES_IDENTITY, LESS | GREATER},
    {"=", COMPARES_UNIFIABILITY, EQUAL}, {"\\=", COMPARES_UNIFIABILITY, LESS | GREATER},
};

const Comparison *comparison_of(const Term *goal)
{
    for (unsigned i = 0; term_arity(goal) == 2 && i < COMPARISON_COUNT; i++)
        if (g_str_equal(comparisons[i].name, goal->functor->name->text))
            return &comparisons[i];
    return NULL;
}

const Functor *comparison_functor(ComparisonKind kind, unsigned accepts)
{
    for (unsigned i = 0; i < COMPARISON_COUNT; i++)
        if (comparisons[i].kind == kind && comparisons[i].accepts == accepts)
            return functor_intern(atom_intern(comparisons[i].name), 2);
    return NULL;
}

unsigned arithmetic_relations(const Term *goal)
{
    const Comparison *comparison = comparison_of(goal);
    return comparison && comparison->kind == COMPARES_NUMBERS ? comparison->accepts : 0;
}

unsigned comparison_direction(const Term *goal)
{
    unsigned unequal = arithmetic_relations(goal) & ~(unsigned)EQUAL;
    return unequal == (LESS | GREATER) ? 0 : unequal;
}
