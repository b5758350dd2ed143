/* A committed-choice program, whichever syntax it was written in: procedures of guarded clauses,
 * whose bodies are processes that may run in any order. All of it lives in the transcript's arena.
 *
 * It is translated in four steps, which follow King and Soper:
 *
 *     flow.h       which process produces each variable, and which consume it
 *     guards.h     what each clause must wait for, given the arguments known to be ground
 *     ordering.h   an order for each body, and a version of a procedure for each way it is called
 *     coroutines.h the Prolog clauses of each version */
#pragma once

#include "notations/notation.h"
#include "notations/transcript.h"

typedef struct Procedure Procedure;

/* An array in the arena, filled once. */
typedef struct ProcessBody {
    struct Process **processes;
    unsigned count;
} ProcessBody;

typedef enum ProcessKind {
    PROCESS_UNIFY,
    PROCESS_PRIMITIVE, /* a builtin, or a predicate of Prolog's */
    PROCESS_CALL,
    PROCESS_META,     /* call/N */
    PROCESS_SEQUENCE, /* Parlog's A & B */
} ProcessKind;

typedef struct Process {
    ProcessKind kind;
    Term *term;
    Term *inputs;        /* of a primitive: it waits until this is ground */
    Term *outputs;       /* and then makes this ground */
    bool is_output;      /* it writes or halts, and so keeps its place among its kind */
    bool divides;        /* it is one of several calls of its own procedure */
    Procedure *callee;   /* of a call */
    ProcessBody *stages; /* of a sequence */
    unsigned stage_count;
} Process;

typedef struct GuardedClause {
    Term *head;
    Term **tests;
    unsigned test_count;
    ProcessBody body;
    bool after_otherwise; /* it and those below are tried only when all above have failed */
    const Procedure *procedure;
} GuardedClause;

struct Procedure {
    const Functor *functor;
    GPtrArray *clauses;   /* of GuardedClause */
    const Written *first; /* the sentence of its first clause */
    bool *reads;          /* by argument: it may wait for some part of it */
    bool *writes;         /* it may bind some part of it */
    bool perpetual;       /* it is declared so, or has no way to end */
    bool called;
};

typedef struct Processes {
    Transcript *transcript;
    Arena *arena;
    GPtrArray *procedures;  /* of Procedure, in the order of the text */
    GHashTable *by_functor; /* the same */
    bool serialised;        /* false after `:- serialise(false)` */
    bool builds_goals;
    unsigned open_sequences; /* around the goal being read */
} Processes;

/* Reads all the transcript's sentences. */
Processes *processes_read(Transcript *transcript, Notation notation);
void processes_free(Processes *processes);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Processes, processes_free)

/* Whether the directive is one that only the translation reads. */
bool processes_consume(const Term *directive);

/* Visits each process of the body, also within sequences. */
typedef void ProcessVisitor(const Process *process, void *context);
void body_each_process(ProcessBody body, ProcessVisitor *visit, void *context);

static inline Procedure *processes_find(const Processes *processes, const Functor *functor)
{
    return g_hash_table_lookup(processes->by_functor, functor);
}
