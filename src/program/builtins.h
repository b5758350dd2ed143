/* The one table of builtins and library predicates: what each does to its arguments, and what else
 * can be seen of it. Any thread may use it.
 *
 * A signature has a letter for each argument, which tells what holds of it after an answer.
 *
 *     -  only looked at           g  ground               i  an integer
 *     n  a number                 a  an atom              t  atomic
 *     l  a ground list            0  a goal               f  unified with a term of new variables
 *     ?  anything; it may share with any other ? or L     L  the same, and a proper list
 *     s  has the same variables as the other s or S       S  the same, and a proper list
 *     w  a whole, which has every variable of each p or P
 *     p  a part of the w arguments                        P  the same, and a proper list
 *     c  unified with a copy of the first argument
 *     G  a closure, which the row's model calls */
#pragma once

#include "program/behaviour.h"
#include "syntax/term.h"

/* How the analysis treats a builtin, where its signature does not say all. */
typedef enum Rule {
    RULE_SIGNATURE,
    RULE_FAIL,
    RULE_UNIFY,
    RULE_IS,
    RULE_COMPARE, /* arithmetic comparison */
    RULE_VAR,
    RULE_TYPE_TEST, /* succeeds just for the kinds in `accepts` */
    RULE_GROUND,
    RULE_CALL,
    RULE_ONCE,
    RULE_IGNORE,
    RULE_NOT,
    RULE_FORALL,
    RULE_FINDALL,
    RULE_AGGREGATE,
    RULE_BAGOF,
    RULE_CATCH,
    RULE_ANY_TIME, /* its goals run at moments that cannot be followed */
    RULE_APPLY,    /* call/2 and up */
    RULE_PHRASE,
    RULE_UNKNOWN, /* it runs code that cannot be seen, so a call of it is an unknown goal */
} Rule;

typedef enum Trait {
    TRAIT_FAILS = 1 << 0,
    TRAIT_REPEATS = 1 << 1,
    TRAIT_THROWS = 1 << 2,
    TRAIT_LOOPS = 1 << 3,
    TRAIT_CORE = 1 << 4,       /* a program cannot replace it */
    TRAIT_NAMES = 1 << 5,      /* it can make an atom that is not in the text */
    TRAIT_ASSERTS = 1 << 6,    /* its first argument becomes a clause */
    TRAIT_RETRACTS = 1 << 7,   /* its first argument picks clauses to remove */
    TRAIT_INSPECTS = 1 << 8,   /* it reads the clauses that its first argument names */
    TRAIT_ATTRIBUTES = 1 << 9, /* it may put attributes on variables */
    TRAIT_EVALUATES = 1 << 10, /* it does arithmetic on terms within its arguments */
    TRAIT_LOADS = 1 << 11,     /* it loads the file that its first argument names */
    TRAIT_GROUPS = 1 << 12,    /* it answers once for each binding of its goal's free variables */
} Trait;

typedef struct Builtin {
    const char *name;
    const char *signature;
    unsigned traits;  /* of Trait */
    unsigned effects; /* of Effect */
    Rule rule;
    unsigned accepts; /* of Kind */
    /* It neither repeats nor loops if these arguments are atomic or proper lists: "12|3" means the
     * first two, or the third. After a g, the next argument need only be ground. */
    const char *single_if;
    /* Clauses that bind and behave as it does, analysed in its place. $G stands for the closure. */
    const char *model;
} Builtin;

/* NULL if there is none. A par_ predicate has the row of the plain one. */
const Builtin *builtin_find(const Functor *functor);

/* The library predicates with a par_ form, which means the same and lets later items start early.
 */
typedef struct ParallelForm {
    const char *plain;
    const char *parallel;
    unsigned least_arity;
    unsigned most_arity;
} ParallelForm;

enum {
    PARALLEL_FORM_COUNT = 6
};
extern const ParallelForm parallel_forms[PARALLEL_FORM_COUNT];

/* par_maplist/3 for maplist/3, and the other way round. NULL for a functor with no such twin. */
const Functor *builtin_parallel_form(const Functor *plain);
const Functor *builtin_plain_form(const Functor *parallel);

/* Whether a closure with so many arguments may become a destructive assignment, or a use of a
 * global variable. */
bool builtin_may_mutate(const Atom *name, unsigned arity);
typedef void BuiltinVisitor(const Builtin *row, void *context);
void builtins_each(BuiltinVisitor *visit, void *context);
/* The worst that it may do. */
Behaviour builtin_behaviour(const Builtin *builtin);

/* Whether evaluating the function twice may give two values, as with random/1 or cputime. */
bool evaluable_is_impure(const Functor *functor);
