/* A Prolog file as predicates, clauses and directives, with each body as a tree of goals.
 *
 *     p(X) :- a(X), ( b -> c, d ; e ), findall(Y, (f(Y), g), _).
 *
 * has a body of three goals. The second has the parts `b`, `c, d` and `e`, and the third has the
 * part `f(Y), g`. Each part is a conjunction of its own, and is annotated on its own.
 *
 * The files that it loads are followed, but only to learn what their predicates do: all that may be
 * rewritten or shown is in the main text. docs/modules.md tells what is taken as unknown, and why.
 *
 * A program owns all that it points to but its source, and is read-only once loaded. */
#pragma once

#include "program/behaviour.h"
#include "syntax/reader.h"

typedef struct Builtin Builtin;
typedef struct Clause Clause;
typedef struct Conjunction Conjunction;
typedef struct Declaration Declaration;
typedef struct Module Module;
typedef struct Predicate Predicate;

typedef enum GoalKind {
    GOAL_CALL,     /* of `callee` */
    GOAL_BUILTIN,  /* described by `builtin` alone */
    GOAL_UNKNOWN,  /* built at run time, or defined nowhere in sight */
    GOAL_CUT,      /* ! */
    GOAL_OR,       /* parts: each alternative */
    GOAL_IF,       /* parts: condition, then, and else if there is one */
    GOAL_SOFT_IF,  /* the same, for *-> */
    GOAL_META,     /* \+, findall/3, catch/3 and the like; parts: the goal arguments */
    GOAL_PARALLEL, /* a written A & B or A &* B; parts: each side */
    GOAL_FORK,     /* a written G &> H; no parts, because it means true */
    GOAL_JOIN,     /* a written H <&; part: the goal of its fork */
} GoalKind;

typedef struct Goal {
    GoalKind kind;
    unsigned id;      /* from 0 within its clause */
    const Term *term; /* as written; its span is the goal's */
    const Term *call; /* what runs: `term`, or p(X, Y) for call(p(X), Y) */
    /* Of a call such as maplist/3 with a lambda: `call`, with a name in the lambda's place. */
    const Term *lifted;
    const Predicate *callee;
    const Builtin *builtin; /* also of a GOAL_META, and of a call to a library predicate */
    Conjunction **parts;
    unsigned part_count;
    bool cuts;   /* it is, or holds, a cut that reaches beyond it */
    bool search; /* it is a written A &* B, or a call of par_forall/2, par_maplist/3 or the like */
} Goal;

/* Goals joined by commas. Parentheses among the commas are flattened away. */
struct Conjunction {
    unsigned id;      /* its place in Clause.conjunctions */
    const Term *term; /* as written; NULL for the empty body of a fact */
    Goal **goals;
    unsigned goal_count;
    const Goal *parent; /* NULL for the body */
    const Clause *clause;
    bool generated; /* not in the text, as the goal of phrase/2 is not: never rewrite it */
    bool closed;    /* within bagof/3 or setof/3, where a new variable would change the answers */
};

struct Clause {
    Sentence sentence;    /* of a grammar rule, its translation */
    const Term *written;  /* the term as it was read */
    const Term *head;     /* NULL in a directive */
    const Source *source; /* that its spans are of; NULL in a model or a lambda */
    Module *module;
    Conjunction *body;
    Conjunction **conjunctions; /* the body first, and each before the parts of its goals */
    unsigned conjunction_count;
    Goal **goals; /* at any depth, by id */
    unsigned goal_count;
    const Predicate *predicate; /* NULL in a directive */
    unsigned number;            /* from 0 within its predicate */
    unsigned stage; /* how many directives have called the program before it is loaded */
    const Operators *operators; /* those in force where it was read */
    QuoteMeaning double_quotes;
    bool grammar_rule;
    bool single_sided; /* Head, Guard => Body; its body is Guard, !, Body */
    bool annotated;    /* it already holds an annotation: leave it as written */
};

struct Predicate {
    const Functor *functor;
    unsigned id;            /* its place in Program.predicates */
    GPtrArray *clauses;     /* of Clause; a dynamic predicate may have none */
    const char *frozen;     /* why it may not be rewritten, as in "it is dynamic"; or NULL */
    bool library;           /* not in the main text, and here only for the analysis */
    bool imported;          /* a library predicate that is in another of the program's files */
    bool lambda;            /* a library predicate that stands for one of the program's lambdas */
    bool dynamic;           /* it may gain facts and lose clauses */
    bool opaque;            /* it may have rules that cannot be seen */
    bool table_of_facts;    /* it is dynamic, and nothing in sight gives it a rule */
    bool conditional;       /* a clause may be passed over: it is under :- if, or is a => rule */
    bool exported;          /* code that is not followed may call it */
    bool perpetual;         /* declared to be a process that waits for messages */
    bool named;             /* a goal built at run time could name it */
    unsigned component;     /* shared by mutually recursive predicates; callees have lower ones */
    bool recursive;         /* it can call itself */
    bool reaches_recursion; /* it, or something that it calls, is recursive or unknown */
    const Term *meta_declaration; /* its head in :- meta_predicate, or NULL */
    /* An array of Mode for each of its PlDoc mode lines, or NULL. These are never facts. */
    GPtrArray *hints;
};

typedef struct Program {
    const Source *source;
    Dialect dialect; /* in which it was read */
    Arena *arena;
    GPtrArray *predicates;   /* of Predicate: the program's own in order, then the library's */
    GPtrArray *clauses;      /* of Clause: the program's own, in the order of the text */
    GPtrArray *directives;   /* of Clause, likewise; the body is what the directive runs, if any */
    GPtrArray *declarations; /* of Declaration */
    const Atom *module;      /* NULL with no module header */
    Span module_header;      /* of that directive */
    const Operators *final_operators; /* those in force at the end of the text */

    bool own_parallel;  /* it defines &/2, &>/2 or <&/1, so these are not annotations */
    bool own_search;    /* it defines &* as a predicate, or as an operator other than ours */
    bool own_indep;     /* it defines indep/2 */
    bool own_operators; /* it makes &, &> or <& an operator other than ours */
    bool declares_ours; /* it declares one of the three just as annotated source does */

    bool coroutines;        /* it may put attributes on variables */
    bool mutates;           /* it mentions destructive assignment or global variables */
    bool sets_pure_flags;   /* it may set a flag on which arithmetic or unification depends */
    bool lists_predicates;  /* it may list its predicates, or count their clauses */
    bool impure_arithmetic; /* random/1, cputime or the like may be evaluated through a variable */
    struct ProgramDetails *details;
} Program;

typedef struct ProgramOptions {
    /* It is to run on SWI-Prolog. Otherwise it is read as andrun reads it, unless it has syntax
     * that only SWI-Prolog can run. */
    bool swi;
    const char *const *library_folders; /* ends in NULL; may be NULL */
} ProgramOptions;

/* Never NULL: a clause that cannot be read adds a diagnostic, and is left out. */
Program *program_load_with(const Source *source, const ProgramOptions *options,
                           Diagnostics *diagnostics);
/* With the default options. */
Program *program_load(const Source *source, Diagnostics *diagnostics);
void program_free(Program *program);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Program, program_free)

/* One of the main text's predicates, or of a file that shares its name space; or NULL. */
const Predicate *program_find(const Program *program, const Functor *functor);
/* Its row in the table; NULL if it has none, or if another file may define it instead. */
const Builtin *program_builtin(const Program *program, const Functor *functor);
/* Whether the name occurs anywhere in the text, so that a generated one must avoid it. */
bool program_uses_name(const Program *program, const Atom *name);

static inline const Clause *predicate_clause(const Predicate *predicate, unsigned number)
{
    return g_ptr_array_index(predicate->clauses, number);
}

/* Whether the goal is or holds a call of the predicate's own recursion. */
bool goal_recurses(const Goal *goal, const Predicate *predicate);
/* Whether the goal could mean something else within an operand, which is called as a whole. A
 * variable could then be a cut that reaches its neighbours, and a number an error before its turn.
 */
bool goal_changes_when_called(const Goal *goal);
