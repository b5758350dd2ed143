#include "transform/loops/kind.h"

#include "transform/loops/entry.h"
#include "transform/loops/fission.h"
#include "transform/loops/iteration.h"
#include "transform/loops/sums.h"
#include "transform/modes.h"

/* The most that an iteration may be expected to cost, if its work may turn out to be unwanted. */
static const double MOST_WASTED_WORK = 1e5;

/* Whether its iterations call it again, as those over the children of a tree's node do. */
static bool is_reentered(const Draft *draft)
{
    const Predicate *recursion = draft->recursion;
    for (unsigned i = 0; i < recursion->clauses->len; i++) {
        const Clause *clause = predicate_clause(recursion, i);
        for (unsigned id = 0; id < clause->goal_count; id++) {
            const Predicate *callee = clause->goals[id]->callee;
            if (callee && callee != recursion && callee->component == recursion->component)
                return true;
        }
    }
    return false;
}

static bool is_worth(const Slices *slices, double least)
{
    return actions_are_worth(slices->work, least);
}

static GPtrArray *whole_rest(const Draft *draft, const Slices *slices)
{
    GPtrArray *rest = draft_list(draft);
    g_ptr_array_extend(rest, slices->before, NULL, NULL);
    g_ptr_array_extend(rest, slices->rest, NULL, NULL);
    return rest;
}

/* Of `Output = [Element|Next]`, if there is no other state. */
static const Term *stored_element(const Loop *loop, const Term *rest)
{
    const Parameter *state = NULL;
    for (unsigned i = 0; i < loop->parameter_count; i++) {
        if (state && parameter_holds_state(&loop->parameters[i]))
            return NULL;
        state = parameter_holds_state(&loop->parameters[i]) ? &loop->parameters[i] : state;
    }
    if (!state || !rest || !term_is(rest, FUNCTOR("=", 2)) || rest->args[0] != state->now ||
        !term_is(rest->args[1], functor_list) || rest->args[1]->args[1] != state->next)
        return NULL;
    g_autoptr(GHashTable) cells = g_hash_table_new(NULL, NULL);
    variables_add(cells, state->now);
    variables_add(cells, state->next);
    return variables_meet(cells, rest->args[1]->args[0]) ? NULL : rest->args[1]->args[0];
}

/* Whether a block would keep results of any size, which the loop as written may drop at once. */
static bool hoards_results(const Draft *draft, const Slices *slices)
{
    const Loop *loop = draft->loop;
    const Term *rest = actions_term(draft, whole_rest(draft, slices));
    return rest && !loop->unwinds && !stored_element(loop, rest) &&
           !slices_hand_over_constants(draft, slices, rest);
}

/* SWI-Prolog runs work again when it is backtracked into, which checked runs never are. */
static bool may_rerun_in_other_state(const Draft *draft, LoopKind kind, const Slices *slices)
{
    return draft->options->target->recomputes && kind != LOOP_CHECKED_RUNS &&
           draft->reads_before_write && actions_behaviour(slices->work).effects & EFFECT_READS;
}

static bool settle(const Draft *draft, LoopKind kind, const Slices *slices)
{
    Loop *loop = draft->loop;
    if (may_rerun_in_other_state(draft, kind, slices))
        return false;
    loop->kind = kind;
    loop->bounds = actions_term(draft, draft->bounds);
    loop->work = actions_term(draft, slices->work);
    loop->before = kind == LOOP_WINDOW ? actions_term(draft, slices->before) : NULL;
    loop->rest =
        actions_term(draft, kind == LOOP_WINDOW ? slices->rest : whole_rest(draft, slices));
    loop->stored = kind == LOOP_RUNS && !loop->unwinds ? stored_element(loop, loop->rest) : NULL;
    loop->has_short_blocks |= kind != LOOP_WINDOW && hoards_results(draft, slices);
    loop->shortest_run = MAX(1, (unsigned)(draft->options->grain / actions_cost(slices->work)));
    entry_add_tests(draft);
    if (draft->call_loop)
        fission_close(draft);
    return true;
}

static bool try_checked_sums(Draft *draft, Need need)
{
    g_autoptr(GHashTable) needs = variables_copy(draft->needs);
    g_auto(Slices) slices = slice_iteration(draft, SLICING_CHECKED);
    Draft trial = *draft;
    trial.needs = needs;
    return is_worth(&slices, draft->least_work) && !actions_behaviour(slices.work).may_repeat &&
           sums_check(&trial, &slices, need) && settle(&trial, LOOP_CHECKED_RUNS, &slices);
}

/* Whether the calls that are known to fit carry integers, and no other numbers. */
static bool carries_integers(const Draft *draft)
{
    const GPtrArray *variants = analysis_variants(draft->analysis, draft->recursion);
    bool has_integers = false, has_floats = false;
    for (unsigned i = 0; i < variants->len; i++) {
        if (!modes_fit(draft->loop->modes, variants->pdata[i]))
            continue;
        for (unsigned at = draft->first_argument; at < draft->recursion->functor->arity; at++) {
            Known known =
                known_of_argument(draft->analysis, draft->recursion, variants->pdata[i], at);
            bool is_carried = draft_argument(draft, at)->role == PARAMETER_CARRIED;
            has_integers |= is_carried && known.ever_integer;
            has_floats |= is_carried && (known.ever_float || known.type.kinds & KIND_STRUCTURE);
        }
    }
    return has_integers && !has_floats;
}

/* Integers are the quickest to check. A wrong guess costs only the parallelism. */
static bool try_sums(Draft *draft)
{
    bool guesses_integers = !draft->call_loop && carries_integers(draft);
    return (guesses_integers && try_checked_sums(draft, NEED_INTEGER)) ||
           try_checked_sums(draft, NEED_MODEST) || try_checked_sums(draft, NEED_INTEGER);
}

/* The sum may be in a small predicate of its own, which a new reading puts in line. */
static bool try_unfolded_sums(const Draft *draft)
{
    Draft unfolded = draft->call_loop ? *draft->call_loop : *draft, return_loop;
    unfolded.unfolds_all = true;
    if (!iteration_read(&unfolded))
        return false;
    if (!draft->call_loop)
        return try_sums(&unfolded);
    return fission_open(&unfolded, &return_loop) && try_sums(&return_loop);
}

/* Whether the predicate may reach a throw/1, whose ball need not be an error term. */
static bool reaches_throw(const Program *program, const Predicate *root)
{
    g_autofree bool *is_seen = g_new0(bool, program->predicates->len);
    g_autoptr(GPtrArray) pending = g_ptr_array_new();
    g_ptr_array_add(pending, (void *)root);
    while (pending->len > 0) {
        const Predicate *predicate = g_ptr_array_steal_index(pending, pending->len - 1);
        if (predicate->opaque)
            return true;
        for (unsigned i = 0; !is_seen[predicate->id] && i < predicate->clauses->len; i++) {
            const Clause *clause = predicate_clause(predicate, i);
            for (Goal *const *goal = clause->goals; goal < clause->goals + clause->goal_count;
                 goal++) {
                if ((*goal)->kind == GOAL_UNKNOWN || term_is((*goal)->call, FUNCTOR("throw", 1)))
                    return true;
                if ((*goal)->callee)
                    g_ptr_array_add(pending, (void *)(*goal)->callee);
            }
        }
        is_seen[predicate->id] = true;
    }
    return false;
}

/* Checked runs may do a block's work again, and its effects must not come twice. */
static bool can_go_back(const Slices *slices)
{
    Behaviour work = actions_behaviour(slices->work);
    return !work.may_repeat && !behaviour_has_effects(work);
}

/* Work that always ends can be run ahead of any rest, and thrown away if it fails or raises an
 * error. But where the rest may end the loop first, or be waited for, no great time must have gone
 * on it. */
static bool can_be_wasted(const Draft *draft, const Slices *slices, Behaviour rest)
{
    Behaviour work = actions_behaviour(slices->work);
    rest.may_repeat = false;
    return !work.may_loop && can_go_back(slices) &&
           (is_total(rest) || actions_cost(slices->work) <= MOST_WASTED_WORK) &&
           !(work.may_throw && reaches_throw(analysis_program(draft->analysis), draft->recursion));
}

static const char *why_not_runs(Behaviour rest)
{
    if (behaviour_has_effects(rest))
        return "the rest of an iteration has effects";
    if (rest.may_fail || rest.may_throw || rest.may_loop)
        return "the rest of an iteration may fail, throw or loop";
    return "the rest of an iteration may answer twice";
}

/* Backtracking into one half would run the other again for other iterations than the clauses do,
 * and the database may have changed in between. Nor may work write before an earlier rest reads. */
static bool may_see_other_state(Behaviour work, Behaviour rest)
{
    return ((work.effects & EFFECT_READS) && (rest.may_repeat || rest.effects & EFFECT_WRITES)) ||
           ((rest.effects & EFFECT_READS) && (work.may_repeat || work.effects & EFFECT_WRITES)) ||
           behaviour_changes_text(rest, work);
}

/* If a block's results do not fit in memory, checked runs go back to the clauses as written. */
static LoopKind kind_before_total_rest(const Draft *draft, const Slices *slices)
{
    return can_go_back(slices) && hoards_results(draft, slices) ? LOOP_CHECKED_RUNS : LOOP_RUNS;
}

/* A tree's nodes have few children, for which a plain & is the cheapest where it can be used. */
static bool choose_for_slices(Draft *draft, Slices slices)
{
    Loop *loop = draft->loop;
    Behaviour rest = actions_behaviour(whole_rest(draft, &slices));
    bool reenters = is_reentered(draft), carries = loop_has_role(loop, PARAMETER_CARRIED);
    loop->has_short_blocks = false;
    if (may_see_other_state(actions_behaviour(slices.work), rest))
        return false;
    if (loop->unwinds) {
        bool is_all_work = slices.before->len + slices.rest->len == 0;
        slices.rest = draft->unwinding;
        return is_all_work && !reenters && !carries && is_worth(&slices, draft->least_work) &&
               settle(draft, LOOP_RUNS, &slices);
    }
    if (reenters) {
        loop->why_window = "its iterations run it again";
        return (carries || loop->call) && is_worth(&slices, draft->options->grain) &&
               settle(draft, LOOP_WINDOW, &slices);
    }
    if (is_total(rest))
        return is_worth(&slices, draft->least_work) &&
               settle(draft, kind_before_total_rest(draft, &slices), &slices);
    bool is_pure = !behaviour_has_effects(actions_behaviour(slices.work));
    if (is_pure && (try_sums(draft) || try_unfolded_sums(draft)))
        return true;
    if (can_be_wasted(draft, &slices, rest)) {
        loop->has_short_blocks = true;
        return is_worth(&slices, draft->least_work) && settle(draft, LOOP_CHECKED_RUNS, &slices);
    }
    loop->why_window = why_not_runs(rest);
    return is_worth(&slices, draft->options->grain) && settle(draft, LOOP_WINDOW, &slices);
}

/* Pure work is the cheaper to hand over, so it is preferred unless it leaves most of the cost out.
 * Work that may set a flag could change the arithmetic by which the loop looks ahead. */
static bool choose_for_actions(Draft *draft)
{
    g_auto(Slices) pure = slice_iteration(draft, SLICING_PURE);
    g_auto(Slices) wider = slice_iteration(draft, SLICING_EFFECTS);
    Behaviour work = actions_behaviour(wider.work);
    if (!behaviour_has_effects(work) ||
        (work.effects & EFFECT_WRITES && analysis_program(draft->analysis)->sets_pure_flags))
        return choose_for_slices(draft, pure);
    if (2 * actions_cost(pure.work) > actions_cost(wider.work))
        return choose_for_slices(draft, pure) || choose_for_slices(draft, wider);
    return choose_for_slices(draft, wider) || choose_for_slices(draft, pure);
}

/* A loop that unwinds binds its outputs later than its clauses do, and counts on its inputs staying
 * ground. Its innermost call must not be able to see the one, or to change the other. */
static bool reaches_hidden_terms(const Draft *draft)
{
    const GPtrArray *variants = analysis_variants(draft->analysis, draft->recursion);
    for (unsigned i = 0; i < variants->len; i++) {
        const Variant *variant = g_ptr_array_index(variants, i);
        if (variant->behaviour.effects & (EFFECT_GLOBALS | EFFECT_MUTATES))
            return true;
    }
    return false;
}

bool kind_choose(Draft *draft)
{
    if (draft->loop->unwinds && reaches_hidden_terms(draft))
        return false;
    if (!draft->works_late)
        return choose_for_actions(draft);
    Draft return_loop;
    return !is_reentered(draft) && fission_open(draft, &return_loop) &&
           choose_for_actions(&return_loop);
}
