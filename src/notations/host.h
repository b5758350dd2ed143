/* What a translation needs to know of the Prolog that it is written in, beyond its syntax. The
 * caller supplies it, in NotationOptions. */
#pragma once

#include "syntax/term.h"

/* A builtin or library predicate. All is false or 0 for any other. */
typedef struct HostBuiltin {
    bool exists;
    bool is_reserved;        /* a program cannot define a predicate of its name and arity */
    bool calls_goals;        /* it takes a goal or a closure */
    unsigned goal_arguments; /* a bit for each argument that is a whole goal */
    unsigned input_count;    /* the first so many arguments are inputs, and any others outputs */
    bool grounds_outputs;    /* if its inputs are ground */
    bool is_output;          /* it prints or halts */
    bool may_repeat;
} HostBuiltin;

typedef struct Host {
    /* The functor may be NULL. */
    HostBuiltin (*builtin)(const Functor *functor);
    /* The goal that the directive runs; NULL if it only declares, as dynamic/1 does. */
    const Term *(*directive_goal)(const Term *directive);
    /* Reads the text of an --entry, and tells by argument which are ground. NULL if it is
     * malformed. */
    const Functor *(*read_entry)(Arena *arena, const char *text, const bool **is_ground);
} Host;
