/* What the files that load a program share. Loading has three passes: read the clauses and obey the
 * directives, in the text and in the files that it loads; build the goals, now that every predicate
 * is known; and draw the conclusions that need every goal. */
#pragma once

#include "program/builtins.h"
#include "program/program.h"
#include "syntax/resolver.h"

/* A name space. Files without a module header join that of the file that loads them. */
struct Module {
    const Atom *name;
    GHashTable *predicates;        /* by functor */
    GHashTable *imports;           /* from a functor to its Import */
    GPtrArray *exports;            /* of Functor */
    GPtrArray *exported_operators; /* of op/3 terms */
    GHashTable *doubts;            /* from a name to why its predicates are unknown */
    GHashTable *names_elsewhere;   /* the atoms in its text, but for those of the main text */
    GHashTable *expanded;          /* functors that its expansion hooks may replace */
    bool expands_anything;
    GArray *conditionals; /* the :- if directives that are open */
};

struct ProgramDetails {
    Module *main;
    GHashTable *names;     /* every atom in any text */
    GHashTable *redefined; /* functors whose row in the table may not be what is called */
    bool loads_unseen;     /* a file of its own, which could not be read */
    GPtrArray *operator_tables;
    GPtrArray *modules;
    GPtrArray *predicates; /* listed in the program or not */
    GPtrArray *sources;    /* of the other files */
};

/* One that is being read. */
typedef struct File {
    const struct File *parent; /* NULL for the main text */
    const Source *source;
    const char *identity;
    unsigned depth;
    bool included;
    bool header_only; /* an installed library, of which only the exports count */
    Module *module;   /* that it declares, if it does */
    Span sentence;    /* the last that was read */
} File;

typedef struct Loader {
    Program *program;
    Diagnostics *diagnostics;
    Resolver *resolver;
    Module *module; /* in which names are defined and resolved just now */
    Module *system; /* has only the expansion hooks that apply everywhere */

    /* Reading */
    File *file;
    Syntax syntax;
    bool operators_in_use;       /* so a change must be made to a copy */
    GHashTable *loaded;          /* from the identity of a file to its Module, or to NULL */
    GHashTable *surely_defined;  /* predicates with a clause whichever way the conditions go */
    GPtrArray *other_directives; /* of Clause: those of the other files */
    unsigned files_read;
    size_t bytes_read;
    unsigned stage;        /* of the clauses that are read now */
    bool refused;          /* an included file */
    bool needs_swi;        /* andrun could not load it */
    bool misses_operators; /* a file that was not found, or a goal, may have declared some */
    bool loads_yall;       /* or a library that may */
    bool runs_op;          /* some goal, as opposed to a directive, declares operators */

    /* Building */
    GHashTable *data_names;        /* atoms that occur in terms, and so could become goals */
    GHashTable *models;            /* library predicates, by module and the text of their clauses */
    GHashTable *lambdas;           /* by the name that each was given */
    GHashTable *lambda_predicates; /* by functor */
    GHashTable *bindable;   /* for each clause with a lambda, the variables that it may bind */
    GHashTable *load_goals; /* the functors of those that load a file at run time */
    bool generates_clauses; /* by term expansion */
    bool makes_names;
    bool builds_goals;
    bool asserts_anything;
    bool inspects_anything;
} Loader;

/* clauses.c */
/* Listed in the program, but of no module. */
Predicate *loader_new_predicate(Loader *loader, const Functor *functor);
/* The current module's, made if need be. */
Predicate *loader_predicate(Loader *loader, const Functor *functor);
/* Those of other modules are listed, and so analysed, only once something calls them. */
void loader_list_predicate(Loader *loader, Predicate *predicate);
/* Of a fact or a rule. */
Clause *loader_add_clause(Loader *loader, Predicate *predicate, const Sentence *sentence);
void loader_add_sentence(Loader *loader, Sentence *sentence);
/* Reports what is wrong with a clause, and makes unknown whatever it might define. */
void loader_give_up(Loader *loader, Span clause, Diagnostics *faults);
/* It is left as written, and a call of it may do anything. */
void predicate_make_unknown(Predicate *predicate, const char *reason);
/* NULL for a fact. */
const Term *clause_body(Arena *arena, const Clause *clause);

/* files.c */
void files_read_main(Loader *loader);
/* Reads a file in place of the directive. */
void files_include(Loader *loader, const Term *name);
/* Loads a file, unless it has been. NULL if it has no module header, or was not found. */
Module *files_load(Loader *loader, const Term *name, bool imports_all);
/* A message about the sentence last read. It is placed in the main text, whose reader it is for. */
void files_report(Loader *loader, Severity severity, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* modules.c */
typedef struct Meaning {
    Predicate *predicate;
    const Builtin *builtin; /* with neither, it is unknown */
} Meaning;

Module *module_new(Program *program, const Atom *name);
void module_free(void *pointer);
void modules_declare(Loader *loader, const Term *name, const Term *exports);
void modules_export(Loader *loader, const Term *exports);
/* `selection` is the second argument of use_module/2, or NULL. */
void modules_import(Loader *loader, const Term *file, const Term *selection, bool reexport);
/* Between the first pass and the second. */
void modules_settle(Loader *loader);
/* The module that the qualifier of a goal names; NULL if it is none that was read. */
Module *modules_find(const Loader *loader, const Term *name);
/* Whether the current module defines or imports it. */
bool loader_defines(const Loader *loader, const Functor *functor);
Meaning modules_resolve(Loader *loader, const Functor *functor);

/* conditionals.c */
GArray *conditionals_new(void);
/* Returns whether the directive is an if, elif, else or endif. */
bool conditionals_obey(Loader *loader, const Term *directive);
void conditionals_note_clause(Loader *loader, Predicate *predicate);
/* Closes those that are open beyond the first `count`, at the end of a file. */
void conditionals_close(Loader *loader, unsigned count);

/* directives.c */
void directive_obey(Loader *loader, const Term *directive);
void directive_define_operators(Loader *loader, const Term *op);
/* The goal that the directive runs, or NULL if it only declares. */
const Term *directive_goal(const Term *directive);
/* Whether it may call the program before the rest of the file is loaded. */
bool directive_runs_at_once(const Term *directive);
/* Whether obeying it does all that it would. */
bool directive_only_declares(const Term *directive);

/* properties.c */
/* Whether it is dynamic/1, table/1 or the like. */
bool properties_declared_by(const Term *directive);
void properties_obey(Loader *loader, const Term *directive);
/* From Name/Arity or Name//Arity; NULL for any other term. */
const Functor *indicated_functor(const Term *indicator);

/* expansions.c */
void expansions_note_clause(Loader *loader, const Clause *clause, bool for_other_module);
void expansions_note_library(Loader *loader, const char *library);
/* Whether the clause, or the directive, may be changed as it is loaded. */
bool expansions_may_change(const Loader *loader, const Clause *clause);

/* goals.c. The body is NULL for a fact. */
void goals_build(Loader *loader, Clause *clause, const Term *body);

/* lambdas.c */
/* The call, with a name for each lambda in the closure that is its first argument. */
const Term *lambda_lift(Loader *loader, const Clause *clause, const Term *call);
/* What runs when such a name is called; NULL for any other functor. */
const Predicate *lambda_predicate(Loader *loader, const Functor *functor);

/* printing.c */
/* The row for this call: format(atom(A), ...) prints nothing. */
const Builtin *printing_refine(const Program *program, const Builtin *builtin, const Term *call);
/* Whether this call of a builtin that prints may run goals too. */
bool printing_calls_goals(const Program *program, const Term *call);

/* library.c. The model for this call; NULL if its closure cannot be called. */
const Predicate *library_model(Loader *loader, const Builtin *builtin, const Term *call);

/* terminals.c */
/* The variable of a grammar rule that the goal makes a proper list; or NULL. */
const Term *terminals_made_by(const Clause *clause, const Goal *goal);
/* What a call of phrase/3 runs, if its body is one of those variables; or NULL. */
const Predicate *terminals_model(Loader *loader, const Term *phrase, const GPtrArray *lists);

/* mentions.c */
void mentions_note_text(Loader *loader, const Term *term);
void mentions_note_name(Loader *loader, const Atom *name);
void mentions_note_data(Loader *loader, const Term *term);
void mentions_note_builtin(Loader *loader, const Builtin *builtin, const Term *call);
void mentions_conclude(Loader *loader);

/* watchers.c. It needs Predicate.named. */
void watchers_conclude(const Loader *loader);

/* hints.c */
void hints_read(Loader *loader);

/* meta_arguments.c */
void meta_arguments_check(Program *program);

/* call_graph.c */
void call_graph_find_recursion(Program *program);

static inline bool loader_in_main_text(const Loader *loader)
{
    return loader->file && !loader->file->parent;
}

/* Whether what is read now may be left out by conditional compilation. */
static inline bool loader_in_conditional(const Loader *loader)
{
    return loader->module->conditionals->len > 0;
}

/* The term without its module, if it has one. */
static inline const Term *unqualified(const Term *term)
{
    while (term_is(term, FUNCTOR(":", 2)))
        term = term->args[1];
    return term;
}
