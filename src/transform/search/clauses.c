#include "transform/search/clauses.h"

#include "transform/early.h"
#include "transform/search/alternatives.h"

enum {
    MOST_CLAUSES = 16, /* that one clause picks among */
    MOST_LEAVES = 1024 /* of the levels of a recursion that pick */
};

static unsigned first_after_cuts(const Predicate *predicate)
{
    unsigned first = predicate->clauses->len - 1;
    while (first > 0 && !clause_cuts(predicate_clause(predicate, first - 1)))
        first--;
    return first;
}

static double cost_of_clause(const Planner *planner, const Clause *clause)
{
    double cost = 0;
    for (unsigned i = 0; i < clause->body->goal_count; i++) {
        const Goal *goal = clause->body->goals[i];
        const Cost *own = costs_of_goal(planner->costs, goal);
        if (goal_recurses(goal, clause->predicate))
            return COST_LARGE;
        cost += goal->kind == GOAL_BUILTIN ? 0 : own->estimate;
    }
    return MIN(cost, COST_LARGE);
}

/* That of the best pair of alternatives; 0 if there is none. */
static double cost_of_lesser(const Planner *planner, const Usage *usage, const Predicate *predicate,
                             unsigned first)
{
    double best = 0;
    for (unsigned i = first; i < predicate->clauses->len; i++) {
        const Clause *earlier = predicate_clause(predicate, i);
        double own = cost_of_clause(planner, earlier);
        for (unsigned j = i + 1; own > best && j < predicate->clauses->len; j++) {
            const Clause *later = predicate_clause(predicate, j);
            double other = cost_of_clause(planner, later);
            if (clauses_are_alternatives(usage, earlier, later))
                best = MAX(best, MIN(own, other));
        }
    }
    return best;
}

static bool may_start_early(const Planner *planner, const Clause *clause)
{
    if (clause->goal_count == 0)
        return true;
    g_autoptr(GPtrArray) graphs = graphs_of_clause(planner->analysis, clause, NULL);
    const Graph *body = g_ptr_array_index(graphs, 0);
    for (unsigned i = 0; body && i < body->node_count; i++) {
        Node node = early_within_search(&body->nodes[i], planner->options.target);
        if (node.goal->kind != GOAL_CUT &&
            (node.expects_effect || early_start(&node, planner->options.target) == EARLY_FORBIDDEN))
            return false;
    }
    return body != NULL;
}

/* Whether each recursive call can be given the count of levels. */
static bool can_count_levels(const Program *program, const Clause *clause)
{
    for (unsigned id = 0; id < clause->conjunction_count; id++) {
        const Conjunction *conjunction = clause->conjunctions[id];
        for (unsigned i = 0; i < conjunction->goal_count; i++) {
            const Goal *goal = conjunction->goals[i];
            if (goal->kind == GOAL_CALL && goal_recurses(goal, clause->predicate) &&
                (goal->callee != clause->predicate ||
                 !goal_can_be_redirected(program, conjunction, goal)))
                return false;
        }
    }
    return true;
}

static bool can_be_shared(const Planner *planner, const PredicatePlan *planned, unsigned first)
{
    const Predicate *predicate = planned->general->predicate;
    if (planned->specials->len > 0 || !predicate_can_be_copied(planner->program, predicate) ||
        (predicate->recursive && version_forks(planned->general)))
        return false;
    for (unsigned i = 0; i < predicate->clauses->len; i++) {
        const Clause *clause = predicate_clause(predicate, i);
        if (clause->grammar_rule || !can_count_levels(planner->program, clause) ||
            (i >= first && !may_start_early(planner, clause)))
            return false;
    }
    return true;
}

/* A recursion that only enumerates does less for an answer than it takes to copy it back. */
static bool does_more_than_recurse(const Predicate *predicate)
{
    for (unsigned i = 0; i < predicate->clauses->len; i++) {
        const Clause *clause = predicate_clause(predicate, i);
        for (unsigned id = 0; id < clause->goal_count; id++)
            if (clause->goals[id]->kind != GOAL_CUT && !goal_recurses(clause->goals[id], predicate))
                return true;
    }
    return false;
}

static unsigned depth_for(unsigned choices)
{
    unsigned depth = 0;
    for (unsigned leaves = choices; leaves <= MOST_LEAVES; leaves *= choices)
        depth++;
    return depth;
}

static void choose_names(const Program *program, ClauseSearch *search, Arena *arena)
{
    const Predicate *predicate = search->predicate;
    const Atom **names = ARENA_ARRAY(arena, const Atom *, predicate->clauses->len);
    for (unsigned i = search->first; i < predicate->clauses->len; i++) {
        g_autofree char *suffix = g_strdup_printf("clause%u", i + 1);
        names[i] = name_for_copy(program, predicate, suffix);
    }
    search->names = names;
    if (predicate->recursive) {
        search->counter = name_for_copy(program, predicate, "count");
        search->level = name_for_copy(program, predicate, "level");
        search->plain = name_for_copy(program, predicate, "plain");
    }
}

const ClauseSearch *clause_search_find(const Planner *planner, const Usage *usage,
                                       const PredicatePlan *planned, Arena *arena)
{
    const Predicate *predicate = planned->general->predicate;
    if (planner->options.no_copies || planner->options.no_search_operator ||
        predicate->clauses->len < 2)
        return NULL;
    unsigned first = first_after_cuts(predicate), choices = predicate->clauses->len - first;
    if (choices < 2 || choices > MOST_CLAUSES)
        return NULL;
    double cost = cost_of_lesser(planner, usage, predicate, first);
    if (cost == 0 || cost < planner->options.grain || !does_more_than_recurse(predicate) ||
        !can_be_shared(planner, planned, first))
        return NULL;
    ClauseSearch *search = ARENA_NEW(arena, ClauseSearch);
    *search = (ClauseSearch){predicate, first, .cost = cost,
                             .depth = predicate->recursive ? depth_for(choices) : 0};
    choose_names(planner->program, search, arena);
    return search;
}
