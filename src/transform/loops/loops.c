#include "transform/loops/loops.h"

#include "program/builtins.h"
#include "syntax/writer.h"
#include "transform/copying.h"
#include "transform/loops/actions.h"
#include "transform/loops/calls.h"
#include "transform/loops/entry.h"
#include "transform/loops/forms.h"
#include "transform/loops/iteration.h"
#include "transform/loops/kind.h"
#include "transform/loops/roles.h"
#include "transform/loops/weight.h"

/* Looking ahead costs an iteration a few inferences, so it must do at least this share of a grain.
 */
static const double LEAST_SHARE_OF_GRAIN = 0.05;

struct Loops {
    Arena *arena;
    GPtrArray *all;
    const Loop **by_predicate; /* by Predicate.id */
    GHashTable *by_owner;      /* from the Predicate of Loop.clause to an array of loops */
    GHashTable *renamed;       /* the goals that get a par_ form */
};

/* Whether enough is done before the recursive call or, failing that, after it. */
static bool find_work(Draft *draft)
{
    if (actions_are_worth(draft->actions, draft->least_work))
        return true;
    draft->works_late = true;
    return actions_are_worth(draft->unwinding, draft->least_work);
}

/* A first reading of the iteration, with the facts of all calls, tells which modes the loop needs.
 * If some call lacks them, a second reading uses the facts of a call that is supposed to have them.
 */
static bool make_loop(Draft *draft)
{
    if (!calls_find(draft) || !roles_find(draft) || !iteration_read(draft) || !find_work(draft) ||
        !entry_choose_modes(draft))
        return false;
    if (!loop_has_role(draft->loop, PARAMETER_LIST) && draft->bounds->len == 0)
        return false;
    if (weight_is_slight(draft))
        return false;
    if (draft->loop->takes_every_call)
        return !draft->trusts_guards && kind_choose(draft);
    draft->supposed = analysis_suppose(draft->analysis, draft->recursion, draft->loop->modes);
    return iteration_read(draft) && kind_choose(draft);
}

static void loop_release(void *loop)
{
    g_clear_pointer(&((Loop *)loop)->callees, g_hash_table_unref);
}

static void keep_loop(Loops *loops, const Loop *loop)
{
    Loop *kept = arena_copy(loops->arena, loop, sizeof *loop);
    loops->by_predicate[loop->predicate->id] = kept;
    g_ptr_array_add(loops->all, kept);
    const Predicate *owner = loop->clause->predicate;
    if (!g_hash_table_contains(loops->by_owner, owner))
        g_hash_table_insert(loops->by_owner, (void *)owner, g_ptr_array_new());
    g_ptr_array_add(g_hash_table_lookup(loops->by_owner, owner), kept);
}

/* `common` has what all drafts share. */
static void try_loop(Loops *loops, const Draft *common, const Clause *clause, const Goal *call)
{
    const Predicate *recursion = call ? call->callee : clause->predicate;
    Loop loop = {.predicate = recursion, .clause = clause, .call = call};
    loop.callees = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) lists = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    g_autoptr(GHashTable) advances = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) needs = g_hash_table_new(NULL, NULL);
    Draft draft = *common;
    draft.lists = lists;
    draft.loop = &loop;
    draft.recursion = recursion;
    draft.first_argument = call != NULL;
    draft.calls = draft_list(&draft);
    draft.holders = draft_list(&draft);
    draft.advances = advances;
    draft.needs = needs;
    if (!make_loop(&draft)) {
        loop_release(&loop);
        return;
    }
    weight_choose_warm_up(&draft);
    if (!call)
        loop.clause = ((const Conjunction *)draft.holders->pdata[0])->clause;
    keep_loop(loops, &loop);
}

static bool is_promising(const Draft *common, const Predicate *predicate)
{
    for (unsigned number = 0; number < predicate->clauses->len; number++)
        if (!clause_is_plain(predicate_clause(predicate, number)))
            return false;
    if (!predicate->recursive || analysis_variants(common->analysis, predicate)->len == 0)
        return false;
    const Cost *cost = costs_of_predicate(common->costs, predicate);
    return cost->estimate >= 2 * common->options->grain || cost->class > COST_LINEAR;
}

static void try_form(Loops *loops, const Draft *common, const Conjunction *conjunction, unsigned at)
{
    const Goal *goal = conjunction->goals[at];
    if (!is_promising(common, goal->callee) || !form_pays(common, conjunction, at))
        return;
    g_hash_table_add(loops->renamed, (void *)goal);
    if (!loop_of_predicate(loops, goal->callee))
        keep_loop(loops, &(Loop){LOOP_PAR_FORM, goal->callee, conjunction->clause, .call = goal});
}

/* Generated helpers are written with &, and move goals. */
static bool may_generate_helpers(const Draft *common)
{
    return !common->options->no_ampersand && !common->options->annotator->keeps_order &&
           !analysis_program(common->analysis)->coroutines;
}

static void try_calls(Loops *loops, const Draft *common, const Clause *clause, bool *is_tried)
{
    const Program *program = analysis_program(common->analysis);
    bool takes_helpers =
        may_generate_helpers(common) && clause_is_plain(clause) && !clause->predicate->conditional;
    for (unsigned id = 0; id < clause->conjunction_count; id++) {
        const Conjunction *conjunction = clause->conjunctions[id];
        for (unsigned i = 0; i < conjunction->goal_count; i++) {
            const Goal *goal = conjunction->goals[i];
            if (!goal->builtin || goal->builtin->signature[0] != 'G' ||
                !goal_can_be_redirected(program, conjunction, goal))
                continue;
            if (form_of_model(goal->callee)) {
                try_form(loops, common, conjunction, i);
            } else if (takes_helpers && !is_tried[goal->callee->id]) {
                is_tried[goal->callee->id] = true;
                if (is_promising(common, goal->callee))
                    try_loop(loops, common, clause, goal);
            }
        }
    }
}

Loops *loops_find(Analysis *analysis, Costs *costs, const PlanOptions *options)
{
    const Program *program = analysis_program(analysis);
    Loops *loops = g_new(Loops, 1);
    loops->arena = arena_new();
    loops->all = g_ptr_array_new_with_free_func(loop_release);
    loops->by_predicate = ARENA_ARRAY(loops->arena, const Loop *, program->predicates->len + 1);
    loops->by_owner = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
    loops->renamed = g_hash_table_new(NULL, NULL);
    if (options->no_loops)
        return loops;

    Draft common = {analysis, costs, options, options->grain * LEAST_SHARE_OF_GRAIN,
                    .arena = loops->arena};
    g_autofree bool *is_tried = g_new0(bool, program->predicates->len);
    for (unsigned i = 0; i < program->clauses->len; i++) {
        const Clause *clause = g_ptr_array_index(program->clauses, i);
        const Predicate *predicate = clause->predicate;
        if (clause->number == 0 && may_generate_helpers(&common) &&
            is_promising(&common, predicate) && predicate_can_be_copied(program, predicate))
            try_loop(loops, &common, clause, NULL);
        try_calls(loops, &common, clause, is_tried);
    }
    return loops;
}

void loops_free(Loops *loops)
{
    g_ptr_array_unref(loops->all);
    g_hash_table_unref(loops->by_owner);
    g_hash_table_unref(loops->renamed);
    arena_free(loops->arena);
    g_free(loops);
}

const GPtrArray *loops_all(const Loops *loops)
{
    return loops->all;
}

const GPtrArray *loops_written_in(const Loops *loops, const Predicate *predicate)
{
    return g_hash_table_lookup(loops->by_owner, predicate);
}

const Loop *loop_of_predicate(const Loops *loops, const Predicate *predicate)
{
    return predicate ? loops->by_predicate[predicate->id] : NULL;
}

bool loops_rename_call(const Loops *loops, const Goal *goal)
{
    return g_hash_table_contains(loops->renamed, goal);
}

void loop_describe(GString *out, const Loop *loop)
{
    const Functor *functor = loop->predicate->functor;
    write_quoted_atom(out, functor->name);
    g_string_append_printf(out, "/%u is a parallel loop: ", functor->arity);
    if (loop->return_loop)
        loop = loop->return_loop;
    if (loop->kind == LOOP_PAR_FORM)
        g_string_append_printf(out, "%s/%u shares out its items",
                               form_of_model(loop->predicate)->name->text, functor->arity);
    else if (loop->kind == LOOP_WINDOW)
        g_string_append_printf(out, "workers take single iterations, because %s", loop->why_window);
    else if (loop->kind == LOOP_CHECKED_RUNS)
        g_string_append(out, "workers take runs of iterations, for as long as their checks hold");
    else
        g_string_append(out, "workers take runs of iterations");
}
