/* The state of one clause's translation, and the functions that its parts call of each other. */
#pragma once

#include "runtime/compiler/block.h"
#include "runtime/compiler/compiler.h"
#include "runtime/compiler/facts.h"
#include "runtime/compiler/goals.h"
#include "runtime/compiler/optimisations.h"

/* The choice points that have been made since the predicate was called. */
typedef enum Choices {
    CHOICES_NONE,
    CHOICES_ONE, /* for the next clause, and it is the newest */
    CHOICES_UNKNOWN,
} Choices;

/* What differs from one path through the clause to another. */
typedef struct ControlPath {
    Choices choices;
    size_t unchecked_cells; /* made since the last check for room */
    bool has_called;
    Facts facts;
} ControlPath;

typedef struct VariableState {
    CodeValue value;
    unsigned occurrences; /* in the whole clause */
    unsigned counted;     /* scratch, zero between uses */
    bool is_seen;         /* its value is set on this path */
} VariableState;

typedef struct Translation {
    CodeBlock *block;
    const RuntimePredicate *predicate;
    const StaticClause *clause;
    VariableState *variables; /* by index */
    GArray *seen;             /* their indexes, in the order they were seen */
    GPtrArray *open_forks;    /* of Fork */
    ControlPath path;
    Fate fate;               /* of the choice points that the goal being translated leaves */
    Site *last_call_site;    /* of the newest call that returns */
    const Term *last_result; /* the variable that it receives, or NULL */
    unsigned depth;          /* of control constructs */
    unsigned meetings; /* places ahead where paths meet, and must agree on each variable's value */
} Translation;

/* What a cut goes back to. */
typedef struct CutScope {
    CodeValue barrier;
    bool is_clause;
} CutScope;

/* translation.c */

Translation *translation_new(Assembler *assembler, const RuntimePredicate *predicate,
                             const StaticClause *clause);
/* Assembles the block, and frees it all. */
void translation_finish(Translation *translation);

static inline VariableState *state_of(const Translation *translation, const Term *variable)
{
    return &translation->variables[variable->variable->index];
}

static inline bool is_unseen(const Translation *translation, const Term *term)
{
    return term->kind == TERM_VARIABLE && !state_of(translation, term)->is_seen;
}

/* Returns the value that the caller must define. */
CodeValue mark_seen(Translation *translation, const Term *variable);
/* Returns the value of one that has been seen, for code that may bind or alias it. */
CodeValue use_variable(Translation *translation, const Term *variable);
TypeSet known_types(const Translation *translation, const Term *term);
void forget_seen_after(Translation *translation, size_t count);
/* Makes a fresh variable for each that is unseen. */
void see_variables(Translation *translation, const Term *term);
/* One occurrence of each variable that also occurs outside the term. The caller frees the array. */
GPtrArray *outside_variables(Translation *translation, const Term *term);

Label new_label(const Translation *translation);
SitePlan *new_site(const Translation *translation);
/* Call before each instruction that starts a term of so many cells. */
void use_heap(Translation *translation, size_t cells);
/* After a goal that may have left choice points, and has checked for room. */
void note_call(Translation *translation);

/* unification.c */

CodeValue emit_term(Translation *translation, const Term *term);
void emit_match(Translation *translation, CodeValue value, const Term *pattern);
void emit_unification(Translation *translation, const Term *left, const Term *right);

/* expressions.c */

void emit_is(Translation *translation, const Term *result, const Term *expression);
void emit_test(Translation *translation, const InlineTest *test, Label otherwise);

/* body.c. A last goal's code returns; any other's goes on. */

void emit_goal(Translation *translation, const Term *goal, CutScope scope, bool is_last);
void emit_goals(Translation *translation, const Term *const *goals, size_t count, CutScope scope,
                bool is_last);
/* As call/1 would run it. */
void emit_opaque(Translation *translation, const Term *goal, bool is_last);

/* calls.c */

void emit_call(Translation *translation, const Term *goal, bool is_last);
/* The same, of a predicate that the goal's name does not lead to. */
void emit_call_of(Translation *translation, RuntimePredicate *callee, const Term *goal,
                  bool is_last);
/* After a goal that may have bound variables, and has not returned. */
void end_binding_goal(Translation *translation, bool is_last);
void emit_builtin(Translation *translation, RuntimePredicate *builtin, const CodeValue *arguments);
void emit_wake(Translation *translation);
void emit_return(Translation *translation);

/* branches.c: a disjunction, an if-then-else, or a chain of them. */

void emit_branches(Translation *translation, const Term *chain, CutScope scope, bool is_last);

/* forks.c */

typedef struct Publication Publication;

/* `beside` holds the goals that run between the fork and the join. */
Publication *emit_fork(Translation *translation, const Term *goal, const Term *const *beside,
                       size_t count);
void emit_join(Translation *translation, Publication *publication, bool is_last);
/* The index of the join of the fork at `goals[0]`, if the two can be compiled as a pair; else 0. */
size_t find_join(const Translation *translation, const Term *const *goals, size_t count);

/* '$published'(Variables...) :- call(Goal). */
RuntimePredicate *goal_predicate(const Translation *translation, const Term *goal,
                                 const GPtrArray *variables);
/* For a goal that a taker may run, with these variables for arguments. */
Fork *new_fork(const Translation *translation, const Term *goal, const GPtrArray *variables);
/* The goal's code in line, and the place after it where the fork resumes. A join comes first if
 * `kind` is ITEM_INSTRUCTION; with ITEM_UNTAKEN_JUMP no code does. */
void emit_in_place(Translation *translation, Fork *fork, const Term *goal, ItemKind kind,
                   bool is_last);

/* searches.c */

void emit_search(Translation *translation, const Term *search, bool is_last);

/* overhead.c */

/* Comes just before the goal, whose arguments have these values. */
void emit_overhead_probes(Translation *translation, const Term *goal, const CodeValue *arguments);
