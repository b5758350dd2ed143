/* What the passes return: clauses, each with the clause of the source that it comes from. The
 * output prints them, and knows nothing of why they were made. */
#pragma once

#include "program/program.h"
#include "syntax/template.h"

typedef enum ClauseEditKind {
    EDIT_NAME,           /* the head or goal at the place gets the term, an atom, as its name */
    EDIT_FIRST_ARGUMENT, /* it gets the term before its other arguments */
    EDIT_VARIABLE,       /* that occurrence of a variable becomes the term */
    EDIT_CONDITION,      /* that branch of a disjunction becomes `Term -> Branch` */
    EDIT_GOALS,          /* some goals that follow one another become the term, which holds them */
    EDIT_LAST_GOAL,      /* the term is added after the place, which is the body */
} ClauseEditKind;

/* A change to a clause that otherwise keeps its text, and so its comments and its layout. */
typedef struct ClauseEdit {
    ClauseEditKind kind;
    const Term *place; /* a part of the origin; NULL for EDIT_GOALS */
    const Term *term;
    const Term *const *goals; /* the place of EDIT_GOALS, in the order of the text */
    unsigned goal_count;
} ClauseEdit;

typedef enum NewClauseKind {
    NEW_CLAUSE_EDITED,   /* the origin with some edits */
    NEW_CLAUSE_REBUILT,  /* a term that has the origin's goals, and gets its comments */
    NEW_CLAUSE_HELPER,   /* a term that is only indented like the origin */
    NEW_CLAUSE_DISPATCH, /* a term that chooses what to call, and has no goal of the author's */
} NewClauseKind;

typedef struct NewClause {
    NewClauseKind kind;
    const Clause *origin;
    const Term *term;        /* with a name for each variable; NULL if it is edited */
    const ClauseEdit *edits; /* in order: an edit within a goal comes before one that moves it */
    unsigned edit_count;
} NewClause;

/* Its origin is the first clause of the predicate. */
NewClause dispatch_clause(const Predicate *predicate, const Term *term);
/* name(A, B, ...), with a variable for each argument of the predicate. */
Term *most_general_call(Arena *arena, const Atom *name, const Predicate *predicate);

/* New clauses that stand together under one comment. */
typedef struct ClauseGroup {
    char *purpose;       /* completes "a test ..." or "a copy ..." */
    char *short_purpose; /* for where that makes too long a line; or NULL */
    GArray *clauses;     /* of NewClause */
} ClauseGroup;

/* `groups` must come from clause_groups_new, and owns the result. The purposes are copied. */
ClauseGroup *clause_group_start(GPtrArray *groups, const char *purpose, const char *short_purpose);
void clause_group_add(ClauseGroup *group, NewClause clause);
GPtrArray *clause_groups_new(void);
