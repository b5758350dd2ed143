#include "runtime/scheduler/weights.h"

#include "analyses/tick.h"
#include "runtime/compiler/goals.h"

/* The goals that the compiler treats itself, and whose arguments may be goals. */
static bool holds_goals(BodyGoalKind kind)
{
    return (kind >= GOAL_CONJUNCTION && kind <= GOAL_FINDALL) || kind == GOAL_PARALLEL ||
           kind == GOAL_FORK || kind == GOAL_SEARCH;
}

static void add_calls(TickGraph *graph, const RuntimePredicate *caller, const Term *body,
                      GPtrArray *unread)
{
    g_autoptr(GPtrArray) goals = g_ptr_array_new();
    g_ptr_array_add(goals, (gpointer)body);
    while (goals->len) {
        const Term *goal = g_ptr_array_steal_index(goals, goals->len - 1);
        const BodyGoalKind kind = goal_kind(goal, caller->owner);
        for (size_t i = term_arity(goal); holds_goals(kind) && i-- > 0;) {
            if (kind != GOAL_FINDALL || i == 1)
                g_ptr_array_add(goals, goal->args[i]);
        }
        if (kind != GOAL_CALL || !term_is_callable(goal))
            continue;
        RuntimePredicate *callee = called_predicate(term_functor(goal), caller->owner);
        if (!callee->clauses)
            continue;
        if (tick_add_procedure(graph, callee, callee->is_perpetual))
            g_ptr_array_add(unread, callee);
        tick_add_call(graph, caller, callee);
    }
}

static double weigh(RuntimePredicate *goal)
{
    static TickGraph *graph;
    if (!graph)
        graph = tick_graph_new();
    g_autoptr(GPtrArray) unread = g_ptr_array_new();
    if (tick_add_procedure(graph, goal, false))
        g_ptr_array_add(unread, goal);
    while (unread->len) {
        const RuntimePredicate *predicate = g_ptr_array_steal_index(unread, unread->len - 1);
        for (guint i = 0; i < predicate->clauses->len; i++) {
            const StaticClause *clause = g_ptr_array_index(predicate->clauses, i);
            tick_add_clause(graph, predicate);
            if (clause->body)
                add_calls(graph, predicate, clause->body, unread);
        }
    }
    return tick_weight(graph, goal);
}

double fork_weight(Fork *fork)
{
    if (!atomic_load_explicit(&fork->is_weighed, memory_order_acquire)) {
        predicates_lock();
        if (!atomic_load_explicit(&fork->is_weighed, memory_order_relaxed))
            fork->weight = weigh(fork->goal);
        atomic_store_explicit(&fork->is_weighed, true, memory_order_release);
        predicates_unlock();
    }
    return fork->weight;
}
