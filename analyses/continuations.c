/* What may happen in a goal's continuation: after its answer, in its own clause or any caller's.
 * What follows a goal follows all that the goal calls, so this flows from callers down to callees.
 *
 * --any-order frees the order of an entry's answers, but not an order that the program can see. It
 * sees the order of a goal's answers if it collects them, keeps only the first, or goes on to a
 * cut, an effect, a throw or a loop.
 *
 * A write matters while the goal can still be asked for another answer, for then the goals after
 * it run again in another state. A caller outside the text may write too, so it matters as well
 * whether the goal still has answers when an entry returns. */
#include "analyses/fixpoint.h"

typedef struct ContinuationWalk {
    const Analysis *analysis;
    LaterEvent event;
    const GoalFacts *goal_facts; /* NULL if nothing is known of the goals */
    bool *after;                 /* by goal: the event may follow it */
    bool *from;                  /* that, or it may be one itself */
} ContinuationWalk;

static bool is_event(const ContinuationWalk *walk, const Goal *goal)
{
    if (walk->event == LATER_RETURNS)
        return false;
    if (!walk->goal_facts)
        return true;
    Behaviour behaviour = walk->goal_facts[goal->id].behaviour;
    if (walk->event == LATER_WRITES)
        return behaviour.effects & (EFFECT_WRITES | EFFECT_MUTATES);
    return goal->cuts || behaviour_has_effects(behaviour) ||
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

/* Whether the part has no answers left by the time that anything else runs. */
static bool is_finished_at_once(const Goal *goal, unsigned part)
{
    if (goal->kind != GOAL_META)
        return goal->kind == GOAL_IF && part == 0;
    Rule rule = goal->builtin->rule;
    return rule == RULE_NOT || rule == RULE_ONCE || rule == RULE_IGNORE || rule == RULE_FINDALL ||
           rule == RULE_AGGREGATE || rule == RULE_BAGOF || (rule == RULE_FORALL && part == 1);
}

static bool follows_part(const ContinuationWalk *walk, const Goal *goal, unsigned part)
{
    bool follows_goal = walk->after[goal->id];
    if (passes_answers_on(goal, part))
        return follows_goal;
    if (walk->event == LATER_SEES_ORDER)
        return true;
    return !is_finished_at_once(goal, part) && (follows_goal || is_event(walk, goal));
}

static void walk_conjunction(const ContinuationWalk *walk, const Conjunction *conjunction,
                             bool follows)
{
    for (unsigned i = conjunction->goal_count; i-- > 0;) {
        const Goal *goal = conjunction->goals[i];
        walk->after[goal->id] = follows;
        for (unsigned j = 0; j < goal->part_count; j++)
            walk_conjunction(walk, goal->parts[j], follows_part(walk, goal, j));
        follows &= walk->event == LATER_SEES_ORDER || goal->kind != GOAL_CUT;
        follows |= is_event(walk, goal);
        walk->from[goal->id] = follows;
    }
}

static bool follows_clause(const Analysis *analysis, LaterEvent event, const Clause *clause)
{
    if (event == LATER_SEES_ORDER && (!analysis->any_order || !clause->predicate))
        return true;
    if (!clause->predicate)
        return false;
    const Summary *summary = summary_of(analysis, clause->predicate);
    return summary->followed_by[event] || summary->reached->len == 0;
}

static ContinuationWalk walk_clause(const Analysis *analysis, LaterEvent event, Arena *arena,
                                    const Clause *clause, const GoalFacts *goal_facts)
{
    ContinuationWalk walk = {analysis, event, goal_facts,
                             ARENA_ARRAY(arena, bool, clause->goal_count),
                             ARENA_ARRAY(arena, bool, clause->goal_count)};
    walk_conjunction(&walk, clause->body, follows_clause(analysis, event, clause));
    return walk;
}

static void pass_down(Analysis *analysis, LaterEvent event, const Clause *clause,
                      GPtrArray *pending)
{
    g_autoptr(Arena) arena = arena_new();
    const GoalFacts *goal_facts = analysis_goal_facts(analysis, arena, clause, NULL);
    ContinuationWalk walk = walk_clause(analysis, event, arena, clause, goal_facts);
    for (unsigned i = 0; i < clause->goal_count; i++) {
        const Goal *goal = clause->goals[i];
        if (goal->kind != GOAL_CALL || !walk.after[i])
            continue;
        Summary *callee = summary_of(analysis, goal->callee);
        if (!callee->followed_by[event])
            g_ptr_array_add(pending, (void *)goal->callee);
        callee->followed_by[event] = true;
    }
}

static bool program_writes(const Analysis *analysis)
{
    for (unsigned i = 0; i < analysis->records->len; i++) {
        const Variant *variant =
            &((VariantRecord *)g_ptr_array_index(analysis->records, i))->variant;
        if (variant->reached && variant->behaviour.effects & (EFFECT_WRITES | EFFECT_MUTATES))
            return true;
    }
    return false;
}

/* Anything may follow a call that the text does not show. The caller of one entry may go on to
 * call another. */
static void start_from_unseen_callers(Analysis *analysis, LaterEvent event)
{
    bool possible = event != LATER_WRITES || program_writes(analysis);
    for (unsigned i = 0; i < analysis->program->predicates->len; i++) {
        Summary *summary = &analysis->summaries[i];
        bool between_entries =
            event == LATER_WRITES && summary->is_entry && analysis->entry_count > 1;
        bool returns = event == LATER_RETURNS && summary->is_entry;
        summary->followed_by[event] =
            possible && (summary->called_unseen || between_entries || returns);
    }
}

static void find_event(Analysis *analysis, LaterEvent event)
{
    const Program *program = analysis->program;
    start_from_unseen_callers(analysis, event);
    g_autoptr(GPtrArray) pending = g_ptr_array_new();
    g_ptr_array_extend(pending, program->predicates, NULL, NULL);
    for (unsigned i = 0; i < program->directives->len; i++)
        pass_down(analysis, event, g_ptr_array_index(program->directives, i), pending);
    while (pending->len > 0) {
        const Predicate *predicate = g_ptr_array_steal_index(pending, pending->len - 1);
        if (analysis_variants(analysis, predicate)->len == 0)
            continue;
        for (unsigned i = 0; i < predicate->clauses->len; i++)
            pass_down(analysis, event, predicate_clause(predicate, i), pending);
    }
}

const bool *event_from_each_goal(Analysis *analysis, LaterEvent event, Arena *arena,
                                 const Clause *clause, const GoalFacts *goal_facts)
{
    if (!analysis->event_found[event] && (event != LATER_SEES_ORDER || analysis->any_order))
        find_event(analysis, event);
    analysis->event_found[event] = true;
    return walk_clause(analysis, event, arena, clause, goal_facts).from;
}
