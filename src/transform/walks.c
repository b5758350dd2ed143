#include "transform/walks.h"

#include "analyses/cost/formula.h"

enum {
    SHORT_LIST = 8,
    MOST_FOLLOWED = 64, /* arguments, in the search for one lookup */
};

bool is_light_pass(const Cost *cost, double work)
{
    return cost->class <= COST_LINEAR && !cost->divides && cost->argument != NO_ARGUMENT &&
           cost->measure != MEASURE_VALUE && cost_at(cost, SHORT_LIST) < work;
}

typedef enum Growth {
    GROWTH_NOT_KNOWN,
    GROWTH_SLOW, /* with the logarithm of the argument's size */
    GROWTH_FAST, /* at least with its size */
} Growth;

static Growth growth_with(const Formula *work, unsigned argument)
{
    Growth growth = GROWTH_NOT_KNOWN;
    for (const Monomial *term = work->terms; term < work->terms + work->count; term++)
        for (const Factor *at = term->factors; at < term->factors + term->count; at++)
            if (at->symbol.origin == ORIGIN_INPUT && at->symbol.slot / MEASURE_COUNT == argument &&
                slot_measure(at->symbol.slot) != MEASURE_VALUE)
                growth = MAX(growth, at->order.growth > 0 || at->order.power >= 1 ? GROWTH_FAST
                                                                                  : GROWTH_SLOW);
    return growth;
}

/* One question: is this argument handed on to a lookup? */
typedef struct WalkInquiry {
    Costs *costs;
    bool may_traverse; /* arg/3 may be its way to visit every subterm */
    const Term *followed[MOST_FOLLOWED];
    unsigned followed_count;
} WalkInquiry;

static bool is_lookup(const WalkInquiry *inquiry, const Goal *goal, unsigned argument)
{
    const Functor *functor = term_functor(goal->call);
    if (functor == FUNCTOR("arg", 3))
        return argument == 1 && !inquiry->may_traverse;
    return (functor == FUNCTOR("get_assoc", 3) && argument == 1) ||
           (functor == FUNCTOR("rb_lookup", 3) && argument == 2);
}

static bool starts_following(WalkInquiry *inquiry, const Term *formal)
{
    for (unsigned i = 0; i < inquiry->followed_count; i++)
        if (inquiry->followed[i] == formal)
            return false;
    if (inquiry->followed_count == MOST_FOLLOWED)
        return false;
    inquiry->followed[inquiry->followed_count++] = formal;
    return true;
}

static bool is_looked_up(WalkInquiry *inquiry, const Predicate *predicate, unsigned argument);

static bool clause_looks_up(WalkInquiry *inquiry, const Clause *clause, const Term *formal)
{
    if (clause->goal_count == 0 || formal->kind != TERM_VARIABLE ||
        !starts_following(inquiry, formal))
        return false;
    for (unsigned id = 0; id < clause->goal_count; id++) {
        const Goal *goal = clause->goals[id];
        for (unsigned i = 0; goal->part_count == 0 && i < term_arity(goal->call); i++) {
            if (!term_is_same_variable(goal->call->args[i], formal))
                continue;
            bool can_follow = goal->kind == GOAL_CALL && i < goal->callee->functor->arity;
            if (is_lookup(inquiry, goal, i) ||
                (can_follow && is_looked_up(inquiry, goal->callee, i)))
                return true;
        }
    }
    return false;
}

static bool is_looked_up(WalkInquiry *inquiry, const Predicate *predicate, unsigned argument)
{
    Growth growth = growth_with(costs_of_predicate(inquiry->costs, predicate)->function, argument);
    for (unsigned i = 0; growth == GROWTH_NOT_KNOWN && i < predicate->clauses->len; i++) {
        const Clause *clause = predicate_clause(predicate, i);
        if (clause_looks_up(inquiry, clause, clause->head->args[argument]))
            return true;
    }
    return growth == GROWTH_SLOW;
}

static bool is_table(Costs *costs, const Predicate *predicate, unsigned argument)
{
    const Cost *cost = costs_of_predicate(costs, predicate);
    WalkInquiry inquiry = {.costs = costs,
                           .may_traverse = predicate->recursive && cost->class == COST_UNKNOWN};
    return is_looked_up(&inquiry, predicate, argument);
}

bool has_table_argument(Costs *costs, const Predicate *predicate)
{
    for (unsigned i = 0; i < predicate->functor->arity; i++)
        if (is_table(costs, predicate, i))
            return true;
    return false;
}

/* An argument of any mode is walked too, to show that no output is in it. */
bool test_walks_table(Costs *costs, const Predicate *predicate, const Mode *modes)
{
    bool has_output = false;
    for (unsigned i = 0; i < predicate->functor->arity; i++)
        has_output |= modes[i] == MODE_VAR;
    for (unsigned i = 0; i < predicate->functor->arity; i++)
        if ((modes[i] == MODE_GROUND || (modes[i] == MODE_ANY && has_output)) &&
            is_table(costs, predicate, i))
            return true;
    return false;
}
