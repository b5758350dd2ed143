#include "runtime/compiler/goals.h"

typedef struct SpecialGoal {
    const char *name;
    unsigned arity;
    BodyGoalKind kind;
    unsigned accepted;
} SpecialGoal;

static const SpecialGoal special_goals[] = {
    {"true", 0, GOAL_TRUE, 0},
    {"otherwise", 0, GOAL_TRUE, 0},
    {"fail", 0, GOAL_FAIL, 0},
    {"false", 0, GOAL_FAIL, 0},
    {"!", 0, GOAL_CUT, 0},
    {",", 2, GOAL_CONJUNCTION, 0},
    {";", 2, GOAL_DISJUNCTION, 0},
    {"->", 2, GOAL_IF_THEN, 0},
    {"*->", 2, GOAL_SOFT_IF_THEN, 0},
    {"\\+", 1, GOAL_NOT, 0},
    {"not", 1, GOAL_NOT, 0},
    {"call", 1, GOAL_OPAQUE, 0},
    {"once", 1, GOAL_ONCE, 0},
    {"ignore", 1, GOAL_IGNORE, 0},
    {"forall", 2, GOAL_FORALL, 0},
    {"findall", 3, GOAL_FINDALL, 0},
    {"findall", 4, GOAL_FINDALL, 0},
    {"=", 2, GOAL_UNIFY, 0},
    {"is", 2, GOAL_IS, 0},
    {"var", 1, GOAL_TYPE_TEST, TYPES_VARIABLE},
    {"nonvar", 1, GOAL_TYPE_TEST, TYPES_BOUND},
    {"atom", 1, GOAL_TYPE_TEST, TYPES_ATOM},
    {"number", 1, GOAL_TYPE_TEST, TYPES_NUMBER},
    {"integer", 1, GOAL_TYPE_TEST, TYPES_INTEGER},
    {"float", 1, GOAL_TYPE_TEST, TYPES_FLOAT},
    {"atomic", 1, GOAL_TYPE_TEST, TYPES_ATOMIC},
    {"compound", 1, GOAL_TYPE_TEST, TYPES_COMPOUND},
    {"callable", 1, GOAL_TYPE_TEST, TYPES_CALLABLE},
    {"&", 2, GOAL_PARALLEL, 0},
    {"&!", 2, GOAL_PARALLEL, 0},
    {"&>", 2, GOAL_FORK, 0},
    {"&!>", 2, GOAL_FORK, 0},
    {"<&", 1, GOAL_JOIN, 0},
    {"<&!", 1, GOAL_JOIN, 0},
    {"&*", 2, GOAL_SEARCH, 0},
};

static void add_special(GHashTable *by_functor, const SpecialGoal *special)
{
    const Functor *functor = functor_intern(atom_intern(special->name), special->arity);
    g_hash_table_insert(by_functor, (gpointer)functor, (gpointer)special);
}

static GHashTable *index_special_goals(void)
{
    static SpecialGoal tests[COMPARISON_COUNT];
    GHashTable *by_functor = g_hash_table_new(NULL, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(special_goals); i++)
        add_special(by_functor, &special_goals[i]);
    for (size_t i = 0; i < COMPARISON_COUNT; i++) {
        const Comparison *test = &comparisons[i];
        if (test->kind != COMPARES_NUMBERS && test->kind != COMPARES_IDENTITY)
            continue;
        const BodyGoalKind kind = test->kind == COMPARES_NUMBERS ? GOAL_COMPARISON : GOAL_IDENTITY;
        tests[i] = (SpecialGoal){test->name, 2, kind, test->accepts};
        add_special(by_functor, &tests[i]);
    }
    return by_functor;
}

static const SpecialGoal *find_special(const Term *goal, Owner owner)
{
    static GHashTable *by_functor;
    if (!by_functor)
        by_functor = index_special_goals();
    const Functor *functor = term_functor(goal);
    const SpecialGoal *special = g_hash_table_lookup(by_functor, functor);
    if (special && owner == OWNER_PROGRAM && predicate_is_defined(program_predicate(functor)))
        return NULL;
    return special;
}

BodyGoalKind goal_kind(const Term *goal, Owner owner)
{
    const SpecialGoal *special = find_special(goal, owner);
    return special ? special->kind : GOAL_CALL;
}

bool as_test(const Term *goal, Owner owner, InlineTest *test)
{
    bool negated = false;
    for (; goal_kind(goal, owner) == GOAL_NOT; goal = goal->args[0])
        negated = !negated;
    const SpecialGoal *special = find_special(goal, owner);
    if (!special || !special->accepted)
        return false;
    const bool is_type_test = special->kind == GOAL_TYPE_TEST;
    const unsigned everything = is_type_test ? TYPES_VARIABLE | TYPES_BOUND : ANY_RELATION;
    *test = (InlineTest){
        .kind = special->kind,
        .accepted = negated ? everything & ~special->accepted : special->accepted,
        .left = goal->args[0],
        .right = is_type_test ? NULL : goal->args[1],
    };
    return true;
}

bool is_control_construct(const Functor *functor)
{
    return functor == FUNCTOR(",", 2) || functor == FUNCTOR(";", 2) ||
           functor == FUNCTOR("->", 2) || functor == FUNCTOR("*->", 2) ||
           functor == FUNCTOR("!", 0);
}

static bool joins_two_goals(const Term *term)
{
    return term->kind == TERM_COMPOUND && is_control_construct(term->functor);
}

/* The compiler loops along a chain of one connective, and recurses for anything else. */
static BodyVerdict judge_at_depth(const Term *body, unsigned depth)
{
    BodyVerdict verdict = BODY_PLAIN;
    for (; joins_two_goals(body); body = body->args[1]) {
        if (depth > MOST_CONTROL_NESTING)
            return BODY_TOO_DEEP;
        const BodyVerdict left = judge_at_depth(body->args[0], depth + 1);
        verdict = MAX(verdict, left);
        const bool chains = term_is(body, FUNCTOR(",", 2)) || term_is(body, FUNCTOR(";", 2));
        depth += !chains || !term_is(body->args[1], body->functor);
    }
    if (term_is_callable(body))
        return verdict;
    return MAX(verdict, body->kind == TERM_VARIABLE ? BODY_WITH_VARIABLES : BODY_NOT_CALLABLE);
}

BodyVerdict judge_body(const Term *body)
{
    return judge_at_depth(body, 0);
}

bool has_transparent_cut(const Term *body)
{
    for (; joins_two_goals(body); body = body->args[1]) {
        const bool is_condition = term_is_if_then(body);
        if (!is_condition && has_transparent_cut(body->args[0]))
            return true;
    }
    return term_is_atom(body, ATOM("!"));
}

bool may_end_in_call(BodyGoalKind kind)
{
    switch (kind) {
    case GOAL_CALL:
    case GOAL_CONJUNCTION:
    case GOAL_DISJUNCTION:
    case GOAL_IF_THEN:
    case GOAL_SOFT_IF_THEN:
    case GOAL_OPAQUE:
    case GOAL_PARALLEL:
    case GOAL_FORK:
    case GOAL_JOIN:
    case GOAL_SEARCH:
        return true;
    default:
        return false;
    }
}

const Term *first_goal(const Term *body)
{
    while (term_is(body, FUNCTOR(",", 2)))
        body = body->args[0];
    return body;
}

void flatten_conjunction(const Term *body, GPtrArray *goals)
{
    for (; term_is(body, FUNCTOR(",", 2)); body = body->args[1])
        flatten_conjunction(body->args[0], goals);
    g_ptr_array_add(goals, (gpointer)body);
}
