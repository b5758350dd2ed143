/* Code for a search.
 *
 *     a(X) &* b(X, Y)    becomes    call a;  call b;  end:
 *
 * which is the sequential code and nothing more. The Site after the first call names the search, so
 * a machine that is asked for work can find it from any choice point that the call has left. For
 * that, the generator is always one call: anything else is made into a predicate. */
#include "runtime/compiler/translation.h"

#include "runtime/scheduler/tasks.h"

static bool has_one_answer_at_most(const Term *goal, Owner owner)
{
    const BodyGoalKind kind = goal_kind(goal, owner);
    if (kind != GOAL_CALL)
        return !may_end_in_call(kind);
    return term_is_callable(goal) && called_predicate(term_functor(goal), owner)->builtin;
}

static void emit_generator(Translation *translation, const Term *goal)
{
    if (goal_kind(goal, translation->predicate->owner) == GOAL_CALL) {
        const Term *called = term_new(translation->block->arena, FUNCTOR("call", 1), goal);
        emit_call(translation, term_is_callable(goal) ? goal : called, false);
        return;
    }
    g_autoptr(GPtrArray) variables = outside_variables(translation, goal);
    RuntimePredicate *predicate = goal_predicate(translation, goal, variables);
    const StaticClause *clause = g_ptr_array_index(predicate->clauses, 0);
    emit_call_of(translation, predicate, clause->head, false);
}

static int index_of_variable(const GPtrArray *variables, const Term *variable)
{
    for (guint i = 0; variable && i < variables->len; i++) {
        if (term_equal(variables->pdata[i], variable))
            return (int)i;
    }
    return NO_RESULT;
}

/* Those that either goal shares with anything else. The first `*older_count` exist already. */
static GPtrArray *search_variables(Translation *translation, const Term *search, guint *older_count)
{
    GPtrArray *variables = g_ptr_array_new();
    *older_count = 0;
    for (unsigned side = 0; side < 2; side++) {
        g_autoptr(GPtrArray) shared = outside_variables(translation, search->args[side]);
        for (guint i = 0; i < shared->len; i++) {
            if (index_of_variable(variables, shared->pdata[i]) != NO_RESULT)
                continue;
            const bool is_older = !is_unseen(translation, shared->pdata[i]);
            g_ptr_array_insert(variables, is_older ? (int)(*older_count)++ : -1, shared->pdata[i]);
        }
    }
    return variables;
}

/* Call just after the generator's code. */
static SearchFork *new_search(const Translation *translation, const Term *goal,
                              const GPtrArray *variables, guint older_count)
{
    SearchFork *search = ARENA_NEW(code_arena(), SearchFork);
    search->work = new_fork(translation, goal->args[1], variables);
    search->work->span = goal->span;
    search->result = index_of_variable(variables, translation->last_result);
    search->exit = (SearchExit){search, search->work->arguments, &search->work->resume[1]};
    for (guint i = 0; i < older_count; i++)
        search->work->arguments[i].is_answered = true;
    return search;
}

static void emit_shareable(Translation *translation, const Term *goal, bool is_last)
{
    guint older_count;
    g_autoptr(GPtrArray) variables = search_variables(translation, goal, &older_count);
    emit_generator(translation, goal->args[0]);
    const Term *result = translation->last_result;
    if (result && index_of_variable(variables, result) == NO_RESULT)
        g_ptr_array_add(variables, (gpointer)result); /* nothing uses it, but it needs a slot */
    SearchFork *search = new_search(translation, goal, variables, older_count);
    translation->last_call_site->search = &search->exit;
    tasks_expect_searches();

    translation->meetings++;
    emit_in_place(translation, search->work, goal->args[1], ITEM_UNTAKEN_JUMP, is_last);
    translation->meetings--;
    /* An answer from a taker may have bound any of them to another variable. */
    for (guint i = 0; i < variables->len; i++)
        use_variable(translation, variables->pdata[i]);
    if (is_last)
        emit_return(translation);
}

void emit_search(Translation *translation, const Term *search, bool is_last)
{
    if (has_one_answer_at_most(search->args[0], translation->predicate->owner)) {
        emit_opaque(translation, search->args[0], false);
        emit_opaque(translation, search->args[1], is_last);
    } else if (compiler_modes.probes_searches) {
        RuntimePredicate *probed = library_predicate(FUNCTOR("$probed_search", 2));
        emit_call_of(translation, probed, search, is_last);
    } else {
        emit_shareable(translation, search, is_last);
    }
}
