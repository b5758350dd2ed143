/* --any-order frees the order of an entry's answers, but not an order that the program can see.
 * It sees the order of a goal's answers if it collects them, keeps only the first, or goes on to
 * a cut, an effect, a throw or a loop. What holds for a goal holds for all that the goal calls, so
 * this flows from callers down to callees. */
#include "analyses/fixpoint.h"

typedef struct Walk {
    const Analysis *analysis;
    const Step *steps; /* NULL if nothing is known of the goals */
    bool *seen_after;  /* by goal: what follows it sees the order */
    bool *seen_from;   /* it does, or what follows it */
} Walk;

static bool shows_order(const Walk *walk, const Goal *goal)
{
    if (!walk->steps || goal->cuts)
        return true;
    Behaviour behaviour = walk->steps[goal->id].behaviour;
    return behaviour_has_effects(behaviour) ||
           (!walk->analysis->assume_total && (behaviour.may_throw || behaviour.may_loop));
}

static bool passes_answers_on(const Goal *goal, unsigned part)
{
    switch (goal->kind) {
    case GOAL_META:
        return goal->builtin->rule == RULE_CALL;
    case GOAL_IF:
    case GOAL_SOFT_IF:
        return part > 0;
    case GOAL_PARALLEL:
        return part + 1 == goal->part_count;
    default:
        return true;
    }
}

static void walk_conjunction(const Walk *walk, const Conjunction *conjunction, bool seen)
{
    for (unsigned i = conjunction->goal_count; i-- > 0;) {
        const Goal *goal = conjunction->goals[i];
        walk->seen_after[goal->id] = seen;
        for (unsigned j = 0; j < goal->part_count; j++)
            walk_conjunction(walk, goal->parts[j], seen || !passes_answers_on(goal, j));
        seen |= shows_order(walk, goal);
        walk->seen_from[goal->id] = seen;
    }
}

static Walk walk_clause(const Analysis *analysis, Arena *arena, const Clause *clause,
                        const Step *steps)
{
    Walk walk = {analysis, steps, ARENA_ARRAY(arena, bool, clause->goal_count),
                 ARENA_ARRAY(arena, bool, clause->goal_count)};
    const Summary *summary = clause->predicate ? summary_of(analysis, clause->predicate) : NULL;
    bool seen = !analysis->any_order || !summary || summary->order_seen || !summary->reached->len;
    walk_conjunction(&walk, clause->body, seen);
    return walk;
}

bool *answer_order_in_clause(const Analysis *analysis, Arena *arena, const Clause *clause,
                             const Step *steps)
{
    return walk_clause(analysis, arena, clause, steps).seen_from;
}

static void pass_down(Analysis *analysis, const Clause *clause, GPtrArray *pending)
{
    g_autoptr(Arena) arena = arena_new();
    const Step *steps = analysis_steps(analysis, arena, clause, NULL);
    Walk walk = walk_clause(analysis, arena, clause, steps);
    for (unsigned i = 0; i < clause->goal_count; i++) {
        const Goal *goal = clause->goals[i];
        if (goal->kind != GOAL_CALL || !walk.seen_after[i])
            continue;
        Summary *callee = summary_of(analysis, goal->callee);
        if (!callee->order_seen)
            g_ptr_array_add(pending, (void *)goal->callee);
        callee->order_seen = true;
    }
}

void answer_order_find(Analysis *analysis)
{
    const Program *program = analysis->program;
    g_autoptr(GPtrArray) pending = g_ptr_array_new();
    g_ptr_array_extend(pending, program->predicates, NULL, NULL);
    for (unsigned i = 0; i < program->directives->len; i++)
        pass_down(analysis, g_ptr_array_index(program->directives, i), pending);
    while (pending->len > 0) {
        const Predicate *predicate = g_ptr_array_steal_index(pending, pending->len - 1);
        if (analysis_variants(analysis, predicate)->len == 0)
            continue;
        for (unsigned i = 0; i < predicate->clauses->len; i++)
            pass_down(analysis, predicate_clause(predicate, i), pending);
    }
}
