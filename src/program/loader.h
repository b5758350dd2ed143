/* What the files that load a program share. Loading has three passes: read the clauses and obey the
 * directives; build the goals, now that every predicate is known; and draw the conclusions that
 * need every goal. */
#pragma once

#include "program/builtins.h"
#include "program/program.h"

struct ProgramDetails {
    GHashTable *by_functor; /* the program's own predicates */
    GHashTable *names;      /* every atom in the text */
    GPtrArray *operator_tables;
};

typedef struct Loader {
    Program *program;
    Diagnostics *diagnostics;
    Syntax syntax;
    bool operators_in_use;         /* by a clause, so a change must be made to a copy */
    unsigned open_ifs;             /* of conditional compilation */
    GHashTable *data_names;        /* atoms that occur in terms, and so could become goals */
    GHashTable *models;            /* library predicates, by the text of their clauses */
    GHashTable *lambdas;           /* by the name that each was given */
    GHashTable *lambda_predicates; /* by functor */
    bool loads_code;               /* it includes or consults other files of its own */
    bool expands;                  /* it defines term or goal expansion */
    bool makes_names;
    bool builds_goals;
    bool asserts_anything;
    bool inspects_anything;
} Loader;

/* program.c */
Predicate *loader_new_predicate(Loader *loader, const Functor *functor);
/* The program's own predicate, made if need be. */
Predicate *loader_predicate(Loader *loader, const Functor *functor);
/* Of a fact or a rule. */
Clause *loader_add_clause(Loader *loader, Predicate *predicate, const Sentence *sentence);

/* directives.c */
void directive_obey(Loader *loader, const Term *directive);
/* The goal that the directive runs, or NULL if it only declares. */
const Term *directive_goal(const Term *directive);

/* goals.c. The body is NULL for a fact. */
void goals_build(Loader *loader, Clause *clause, const Term *body);

/* lambdas.c */
/* The call, with a name for each lambda in the closure that is its first argument. */
const Term *lambda_lift(Loader *loader, const Clause *clause, const Term *call);
/* What runs when such a name is called; NULL for any other functor. */
const Predicate *lambda_predicate(Loader *loader, const Functor *functor);

/* printing.c. Whether this call of a builtin that prints may run goals too. */
bool printing_calls_goals(const Program *program, const Term *call);

/* library.c. The model for this call; NULL if its closure is not known. */
const Predicate *library_model(Loader *loader, const Builtin *builtin, const Term *call);

/* mentions.c */
void mentions_note_text(Loader *loader, const Term *term);
void mentions_note_data(Loader *loader, const Term *term);
void mentions_note_builtin(Loader *loader, const Builtin *builtin, const Term *call);
void mentions_conclude(Loader *loader);

/* call_graph.c */
void call_graph_find_recursion(Program *program);

/* The term without its module, if it has one. */
static inline const Term *unqualified(const Term *term)
{
    while (term_is(term, FUNCTOR(":", 2)))
        term = term->args[1];
    return term;
}
