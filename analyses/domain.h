/* The interface of an abstract domain. To add one, fill in a Domain and give it a row in state.c.
 *
 * A value describes the variables and formals of a clause at one point. A pattern is a value that
 * has formals alone. Values never change: an operation makes a new one in the arena, or returns
 * NULL for "no execution gets here". A call is analysed in five steps:
 *
 *     caller --project--> call pattern --enter--> callee ... --leave--> success --extend--> caller
 */
#pragma once

#include "analyses/varset.h"
#include "program/declarations.h"

/* The start of every value. A value is flat and canonical, so that it can be copied, compared and
 * hashed as bytes. */
typedef struct Value {
    uint32_t size;
} Value;

/* A term with its variables. */
typedef struct Argument {
    const Term *term; /* NULL if its shape is not known */
    VarSet variables;
    VarSet repeated; /* those that occur twice */
    bool called;     /* it may end up being called as a closure */
} Argument;

typedef struct Arguments {
    const Argument *items;
    unsigned count;
} Arguments;

/* A pattern as a declaration or the table of builtins gives it. */
typedef struct Description {
    unsigned arity;
    const Claim *claims;
    Positions same;   /* these have the same variables */
    Positions parts;  /* each variable of these... */
    Positions wholes; /* ...is in one of these */
    Positions linear; /* no variable occurs twice in one of these */
} Description;

typedef struct Domain {
    const Value *(*describe)(Arena *arena, const Description *description);
    const Value *(*project)(Arena *arena, const Value *state, Arguments goal);
    const Value *(*enter)(Arena *arena, const Value *call, Arguments head, unsigned variable_count);
    const Value *(*leave)(Arena *arena, const Value *state, Arguments head);
    /* It may learn that a variable passed a test only if that variable is in `open`. */
    const Value *(*extend)(Arena *arena, const Value *state, Arguments goal, const Value *success,
                           VarSet open);
    const Value *(*unify)(Arena *arena, const Value *state, const Argument *left,
                          const Argument *right);
    const Value *(*join)(Arena *arena, const Value *left, const Value *right);
    /* May drop what it knows of all other variables. */
    const Value *(*keep)(Arena *arena, const Value *state, VarSet live);
    /* These variables may have become any terms at all, as after setarg/3: even ground ones. */
    const Value *(*havoc)(Arena *arena, const Value *state, VarSet variables);
} Domain;

extern const Domain sharing_domain;
extern const Domain types_domain;
extern const Domain closures_domain;
