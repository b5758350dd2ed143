/* Predicates are classified from the leaves of the call graph upwards. Computation is
 * over-estimated and communication under-estimated, so a doubt makes a predicate non-linear.
 *
 * A list and its tail have the same type, so types alone would show no growth. As the paper's
 * section 5 advises, the growth is read from the clause's own terms, and types give the sizes of
 * their variables. */
#include "analyses/serialisation_class.h"

#include <math.h>

/* The paper leaves these to the implementation. The unit is one head unification or builtin. */
static const double WORD_LATENCY = 1;    /* to communicate one word */
static const double PROCESS_START = 200; /* T_loc: to hand a goal to another worker */

struct Classification {
    SerialisationClass *class; /* by Predicate.id */
    double *computation;       /* T_com of a call; infinite unless the predicate is constant */
};

/* The clause being classified. */
typedef struct ClassSubject {
    const Classification *classes;
    const Clause *clause;
    const Type *types; /* of the arguments of its predicate */
} ClassSubject;

/* What one pass through some goals costs. */
typedef struct ClassAccount {
    double computation;       /* T_com, without the recursive atom */
    unsigned recursive_atoms; /* on any one path */
    double growth;            /* T_lat: the least that a recursive atom's arguments shrink by */
} ClassAccount;

size_t space_norm(const Term *term)
{
    size_t norm = 1;
    for (unsigned arity; (arity = term_arity(term)); term = term->args[arity - 1]) {
        norm += 1 + arity;
        for (unsigned i = 0; i + 1 < arity; i++)
            norm += space_norm(term->args[i]);
    }
    return norm;
}

size_t least_space_norm(unsigned kinds)
{
    if (!kinds || kinds & ~(unsigned)(KIND_STRUCTURE | KIND_CELLS))
        return 1;
    return kinds & KIND_STRUCTURE ? 3 /* f(_) */ : 5 /* [_] */;
}

/* The least norm of the instances of a term that have the type. */
static size_t least_norm(const Term *term, Type type)
{
    if (term->kind == TERM_VARIABLE)
        return least_space_norm(type.kinds);
    size_t norm = space_norm(term);
    for (; type_within(type, KIND_LIST) && term_is(term, functor_list); term = term->args[1])
        if (term->args[0]->kind == TERM_VARIABLE)
            norm += least_space_norm(type.elements) - 1;
    return norm;
}

static bool occurs_in(const Term *part, const Term *whole)
{
    for (unsigned arity; !term_equal(part, whole); whole = whole->args[arity - 1]) {
        arity = term_arity(whole);
        if (arity == 0)
            return false;
        for (unsigned i = 0; i + 1 < arity; i++)
            if (occurs_in(part, whole->args[i]))
                return true;
    }
    return true;
}

/* A head argument, or the term that the body unifies it with. */
static const Term *head_argument(const Clause *clause, unsigned index)
{
    const Term *argument = clause->head->args[index];
    for (unsigned i = 0; argument->kind == TERM_VARIABLE && i < clause->body->goal_count; i++) {
        const Term *goal = clause->body->goals[i]->term;
        if (term_is(goal, FUNCTOR("=", 2)) && term_equal(goal->args[0], argument))
            return goal->args[1];
    }
    return argument;
}

/* How much less the recursive call has to send than the head. Only an argument that is a part of
 * the head's, as Xs is of [X|Xs], counts: any other may be as large as the head's. */
static double communication_growth(const ClassSubject *subject, const Term *recursive_atom)
{
    size_t words = 0;
    for (unsigned i = 0; i < term_arity(subject->clause->head); i++) {
        const Term *whole = head_argument(subject->clause, i), *part = recursive_atom->args[i];
        if (!term_equal(part, whole) && occurs_in(part, whole))
            words += least_norm(whole, subject->types[i]) - space_norm(part);
    }
    return WORD_LATENCY * (double)words;
}

static ClassAccount account_of_goals(const ClassSubject *subject, const Conjunction *goals);

static ClassAccount account_of_goal(const ClassSubject *subject, const Goal *goal)
{
    if (goal->kind == GOAL_CALL && goal->callee == subject->clause->predicate)
        return (ClassAccount){0, 1, communication_growth(subject, goal->call)};
    if (goal->kind == GOAL_CALL)
        return (ClassAccount){subject->classes->computation[goal->callee->id], 0, INFINITY};

    bool chooses = goal->kind == GOAL_OR || goal->kind == GOAL_IF || goal->kind == GOAL_SOFT_IF;
    unsigned first_branch = !chooses ? goal->part_count : goal->kind != GOAL_OR;
    unsigned in_a_branch = 0;
    ClassAccount account = {goal->kind == GOAL_UNKNOWN ? INFINITY : 1, 0, INFINITY};
    for (unsigned i = 0; i < goal->part_count; i++) {
        ClassAccount part = account_of_goals(subject, goal->parts[i]);
        account.computation += part.computation;
        account.growth = MIN(account.growth, part.growth);
        if (i < first_branch)
            account.recursive_atoms += part.recursive_atoms;
        else
            in_a_branch = MAX(in_a_branch, part.recursive_atoms);
    }
    account.recursive_atoms += in_a_branch;
    return account;
}

static ClassAccount account_of_goals(const ClassSubject *subject, const Conjunction *goals)
{
    ClassAccount account = {0, 0, INFINITY};
    for (unsigned i = 0; i < goals->goal_count; i++) {
        ClassAccount goal = account_of_goal(subject, goals->goals[i]);
        account.computation += goal.computation;
        account.recursive_atoms += goal.recursive_atoms;
        account.growth = MIN(account.growth, goal.growth);
    }
    return account;
}

/* Definition 1. Sets T_com, which counts the head. */
static SerialisationClass classify_clause(const ClassSubject *subject, double *computation)
{
    ClassAccount body = account_of_goals(subject, subject->clause->body);
    *computation = 1 + body.computation;
    if (body.recursive_atoms > 0) {
        bool linear = body.recursive_atoms == 1 && *computation <= body.growth;
        return linear ? CLASS_LINEAR : CLASS_NON_LINEAR;
    }
    const Term *head = subject->clause->head;
    double latency = 0;
    for (unsigned i = 0; i < term_arity(head); i++)
        latency += WORD_LATENCY * (double)least_norm(head->args[i], subject->types[i]);
    return *computation - latency <= PROCESS_START ? CLASS_CONSTANT : CLASS_NON_LINEAR;
}

/* What the arguments are in any answer. A type that is never seen has no kinds. */
static Type *argument_types(const Analysis *analysis, const Predicate *predicate)
{
    Type *types = g_new0(Type, predicate->functor->arity + 1);
    const GPtrArray *variants = analysis_variants(analysis, predicate);
    for (unsigned v = 0; v < variants->len; v++) {
        const Variant *variant = g_ptr_array_index(variants, v);
        for (unsigned i = 0; variant->success && i < predicate->functor->arity; i++) {
            Type type = pattern_type(variant->success, i);
            types[i].kinds |= type.kinds;
            types[i].elements |= type.elements;
        }
    }
    return types;
}

/* Definition 2. */
static void classify_predicate(Classification *classes, const Analysis *analysis,
                               const Predicate *predicate)
{
    g_autofree Type *types = argument_types(analysis, predicate);
    SerialisationClass class = predicate->opaque ? CLASS_NON_LINEAR : CLASS_CONSTANT;
    double most = 1;
    for (unsigned i = 0; i < predicate->clauses->len; i++) {
        ClassSubject subject = {classes, predicate_clause(predicate, i), types};
        double computation = 0;
        SerialisationClass of_clause = classify_clause(&subject, &computation);
        class = MAX(class, of_clause);
        most = MAX(most, computation);
    }
    classes->class[predicate->id] = class;
    classes->computation[predicate->id] = class == CLASS_CONSTANT ? most : INFINITY;
}

static int callees_first(const void *left, const void *right)
{
    unsigned one = (*(const Predicate *const *)left)->component;
    unsigned other = (*(const Predicate *const *)right)->component;
    return (one > other) - (one < other);
}

Classification *classification_new(const Analysis *analysis)
{
    g_autoptr(GPtrArray) predicates = g_ptr_array_new();
    g_ptr_array_extend(predicates, analysis_program(analysis)->predicates, NULL, NULL);
    g_ptr_array_sort(predicates, callees_first);

    Classification *classes = g_new(Classification, 1);
    classes->class = g_new(SerialisationClass, predicates->len);
    classes->computation = g_new(double, predicates->len);
    /* A callee that is not classified in time is in a mutual recursion. */
    for (unsigned id = 0; id < predicates->len; id++)
        classes->computation[id] = INFINITY;
    for (unsigned i = 0; i < predicates->len; i++)
        classify_predicate(classes, analysis, g_ptr_array_index(predicates, i));
    return classes;
}

void classification_free(Classification *classes)
{
    g_free(classes->class);
    g_free(classes->computation);
    g_free(classes);
}

SerialisationClass classification_of(const Classification *classes, const Predicate *predicate)
{
    return classes->class[predicate->id];
}

SerialisationClass classification_of_goal(const Classification *classes, const Goal *goal)
{
    if (goal->kind == GOAL_CALL)
        return classification_of(classes, goal->callee);
    SerialisationClass class = goal->kind == GOAL_UNKNOWN ? CLASS_NON_LINEAR : CLASS_CONSTANT;
    for (unsigned i = 0; i < goal->part_count; i++) {
        for (unsigned j = 0; j < goal->parts[i]->goal_count; j++) {
            SerialisationClass inner = classification_of_goal(classes, goal->parts[i]->goals[j]);
            class = MAX(class, inner);
        }
    }
    return class;
}

const char *serialisation_class_name(SerialisationClass class)
{
    static const char *const names[] = {"constant", "linear", "non-linear"};
    return names[class];
}
