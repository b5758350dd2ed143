#include "transform/loops/iteration.h"

#include "transform/early.h"
#include "transform/loops/actions.h"
#include "transform/loops/alternative.h"
#include "transform/loops/bounds.h"
#include "transform/loops/unfolding.h"

enum {
    DEEPEST_UNFOLDING = 4
};

static bool read_goals(Scope *scope, const Conjunction *goals, unsigned start, unsigned end,
                       GPtrArray *out);
static bool read_alternatives(Alternative *first, unsigned count, GPtrArray *out, bool *has_any);

static bool unfold(const Scope *scope, const Node *node, GPtrArray *out)
{
    Draft *draft = scope->draft;
    const Predicate *callee = node->goal->callee;
    if (node->goal->kind != GOAL_CALL || scope->depth == DEEPEST_UNFOLDING ||
        !can_unfold(draft, callee) || (draft->supposed && !node->callee) ||
        (callee->lambda && !scope->clause->predicate->library))
        return false;
    const Term *call = scope_instantiate(scope, node->goal->call);
    if (!callee->lambda && !is_worth_unfolding(draft, node, call))
        return false;

    Scope inner = *scope;
    inner.depth++;
    Alternative clauses[MOST_UNFOLDED_CLAUSES];
    for (unsigned number = 0; number < callee->clauses->len; number++) {
        Alternative *clause = &clauses[number];
        *clause = alternative_open(&inner, predicate_clause(callee, number), node->callee);
        for (unsigned pass = 0; pass < 2; pass++) {
            for (unsigned i = 0; i < term_arity(call); i++) {
                bool is_output =
                    known_of_argument(draft->analysis, callee, node->callee, i).mode == MODE_VAR;
                if (pass == 0 && !is_output)
                    alternative_match(clause, clause->scope.clause->head->args[i], call->args[i]);
                else if (pass == 1 && is_output)
                    alternative_match_output(clause, i, call->args[i]);
            }
        }
    }
    GPtrArray *actions = draft_list(draft);
    bool has_any = false;
    if (!read_alternatives(clauses, callee->clauses->len, actions, &has_any) || !has_any)
        return false;
    g_ptr_array_extend(out, actions, NULL, NULL);
    return true;
}

/* A lambda copies what it has captured. That is ground here, so the copy is the same term. */
static bool skips_copying(const Scope *scope, const Goal *goal)
{
    const Predicate *predicate = scope->clause->predicate;
    const Term *term = goal->term;
    if (!predicate->lambda || !term_is(term, FUNCTOR("copy_term", 2)) ||
        term->args[0]->kind != TERM_COMPOUND ||
        term->args[0]->functor->name != predicate->functor->name)
        return false;
    for (unsigned i = 0; i < term_arity(term->args[0]); i++)
        scope_bind_if_new(scope, term->args[1]->args[i],
                          scope_instantiate(scope, term->args[0]->args[i]));
    return true;
}

static bool read_part(Scope *scope, const Goal *goal, unsigned part, GPtrArray **out)
{
    if (part >= goal->part_count)
        return true;
    *out = draft_list(scope->draft);
    return read_goals(scope, goal->parts[part], 0, goal->parts[part]->goal_count, *out);
}

static bool read_if(Scope *scope, const Goal *goal, GPtrArray *out)
{
    GPtrArray *parts[3] = {0};
    for (unsigned i = 0; i < G_N_ELEMENTS(parts); i++)
        if (!read_part(scope, goal, i, &parts[i]))
            return false;
    g_ptr_array_add(out, action_choice(scope->draft, parts[0], parts[1], parts[2]));
    return true;
}

/* In a model, call(scale(K), X, Y) is better written as scale(K, X, Y). */
static const Term *as_written(const Scope *scope, const Goal *goal)
{
    const Predicate *caller = scope->clause->predicate;
    bool is_direct = caller->library && !caller->lambda && goal->call != goal->term &&
                     !(goal->callee && goal->callee->lambda) &&
                     term_is_callable(goal->term->args[0]) &&
                     term_functor(goal->term->args[0])->name == term_functor(goal->call)->name;
    return is_direct ? goal->call : goal->term;
}

/* The generated loop steps its lists and counters itself. So `I1 is I + 1` is no action: it only
 * makes I1 stand for the counter's next value. */
static bool read_advance(const Scope *scope, const Advance *advance, GPtrArray *out)
{
    if (advance->driver->role == PARAMETER_LIST) {
        scope_read_cell(scope, advance->result, advance->driver, out);
        return true;
    }
    if (advance->bound)
        bounds_add(scope->draft, advance->bound);
    return scope_bind_if_new(scope, advance->result, advance->driver->next);
}

static bool read_goal(Scope *scope, const Node *node, GPtrArray *out)
{
    Draft *draft = scope->draft;
    const Goal *goal = node->goal;
    const Advance *advance = scope->depth ? NULL : g_hash_table_lookup(draft->advances, goal);
    if (advance)
        return read_advance(scope, advance, out);
    if (node->barrier)
        return false;
    draft->reads_before_write |= node->reads_before_write || node->reads_before_return;
    if (skips_copying(scope, goal) || unfold(scope, node, out))
        return true;
    if (goal->kind == GOAL_IF)
        return read_if(scope, goal, out);
    if (goal->callee && goal->callee->lambda && goal->call == goal->term)
        return false;
    Action *action =
        action_new(draft, scope_instantiate(scope, as_written(scope, goal)), node->behaviour);
    if (test_surely_holds(action->goal))
        return true;
    bool is_light = node->builtin || node->only_prints || node->only_looks_up;
    action->cost = is_light ? 0 : goal_cost(draft, goal);
    action->has_early_effects = behaviour_has_effects(node->behaviour) && !node->expects_effect &&
                                !goal_changes_when_called(goal) &&
                                early_start(node, draft->options->target) != EARLY_FORBIDDEN;
    if (node->callee && goal->callee && term_functor(action->goal) == goal->callee->functor)
        g_hash_table_insert(draft->loop->callees, (void *)action->goal, (void *)node->callee);
    g_ptr_array_add(out, action);
    return true;
}

static bool read_goals(Scope *scope, const Conjunction *goals, unsigned start, unsigned end,
                       GPtrArray *out)
{
    const Graph *graph = g_ptr_array_index(scope->graphs, goals->id);
    for (unsigned i = start; i < end; i++)
        if (!graph || !read_goal(scope, &graph->nodes[i], out))
            return false;
    return true;
}

/* Lets the goals that compute the arguments of a recursive call put them straight in `next`. */
static void foresee_call(const Alternative *alternative)
{
    const Draft *draft = alternative->scope.draft;
    unsigned at = scope_find_recursion(&alternative->scope, alternative->body);
    if (at == alternative->body->goal_count || !alternative->body->goals[at]->callee)
        return;
    const Term *call = alternative->body->goals[at]->call;
    for (unsigned i = draft->first_argument; i < term_arity(call); i++)
        if (parameter_holds_state(draft_argument(draft, i)))
            scope_bind_if_new(&alternative->scope, call->args[i], draft_argument(draft, i)->next);
}

static bool read_call(const Scope *scope, const Node *node, GPtrArray *out)
{
    const Draft *draft = scope->draft;
    const Term *call = node->goal->call;
    for (unsigned i = draft->first_argument; i < term_arity(call); i++) {
        const Parameter *parameter = draft_argument(draft, i);
        const Term *argument = scope_instantiate(scope, call->args[i]);
        if (parameter->role == PARAMETER_OUTPUT && draft->supposed &&
            (!node->callee || pattern_mode(node->callee->call, i) != MODE_VAR))
            return false;
        if (parameter_holds_state(parameter) && argument != parameter->next)
            g_ptr_array_add(out, action_unify(draft, parameter->next, argument, false));
    }
    return true;
}

static bool read_branches(const Scope *scope, const Goal *choice, GPtrArray *out)
{
    Alternative branches[2];
    unsigned count = choice->part_count - 1;
    for (unsigned i = 0; i < count; i++) {
        branches[i] = (Alternative){
            .scope = *scope,
            .guard = draft_list(scope->draft),
            .tests = choice->parts[0],
            .test_count = i == 0 ? choice->parts[0]->goal_count : 0,
            .body = choice->parts[i + 1],
            .commits = true,
        };
        branches[i].scope.values = (const Term **)arena_copy(
            scope->draft->arena, (const void *)scope->values,
            (scope->clause->sentence.variable_count + 1) * sizeof(Term *));
    }
    bool has_any = false;
    return read_alternatives(branches, count, out, &has_any) && has_any;
}

/* Whether the call gets the clause's outputs as they came, so that nothing is left to do. */
static bool passes_outputs_on(const Scope *scope, const Term *call)
{
    for (unsigned i = scope->draft->first_argument; i < term_arity(call); i++) {
        const Parameter *parameter = draft_argument(scope->draft, i);
        if (parameter_holds_state(parameter) &&
            (scope->outputs[i] || scope_instantiate(scope, call->args[i]) != parameter->now))
            return false;
    }
    return true;
}

static void note_return(const Draft *draft, const Atom *answer, GPtrArray *out)
{
    if (draft->loop->returns)
        g_ptr_array_add(out, action_unify(draft, draft->loop->returns,
                                          term_new_atom(draft->arena, answer), false));
}

static bool read_body(Alternative *alternative, GPtrArray *out)
{
    Scope *scope = &alternative->scope;
    const Conjunction *body = alternative->body;
    const Graph *graph = g_ptr_array_index(scope->graphs, body->id);
    unsigned at = scope_find_recursion(scope, body);
    if (at < alternative->body_start || !graph ||
        !read_goals(scope, body, alternative->body_start, at, out))
        return false;
    if (at < body->goal_count && body->goals[at]->kind == GOAL_IF)
        return read_branches(scope, body->goals[at], out);
    if (at + 1 == body->goal_count && scope->draft->loop->unwinds) {
        note_return(scope->draft, ATOM("no"), out);
        return passes_outputs_on(scope, body->goals[at]->call);
    }
    if (at < body->goal_count && !read_call(scope, &graph->nodes[at], out))
        return false;
    if (at + 1 < body->goal_count) {
        note_return(scope->draft, ATOM("yes"), out);
        out = scope->draft->unwinding;
        if (!read_goals(scope, body, at + 1, body->goal_count, out))
            return false;
    }
    scope_store_outputs(scope, out);
    return true;
}

static unsigned count_iterating(const Alternative *first, unsigned count)
{
    unsigned iterating = 0;
    for (unsigned i = 0; i < count; i++)
        iterating += !alternative_ends_loop(&first[i]);
    return iterating;
}

static void add_only_case(const Draft *draft, GPtrArray *guard, GPtrArray *body, GPtrArray *out)
{
    if (actions_behaviour(guard).may_repeat)
        g_ptr_array_add(out, action_choice(draft, guard, draft_list(draft), NULL));
    else
        g_ptr_array_extend(out, guard, NULL, NULL);
    g_ptr_array_extend(out, body, NULL, NULL);
}

/* Reads alternatives as one chain of if-then-elses. `is_sole` says that only one of them goes on
 * with the loop, so its tests of counters are bounds. `has_any` is set if any is read. */
static bool read_from(Alternative *first, unsigned count, bool is_sole, GPtrArray *out,
                      bool *has_any)
{
    for (; count > 0 && alternative_ends_loop(first); first++, count--)
        if (!alternative_rule_out(first))
            return false;
    if (count == 0)
        return true;
    *has_any = true;

    Draft *draft = first->scope.draft;
    GPtrArray *guard = first->guard, *body = draft_list(draft), *others = draft_list(draft);
    bool is_guarded =
        !first->commits && count_iterating(first, count) > 1 && alternative_commit_at_guard(first);
    foresee_call(first);
    if (!read_goals(&first->scope, first->tests, 0, first->test_count, guard) ||
        !read_body(first, body))
        return false;
    if (is_sole) {
        bounds_take(draft, guard);
        bounds_take(draft, body);
    }
    bool has_others = false;
    if ((!first->commits || guard->len > 0) &&
        !read_from(first + 1, count - 1, is_sole, others, &has_others))
        return false;
    bool is_choice = first->commits || (is_guarded && !actions_behaviour(guard).may_repeat);
    if (!has_others)
        add_only_case(draft, guard, body, out);
    else if (is_choice)
        g_ptr_array_add(out, action_choice(draft, guard, body, others));
    return !has_others || is_choice;
}

static bool read_alternatives(Alternative *first, unsigned count, GPtrArray *out, bool *has_any)
{
    bool is_sole = count > 0 && first->scope.depth == 0 && count_iterating(first, count) == 1;
    return read_from(first, count, is_sole, out, has_any);
}

bool iteration_read(Draft *draft)
{
    draft->bounds = draft_list(draft);
    draft->actions = draft_list(draft);
    draft->unwinding = draft_list(draft);
    unsigned count = draft->recursion->clauses->len;
    g_autofree Alternative *clauses = g_new(Alternative, count);
    for (unsigned number = 0; number < count; number++) {
        clauses[number] =
            alternative_open(&(Scope){draft, .depth = 0},
                             predicate_clause(draft->recursion, number), draft->supposed);
        alternative_match_head(&clauses[number]);
    }
    bool has_any = false;
    return read_alternatives(clauses, count, draft->actions, &has_any) && has_any;
}
