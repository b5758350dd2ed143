#include "transform/code.h"

#include "transform/granularity/threshold_clause.h"
#include "transform/loops/helpers.h"
#include "transform/rewrite/copies.h"
#include "transform/rewrite/rewrite.h"
#include "transform/search/descent.h"
#include "transform/search/pickers.h"
#include "transform/specialise/entry_test.h"

static void add_test(GPtrArray *tests, NewClause clause, const char *purpose)
{
    clause_group_add(clause_group_start(tests, purpose, NULL), clause);
}

static void add_tests(GPtrArray *tests, Arena *arena, const Plan *plan,
                      const PredicatePlan *predicate)
{
    const ClauseSearch *search = predicate->clause_search;
    if (search && search->depth > 0) {
        add_test(tests, first_level_clause(arena, search),
                 "that shares the first levels of a search");
        add_test(tests, counter_clause(arena, search), "that counts those levels");
    }
    if (predicate->entry_test)
        add_test(tests, entry_test_clause(arena, plan, predicate),
                 "that picks a parallel copy, once for each call");
    if (predicate->general->threshold.kind != THRESHOLD_NONE)
        add_test(tests, threshold_clause(arena, predicate->general),
                 "for calls that are not worth a fork");
}

static void add_copies(GPtrArray *copies, Arena *arena, const Plan *plan,
                       const PredicatePlan *predicate)
{
    for (unsigned i = 0; i < predicate->specials->len; i++) {
        const Version *special = g_ptr_array_index(predicate->specials, i);
        if (!special->loop)
            copies_add_version(copies, arena, plan, special);
    }
    loop_helpers_add(copies, arena, plan, predicate->general->predicate);
    if (predicate->sequential)
        copies_add_version(copies, arena, plan, predicate->sequential);
    if (predicate->clause_search && predicate->clause_search->depth > 0)
        copies_add_shared_levels(copies, arena, plan, predicate->clause_search);
    if (predicate->descent)
        descent_add_copy(copies, predicate->descent);
}

static ClauseChange change_of(Arena *arena, const Plan *plan, const Clause *clause)
{
    const PredicatePlan *predicate = plan_of_predicate(plan, clause->predicate);
    const ClauseSearch *search = predicate->clause_search;
    bool is_picked = search && search->depth == 0 && clause->number >= search->first;
    ClauseChange change = {clause, clause_groups_new(),
                           is_picked ? rewrite_shared_clause(arena, plan, search, clause)
                                     : rewrite_clause(arena, plan, predicate->general, clause),
                           clause_groups_new()};
    if (clause->number == 0)
        add_tests(change.tests, arena, plan, predicate);
    if (is_picked && clause->number == search->first)
        add_test(change.tests, picker_clause(arena, search), "that shares the next clauses");
    if (clause->number + 1 == clause->predicate->clauses->len)
        add_copies(change.copies, arena, plan, predicate);
    return change;
}

static void clear_change(void *data)
{
    ClauseChange *change = data;
    g_ptr_array_unref(change->tests);
    g_ptr_array_unref(change->copies);
}

PlanCode *plan_code_new(const Plan *plan)
{
    PlanCode *code = g_new(PlanCode, 1);
    *code = (PlanCode){g_array_new(false, false, sizeof(ClauseChange)), arena_new()};
    g_array_set_clear_func(code->changes, clear_change);
    for (unsigned i = 0; i < plan->program->clauses->len; i++) {
        ClauseChange change = change_of(code->arena, plan, plan->program->clauses->pdata[i]);
        if (change.tests->len > 0 || change.replacement.term || change.replacement.edit_count > 0 ||
            change.copies->len > 0)
            g_array_append_val(code->changes, change);
        else
            clear_change(&change);
    }
    return code;
}

void plan_code_free(PlanCode *code)
{
    g_array_unref(code->changes);
    arena_free(code->arena);
    g_free(code);
}
