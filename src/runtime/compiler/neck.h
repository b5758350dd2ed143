/* Compiles one clause among others, with as little of a choice point as it can. */
#pragma once

#include "runtime/compiler/assembler.h"
#include "runtime/compiler/knowledge.h"

typedef struct ClauseAttempt {
    Assembler *assembler;
    const RuntimePredicate *predicate;
    const Knowledge *knowledge;
    const StaticClause *const *clauses; /* this one, then those that may follow it */
    size_t count;
    Label next;          /* where they start; FAILURE if there are none */
    int opened_argument; /* whose arguments are ready to be read, or NO_ARGUMENT */
} ClauseAttempt;

void compile_attempt(const ClauseAttempt *attempt);
