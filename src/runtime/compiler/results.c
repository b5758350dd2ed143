/* Which arguments a predicate can return.
 *
 * A result is built as its clause returns. So a clause that ends in a call must leave the result to
 * that call, untouched, or the call could not be a last call. A wrong yes costs only a frame: the
 * compiler checks each last call for itself. */
#include "runtime/compiler/variants.h"

enum {
    LONGEST_INQUIRY = 64 /* in nested goals and calls */
};

typedef struct ResultInquiry {
    Owner owner;
    const Term *result; /* NULL once it has been mentioned, or if it is not a variable */
    unsigned depth;
} ResultInquiry;

static bool can_return(RuntimePredicate *predicate, unsigned argument, unsigned depth);
static bool keeps_last_calls(const Term *goal, ResultInquiry inquiry);

static ResultInquiry after(const Term *goal, ResultInquiry inquiry)
{
    if (inquiry.result && term_count_variable(goal, inquiry.result) > 0)
        inquiry.result = NULL;
    return inquiry;
}

static bool call_takes_result(const Term *goal, ResultInquiry inquiry)
{
    if (!term_is_callable(goal))
        return false;
    RuntimePredicate *callee = called_predicate(term_functor(goal), inquiry.owner);
    if (callee->builtin)
        return true;
    if (!inquiry.result || term_count_variable(goal, inquiry.result) != 1)
        return false;
    for (unsigned i = 0; i < term_arity(goal); i++) {
        if (term_equal(goal->args[i], inquiry.result))
            return can_return(callee, i, inquiry.depth);
    }
    return false;
}

/* A last join stands for the goal of its fork. */
static bool conjunction_keeps_last_calls(const Term *body, ResultInquiry inquiry)
{
    g_autoptr(GPtrArray) goals = g_ptr_array_new();
    flatten_conjunction(body, goals);
    const Term *last = g_ptr_array_steal_index(goals, goals->len - 1);
    for (guint i = 0; i < goals->len; i++) {
        const Term *goal = goals->pdata[i];
        if (goal_kind(last, inquiry.owner) == GOAL_JOIN &&
            goal_kind(goal, inquiry.owner) == GOAL_FORK && term_equal(goal->args[1], last->args[0]))
            last = goal->args[0];
        else
            inquiry = after(goal, inquiry);
    }
    return keeps_last_calls(last, inquiry);
}

static bool keeps_last_calls(const Term *goal, ResultInquiry inquiry)
{
    if (++inquiry.depth > LONGEST_INQUIRY)
        return false;
    const BodyGoalKind kind = goal_kind(goal, inquiry.owner);
    switch (kind) {
    case GOAL_CONJUNCTION:
        return conjunction_keeps_last_calls(goal, inquiry);
    case GOAL_DISJUNCTION:
        return keeps_last_calls(goal->args[0], inquiry) && keeps_last_calls(goal->args[1], inquiry);
    case GOAL_IF_THEN:
    case GOAL_SOFT_IF_THEN:
    case GOAL_PARALLEL:
    case GOAL_SEARCH:
        return keeps_last_calls(goal->args[1], after(goal->args[0], inquiry));
    case GOAL_CALL:
        return call_takes_result(goal, inquiry);
    default:
        return !may_end_in_call(kind);
    }
}

static bool clause_can_return(const StaticClause *clause, unsigned argument, ResultInquiry inquiry)
{
    const Term *result = clause->head->args[argument];
    if (result->kind == TERM_VARIABLE && term_count_variable(clause->head, result) == 1)
        inquiry.result = result;
    return !clause->body || keeps_last_calls(clause->body, inquiry);
}

/* A recursive call finds the answer to be yes. */
static bool can_return(RuntimePredicate *predicate, unsigned argument, unsigned depth)
{
    if (!has_variants(predicate))
        return false;
    const ArgumentSet bit = 1U << argument;
    if (!(predicate->judged_results & bit)) {
        predicate->judged_results |= bit;
        predicate->refused_results &= ~bit;
        const ResultInquiry inquiry = {.owner = predicate->owner, .depth = depth};
        for (guint i = 0; i < predicate->clauses->len; i++) {
            if (!clause_can_return(predicate->clauses->pdata[i], argument, inquiry))
                predicate->refused_results |= bit;
        }
    }
    return !(predicate->refused_results & bit);
}

bool can_return_argument(RuntimePredicate *predicate, unsigned argument)
{
    return can_return(predicate, argument, 0);
}
