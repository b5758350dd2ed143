/* Compiles a predicate to threaded code, when it is first called.
 *
 *   wakes.c        decides whether its code must wake frozen goals
 *   variants.c     rewrites its clauses for a call's known outputs; results.c picks one to return
 *   indexing.c     picks the clauses that can match, by the arguments' keys
 *   neck.c         runs a clause's guards before it makes a choice point, and often makes none
 *   body.c         control constructs; calls.c does calls, and forks.c and searches.c the operators
 *   unification.c  and expressions.c: terms, arithmetic and tests
 *   facts.c        what is proved of each variable along the way
 *   block.c        holds one clause's instructions, over as many values as it likes
 *   slots.c        finds what is live where, and gives each value a slot of the frame
 *   assembler.c    lays the code out, and picks superinstructions
 *   disassembler.c prints it, for --dump=code
 *
 * One thread compiles at a time. Code is never freed, since a frame may be waiting in it. */
#pragma once

#include "runtime/machine/predicate.h"

typedef struct CompilerModes {
    bool coroutines; /* any binding may wake a goal; set for each predicate as it is compiled */
    bool probes;     /* published goals run in place, between probes */
    bool probes_searches;
    bool counts_forks;
} CompilerModes;

/* The last three are set before anything is compiled. */
extern CompilerModes compiler_modes;

/* Returns its entry. */
const Code *compile_predicate(const RuntimePredicate *predicate);

SiteRole role_of_alternatives(const RuntimePredicate *predicate);
/* Whether exceptions stop at its choice point, as at that of catch/3. */
bool is_exception_handler(const RuntimePredicate *predicate);

/* For all that lasts as long as code does. */
Arena *code_arena(void);
