/* Sets of variables, as bits. A clause's own variables are numbered by Variable.index. The last
 * word holds its formals: one variable for each argument of the call, whatever the head makes of
 * it. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    VARSET_WORDS = 4,
    FORMAL_WORD = VARSET_WORDS - 1,
    MOST_VARIABLES = 64 * FORMAL_WORD,
    MOST_ARGUMENTS = 64,
};

typedef struct VarSet {
    uint64_t words[VARSET_WORDS];
} VarSet;

/* A set of argument positions. */
typedef uint64_t Positions;

static inline Positions position(unsigned index)
{
    return (Positions)1 << index;
}

static inline Positions positions_below(unsigned count)
{
    return count >= MOST_ARGUMENTS ? ~(Positions)0 : position(count) - 1;
}

static inline unsigned formal_variable(unsigned argument)
{
    return MOST_VARIABLES + argument;
}

static inline VarSet varset_of(unsigned variable)
{
    VarSet set = {0};
    set.words[variable / 64] = position(variable % 64);
    return set;
}

static inline VarSet varset_of_formals(Positions positions)
{
    VarSet set = {0};
    set.words[FORMAL_WORD] = positions;
    return set;
}

static inline Positions varset_formals(VarSet set)
{
    return set.words[FORMAL_WORD];
}

static inline bool varset_has(VarSet set, unsigned variable)
{
    return set.words[variable / 64] >> (variable % 64) & 1;
}

static inline VarSet varset_union(VarSet left, VarSet right)
{
    for (unsigned i = 0; i < VARSET_WORDS; i++)
        left.words[i] |= right.words[i];
    return left;
}

static inline VarSet varset_common(VarSet left, VarSet right)
{
    for (unsigned i = 0; i < VARSET_WORDS; i++)
        left.words[i] &= right.words[i];
    return left;
}

static inline VarSet varset_minus(VarSet left, VarSet right)
{
    for (unsigned i = 0; i < VARSET_WORDS; i++)
        left.words[i] &= ~right.words[i];
    return left;
}

static inline void varset_add(VarSet *set, VarSet more)
{
    *set = varset_union(*set, more);
}

static inline void varset_remove(VarSet *set, VarSet fewer)
{
    *set = varset_minus(*set, fewer);
}

static inline bool varset_is_empty(VarSet set)
{
    uint64_t any = 0;
    for (unsigned i = 0; i < VARSET_WORDS; i++)
        any |= set.words[i];
    return any == 0;
}

static inline bool varset_meets(VarSet left, VarSet right)
{
    return !varset_is_empty(varset_common(left, right));
}

static inline bool varset_within(VarSet part, VarSet whole)
{
    return varset_is_empty(varset_minus(part, whole));
}

static inline bool varset_equal(VarSet left, VarSet right)
{
    uint64_t differences = 0;
    for (unsigned i = 0; i < VARSET_WORDS; i++)
        differences |= left.words[i] ^ right.words[i];
    return differences == 0;
}

/* Its highest bits are the best mixed. */
static inline uint64_t varset_hash(VarSet set)
{
    uint64_t hash = 0;
    for (unsigned i = 0; i < VARSET_WORDS; i++)
        hash = (hash + set.words[i]) * UINT64_C(0x9E3779B97F4A7C15);
    return hash;
}

static inline unsigned varset_count(VarSet set)
{
    unsigned count = 0;
    for (unsigned i = 0; i < VARSET_WORDS; i++)
        count += set.words[i] ? __builtin_popcountll(set.words[i]) : 0;
    return count;
}

/* Moves the lowest member out of the set; false if there is none. */
static inline bool varset_take(VarSet *set, unsigned *variable)
{
    for (unsigned i = 0; i < VARSET_WORDS; i++) {
        if (set->words[i]) {
            *variable = 64 * i + __builtin_ctzll(set->words[i]);
            set->words[i] &= set->words[i] - 1;
            return true;
        }
    }
    return false;
}
