/* What can be seen of a goal, apart from its bindings, and what is known of one term. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef enum Effect {
    EFFECT_PRINTS = 1 << 0, /* text for the current output, which a runtime can hold back */
    EFFECT_INPUT = 1 << 1,
    EFFECT_READS = 1 << 2,  /* the database, flags or operators; this alone is harmless */
    EFFECT_WRITES = 1 << 3, /* the same */
    EFFECT_HALT = 1 << 4,
    EFFECT_SYSTEM = 1 << 5,  /* the clock, random numbers, files, or state private to a worker */
    EFFECT_GLOBALS = 1 << 6, /* reads a global variable, and so reaches terms it was not given */
    EFFECT_MUTATES = 1 << 7, /* changes a term in place */
    EFFECT_STREAMS = 1 << 8, /* only with EFFECT_PRINTS: output that cannot be held back */
    EFFECT_OUTPUT = EFFECT_PRINTS | EFFECT_STREAMS,
    EFFECT_LAST_NAMED = EFFECT_MUTATES,
    EFFECT_UNKNOWN =
        EFFECT_OUTPUT | EFFECT_INPUT | EFFECT_READS | EFFECT_WRITES | EFFECT_HALT | EFFECT_SYSTEM,
} Effect;

/* Each field errs towards true, so a zeroed one is a pure goal with exactly one answer. */
typedef struct Behaviour {
    bool may_fail;   /* with no answer at all */
    bool may_repeat; /* after its first answer, backtracking may do more than fail */
    bool may_throw;
    bool may_loop;    /* endless answers are a loop */
    unsigned effects; /* of Effect */
} Behaviour;

static inline bool behaviour_has_effects(Behaviour behaviour)
{
    return (behaviour.effects & ~(unsigned)EFFECT_READS) != 0;
}

/* Whether it may have an effect that no runtime can hold back until its turn. */
static inline bool behaviour_has_unheld_effects(Behaviour behaviour)
{
    return (behaviour.effects & ~(unsigned)(EFFECT_READS | EFFECT_PRINTS)) != 0;
}

/* Whether the effects are the worst case of a goal, and not those of builtins in plain sight. */
static inline bool behaviour_is_unknown(Behaviour behaviour)
{
    return (behaviour.effects & EFFECT_UNKNOWN) == EFFECT_UNKNOWN;
}

/* Whether the earlier goal may change the text that the later one would hold back, which depends on
 * operators, flags and the stream that is the current output. */
static inline bool behaviour_changes_text(Behaviour earlier, Behaviour later)
{
    return earlier.effects & (EFFECT_WRITES | EFFECT_SYSTEM) && later.effects & EFFECT_PRINTS &&
           !behaviour_has_unheld_effects(later);
}

/* Whatever either may do. */
Behaviour behaviour_join(Behaviour left, Behaviour right);
Behaviour behaviour_unknown(void);
bool behaviour_equal(Behaviour left, Behaviour right);
/* "det", "semidet", "multi" or "nondet". */
const char *behaviour_determinacy(Behaviour behaviour);
/* Of one flag, up to EFFECT_LAST_NAMED. Output of either kind is "output". */
const char *effect_name(Effect effect);

typedef enum Mode {
    MODE_ANY,
    MODE_GROUND,
    MODE_VAR, /* unbound, and shared with no other argument */
} Mode;

/* What a term may be at its top. */
typedef enum Kind {
    KIND_INTEGER = 1 << 0,
    KIND_FLOAT = 1 << 1,
    KIND_ATOM = 1 << 2, /* but for [] */
    KIND_NIL = 1 << 3,
    KIND_CELLS = 1 << 4,     /* a proper list that is not empty */
    KIND_STRUCTURE = 1 << 5, /* any other compound, even a partial list */
    KIND_OTHER = 1 << 6,     /* a string, a rational, a stream */
    KIND_UNBOUND = 1 << 7,
    KIND_NUMBER = KIND_INTEGER | KIND_FLOAT,
    KIND_LIST = KIND_NIL | KIND_CELLS,
    KIND_ATOMIC = KIND_NUMBER | KIND_ATOM | KIND_NIL | KIND_OTHER,
    KIND_BOUND = KIND_ATOMIC | KIND_CELLS | KIND_STRUCTURE,
    KIND_ANY = KIND_BOUND | KIND_UNBOUND,
} Kind;

/* A type holds of a term however it is bound later. */
typedef struct Type {
    uint8_t kinds;    /* of Kind */
    uint8_t elements; /* their kinds, if it is a proper list */
} Type;

#define TYPE_ANY ((Type){KIND_ANY, KIND_ANY})

static inline bool type_within(Type type, unsigned kinds)
{
    return (type.kinds & ~kinds) == 0;
}
