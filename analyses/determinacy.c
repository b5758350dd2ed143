/* Whether a call can choose two clauses, or none.
 *
 * Two clauses are exclusive if the first has a cut, if their heads differ in an argument that the
 * call has bound, or if they make opposite tests of the same ground terms. A pure goal and its
 * negation are such tests. The clauses cover a call if one of them cannot fail, if they take a list
 * apart both ways, or if two make complementary tests and cannot otherwise fail. */
#include "analyses/fixpoint.h"
#include "syntax/comparisons.h"

#include <float.h>
#include <string.h>

enum {
    MOST_PAIRED_CLAUSES = 200, /* with more, only distinct keys make them exclusive */
    DEEPEST_MATCH = 6,
};

typedef struct GuardTest {
    unsigned accepts; /* of Relation; 0 if the goal is no comparison */
    bool arithmetic;
    const Term *left;
    const Term *right;
    const Predicate *callee; /* of a call or its negation, which is then both operands */
} GuardTest;

/* For each variable of one head, the term that another head has in its place in a ground argument.
 */
typedef struct HeadMatch {
    const Term *images[MOST_VARIABLES];
    bool clash;
} HeadMatch;

/* A call compares equal to itself if it succeeds. So its negation is the opposite test. */
static GuardTest call_as_test(const Goal *goal)
{
    bool negates = goal->kind == GOAL_META && term_is(goal->call, FUNCTOR("\\+", 1)) &&
                   goal->parts[0]->goal_count == 1;
    const Goal *call = negates ? goal->parts[0]->goals[0] : goal;
    if (call->kind != GOAL_CALL)
        return (GuardTest){0};
    return (GuardTest){negates ? LESS | GREATER : EQUAL, false, call->call, call->call,
                       call->callee};
}

static GuardTest guard_test_of(const Run *run, const Goal *goal)
{
    if (run->goal_facts[goal->id].behaviour.effects)
        return (GuardTest){0};
    if (goal->kind != GOAL_BUILTIN)
        return call_as_test(goal);
    const Comparison *comparison = comparison_of(goal->call);
    if (!comparison)
        return (GuardTest){0};
    return (GuardTest){comparison->accepts, comparison->kind == COMPARES_NUMBERS,
                       goal->call->args[0], goal->call->args[1], NULL};
}

static bool tops_differ(const Term *left, const Term *right)
{
    if (left->kind == TERM_VARIABLE || right->kind == TERM_VARIABLE)
        return false;
    if (left->kind == TERM_COMPOUND && right->kind == TERM_COMPOUND)
        return left->functor != right->functor;
    return !term_equal(left, right);
}

static void match_terms(HeadMatch *match, const Term *term, const Term *image, unsigned depth)
{
    if (term->kind == TERM_VARIABLE) {
        if (!match->images[term->variable->index])
            match->images[term->variable->index] = image;
    } else if (tops_differ(term, image)) {
        match->clash = true;
    } else if (image->kind == TERM_COMPOUND && depth < DEEPEST_MATCH) {
        for (unsigned i = 0; i < term_arity(term); i++)
            match_terms(match, term->args[i], image->args[i], depth + 1);
    }
}

/* What the call pattern says of the arguments. */
typedef struct Inputs {
    const Pattern *call;
    unsigned arity;
    Positions ground;
    Positions bound;
    Positions unbound; /* and shared with no other, so that they match anything */
} Inputs;

static Inputs inputs_of(const Pattern *call)
{
    Inputs inputs = {call, .arity = state_types(call)->arity};
    for (unsigned i = 0; i < inputs.arity; i++) {
        Mode mode = pattern_mode(call, i);
        inputs.ground |= mode == MODE_GROUND ? position(i) : 0;
        inputs.unbound |= mode == MODE_VAR ? position(i) : 0;
        inputs.bound |= type_within(pattern_type(call, i), KIND_BOUND) ? position(i) : 0;
    }
    return inputs;
}

static void match_heads(HeadMatch *match, const Clause *clause, const Clause *other,
                        const Inputs *inputs)
{
    memset(match->images, 0, clause->sentence.variable_count * sizeof *match->images);
    match->clash = false;
    for (unsigned i = 0; i < inputs->arity; i++) {
        if (inputs->ground & position(i))
            match_terms(match, clause->head->args[i], other->head->args[i], 0);
        else if (inputs->bound & position(i))
            match->clash |= tops_differ(clause->head->args[i], other->head->args[i]);
    }
}

static const Term *image_of(const HeadMatch *match, const Term *term)
{
    return term->kind == TERM_VARIABLE ? match->images[term->variable->index] : term;
}

/* Whether a term of the matched clause is, at run time, the same ground term as one of the other.
 */
static bool same_operand(const HeadMatch *match, const Term *term, const Term *other,
                         unsigned depth)
{
    if (term->kind != TERM_COMPOUND)
        return image_of(match, term) && term_equal(image_of(match, term), other);
    if (!term_is(other, term->functor) || depth > DEEPEST_MATCH)
        return false;
    for (unsigned i = 0; i < term_arity(term); i++)
        if (!same_operand(match, term->args[i], other->args[i], depth + 1))
            return false;
    return true;
}

/* What the test accepts, as a comparison of the other's operands; 0 if it is not about them. */
static unsigned restated(const HeadMatch *match, GuardTest test, GuardTest other)
{
    if (!test.accepts || !other.accepts || test.arithmetic != other.arithmetic ||
        test.callee != other.callee)
        return 0;
    if (same_operand(match, test.left, other.left, 0) &&
        same_operand(match, test.right, other.right, 0))
        return test.accepts;
    if (same_operand(match, test.left, other.right, 0) &&
        same_operand(match, test.right, other.left, 0))
        return relations_mirrored(test.accepts);
    return 0;
}

static Relation relate(int64_t left, int64_t right)
{
    return left < right ? LESS : left > right ? GREATER : EQUAL;
}

/* Some systems compare an integer with a float by rounding it. */
static bool is_exact_as_float(const Term *term)
{
    const int64_t limit = INT64_C(1) << DBL_MANT_DIG;
    return term->kind == TERM_INTEGER && term->integer > -limit && term->integer < limit;
}

/* As X < 3 and X > 5 are. */
static bool ranges_are_apart(const HeadMatch *match, GuardTest test, GuardTest other)
{
    if (!test.arithmetic || !other.arithmetic || !is_exact_as_float(test.right) ||
        !is_exact_as_float(other.right) || !same_operand(match, test.left, other.left, 0))
        return false;
    Relation towards_other = relate(other.right->integer, test.right->integer);
    Relation towards_test = relate(test.right->integer, other.right->integer);
    return towards_other != EQUAL && !(test.accepts & towards_other) &&
           !(other.accepts & towards_test);
}

/* As N > 0 is by a head that has 0 in the place of N. */
static bool is_refuted_by_head(const HeadMatch *match, GuardTest test)
{
    if (!test.accepts)
        return false;
    const Term *left = image_of(match, test.left), *right = image_of(match, test.right);
    return left && right && left->kind == TERM_INTEGER && right->kind == TERM_INTEGER &&
           !(test.accepts & relate(left->integer, right->integer));
}

/* How many of the earlier clause's goals must succeed for the later clause's test to fail. */
static unsigned goals_to_refute(const HeadMatch *match, GuardTest test, const Run *earlier)
{
    if (is_refuted_by_head(match, test))
        return 0;
    const Conjunction *body = earlier->clause->body;
    for (unsigned i = 0; test.accepts && i < body->goal_count; i++) {
        GuardTest passed = guard_test_of(earlier, body->goals[i]);
        unsigned accepts = restated(match, test, passed);
        if ((accepts && !(accepts & passed.accepts)) || ranges_are_apart(match, test, passed))
            return i + 1;
    }
    return NO_GUARD;
}

static bool is_quiet(Behaviour behaviour)
{
    return !behaviour.may_throw && !behaviour.may_loop && !behaviour_has_effects(behaviour);
}

/* How many of the earlier clause's goals must succeed for the later clause to fail, unseen. */
static unsigned goals_to_exclude(const Run *earlier, const Run *later, const Inputs *inputs)
{
    if (!earlier->goal_facts || !later->goal_facts)
        return NO_GUARD;
    HeadMatch match;
    match_heads(&match, later->clause, earlier->clause, inputs);
    if (match.clash)
        return 0;
    const Conjunction *body = later->clause->body;
    for (unsigned i = 0; i < body->goal_count; i++) {
        unsigned count = goals_to_refute(&match, guard_test_of(later, body->goals[i]), earlier);
        if (count != NO_GUARD)
            return count;
        if (!is_quiet(later->goal_facts[body->goals[i]->id].behaviour))
            break;
    }
    match_heads(&match, earlier->clause, later->clause, inputs);
    body = earlier->clause->body;
    for (unsigned i = 0; i < body->goal_count; i++)
        if (is_refuted_by_head(&match, guard_test_of(earlier, body->goals[i])))
            return i + 1;
    return NO_GUARD;
}

unsigned clauses_guard_length(const Run *runs, unsigned count, const Pattern *call)
{
    Inputs inputs = inputs_of(call);
    unsigned longest = 0;
    for (unsigned i = 1; i < count; i++) {
        unsigned length = goals_to_exclude(&runs[0], &runs[i], &inputs);
        longest = MAX(longest, length);
    }
    return longest;
}

static bool commits(const Clause *clause)
{
    for (unsigned i = 0; i < clause->body->goal_count; i++)
        if (clause->body->goals[i]->kind == GOAL_CUT)
            return true;
    return false;
}

static bool keys_are_distinct(const Run *runs, unsigned count, unsigned argument)
{
    g_autoptr(GHashTable) names = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) integers = g_hash_table_new(g_int64_hash, g_int64_equal);
    for (unsigned i = 0; i < count; i++) {
        const Term *key = runs[i].clause->head->args[argument];
        bool is_new =
            key->kind == TERM_INTEGER
                ? g_hash_table_add(integers, (void *)&key->integer)
                : term_is_callable(key) && g_hash_table_add(names, (void *)term_functor(key));
        if (!is_new)
            return false;
    }
    return true;
}

bool clauses_may_repeat(const Run *runs, unsigned count, const Pattern *call)
{
    Inputs inputs = inputs_of(call);
    for (unsigned i = 0; count > MOST_PAIRED_CLAUSES && i < inputs.arity; i++)
        if ((inputs.bound & position(i)) && keys_are_distinct(runs, count, i))
            return false;
    for (unsigned i = 0; i + 1 < count; i++) {
        if (!runs[i].outcome.state || commits(runs[i].clause))
            continue;
        if (count > MOST_PAIRED_CLAUSES)
            return true;
        for (unsigned j = i + 1; j < count; j++) {
            bool can_be_seen = runs[j].outcome.state || !is_quiet(runs[j].outcome.behaviour);
            if (can_be_seen && goals_to_exclude(&runs[i], &runs[j], &inputs) == NO_GUARD)
                return true;
        }
    }
    return false;
}

static bool is_new_variable(const Term *term, VarSet *seen)
{
    if (term->kind != TERM_VARIABLE || varset_has(*seen, term->variable->index))
        return false;
    varset_add(seen, varset_of(term->variable->index));
    return true;
}

/* What a head surely matches: every call, or those with a list of some kind in one argument. */
typedef struct Coverage {
    bool useful;
    unsigned kinds; /* 0 if it matches every call */
    unsigned argument;
} Coverage;

/* Whether this is the closure argument of a library predicate, such as maplist/3. Each closure
 * gets a model of its own, so that argument of the head always matches. */
static bool is_closure(const Clause *clause, unsigned argument)
{
    const Predicate *predicate = clause->predicate;
    const Builtin *row = clause->source ? NULL : builtin_find(predicate->functor);
    return row && row->signature[argument] == 'G';
}

static Coverage head_coverage(const Clause *clause, const Inputs *inputs)
{
    Coverage coverage = {.useful = true};
    VarSet seen = {0};
    for (unsigned i = 0; i < inputs->arity; i++) {
        const Term *term = clause->head->args[i];
        if ((inputs->unbound & position(i)) || is_closure(clause, i) ||
            is_new_variable(term, &seen))
            continue;
        bool cell = term_is(term, functor_list) && is_new_variable(term->args[0], &seen) &&
                    is_new_variable(term->args[1], &seen);
        if (coverage.kinds || term->quoted || !(cell || term_is_atom(term, &atom_nil)))
            return (Coverage){0};
        coverage = (Coverage){true, cell ? KIND_CELLS : KIND_NIL, i};
    }
    return coverage;
}

static bool may_fail_from(const Run *run, unsigned first_goal)
{
    const Conjunction *body = run->clause->body;
    for (unsigned i = first_goal; i < body->goal_count; i++)
        if (run->goal_facts[body->goals[i]->id].behaviour.may_fail)
            return true;
    return false;
}

static bool may_cut_and_fail(const Run *run)
{
    const Conjunction *body = run->clause->body;
    for (unsigned i = 0; i < body->goal_count; i++)
        if (body->goals[i]->cuts)
            return !run->goal_facts || may_fail_from(run, i);
    return false;
}

/* The first goal, if it is the only one that may fail, and compares terms that are ordered. */
static GuardTest only_guard(const Run *run)
{
    if (run->clause->body->goal_count == 0 || may_fail_from(run, 1))
        return (GuardTest){0};
    const Goal *goal = run->clause->body->goals[0];
    const State *state = run->goal_facts[goal->id].before;
    GuardTest guard = guard_test_of(run, goal);
    bool may_be_nan =
        guard.arithmetic && !(type_within(state_type(state, guard.left), KIND_INTEGER) &&
                              type_within(state_type(state, guard.right), KIND_INTEGER));
    return may_be_nan ? (GuardTest){0} : guard;
}

/* Whether the clause cannot fail once its head has matched, or else it and the one before it, with
 * a head that covers the same, cannot both fail. */
static bool body_covers(const Run *run, const Run *previous, const Inputs *inputs)
{
    if (!run->outcome.behaviour.may_fail)
        return true;
    if (!previous)
        return false;
    HeadMatch match;
    match_heads(&match, run->clause, previous->clause, inputs);
    GuardTest other = only_guard(previous);
    unsigned accepts = restated(&match, only_guard(run), other);
    return accepts && (accepts | other.accepts) == ANY_RELATION;
}

bool clauses_may_fail(const Run *runs, unsigned count, const Pattern *call)
{
    Inputs inputs = inputs_of(call);
    unsigned covered[MOST_ARGUMENTS] = {0};
    Coverage last = {0};
    for (unsigned i = 0; i < count; i++) {
        const Run *run = &runs[i];
        if (run->entered && may_cut_and_fail(run))
            return true;
        Coverage head = run->goal_facts ? head_coverage(run->clause, &inputs) : (Coverage){0};
        bool twin = last.useful && last.kinds == head.kinds && last.argument == head.argument;
        last = head;
        if (!head.useful || !body_covers(run, twin ? run - 1 : NULL, &inputs))
            continue;
        covered[head.argument] |= head.kinds;
        if (!head.kinds || type_within(pattern_type(call, head.argument), covered[head.argument]))
            return false;
    }
    return true;
}

bool clauses_surely_repeat(const Run *runs, unsigned count, const Pattern *call)
{
    Inputs inputs = inputs_of(call);
    unsigned answers = 0;
    for (unsigned i = 0; i < count && answers < 2; i++) {
        const Run *run = &runs[i];
        if (!run->entered)
            continue;
        Coverage head = run->goal_facts ? head_coverage(run->clause, &inputs) : (Coverage){0};
        Behaviour body = run->outcome.behaviour;
        answers += head.useful && !head.kinds && !body.may_fail && is_quiet(body);
        for (unsigned j = 0; j < run->clause->body->goal_count; j++)
            if (run->clause->body->goals[j]->cuts)
                return answers == 2;
    }
    return answers == 2;
}
