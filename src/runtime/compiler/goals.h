/* Which goals the compiler treats itself, rather than as calls. */
#pragma once

#include "runtime/machine/predicate.h"
#include "syntax/comparisons.h"

typedef enum BodyGoalKind {
    GOAL_CALL,
    GOAL_TRUE,
    GOAL_FAIL,
    GOAL_CUT,
    GOAL_CONJUNCTION,
    GOAL_DISJUNCTION,
    GOAL_IF_THEN,
    GOAL_SOFT_IF_THEN,
    GOAL_NOT,
    GOAL_OPAQUE, /* call/1 */
    GOAL_ONCE,
    GOAL_IGNORE,
    GOAL_FORALL,
    GOAL_FINDALL,
    GOAL_UNIFY,
    GOAL_IS,
    GOAL_COMPARISON,
    GOAL_TYPE_TEST,
    GOAL_IDENTITY,
    GOAL_PARALLEL,
    GOAL_FORK,
    GOAL_JOIN,
    GOAL_SEARCH,
} BodyGoalKind;

/* A program that defines one of these for itself gets GOAL_CALL. So does a variable. */
BodyGoalKind goal_kind(const Term *goal, Owner owner);

/* A goal that binds nothing and makes no choice, or the negation of one. */
typedef struct InlineTest {
    BodyGoalKind kind;
    unsigned accepted; /* a set of Relation, or a TypeSet */
    const Term *left;
    const Term *right; /* NULL in a type test */
} InlineTest;

bool as_test(const Term *goal, Owner owner, InlineTest *test);

enum {
    MOST_CONTROL_NESTING = 2000
};

typedef enum BodyVerdict {
    BODY_PLAIN,
    BODY_WITH_VARIABLES, /* as goals */
    BODY_NOT_CALLABLE,
    BODY_TOO_DEEP,
} BodyVerdict;

BodyVerdict judge_body(const Term *body);

/* Whether it has a cut that would cut the clause around it. */
bool has_transparent_cut(const Term *body);

/* Whether a goal of this kind, at the end of a clause, can be compiled to a last call. */
bool may_end_in_call(BodyGoalKind kind);

const Term *first_goal(const Term *body);

/* Appends the goals of a conjunction to an array of Term. */
void flatten_conjunction(const Term *body, GPtrArray *goals);

/* The functors that a cut sees through, and the cut itself. */
bool is_control_construct(const Functor *functor);
