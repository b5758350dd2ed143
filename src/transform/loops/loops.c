/* The search for loops. */
#include "program/builtins.h"
#include "syntax/writer.h"
#include "transform/loops/draft.h"
#include "transform/version.h"

/* Looking ahead costs an iteration a few inferences, so it must do at least this share of a grain.
 */
static const double LEAST_SHARE_OF_GRAIN = 0.05;

struct Loops {
    Arena *arena;
    GPtrArray *all;
    const Loop **by_predicate; /* by Predicate.id */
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

/* The modes follow from a first reading. If some call lacks them, they are supposed for a second.
 */
static bool make_loop(Draft *draft)
{
    if (!shape_find(draft) || !iteration_read(draft) || !find_work(draft) ||
        !entry_choose_modes(draft))
        return false;
    if (!loop_has_role(draft->loop, PARAMETER_LIST) && draft->bounds->len == 0)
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
}

/* `search` has what all drafts share. */
static void try_loop(Loops *loops, const Draft *search, const Clause *clause, const Goal *call)
{
    const Predicate *recursion = call ? call->callee : clause->predicate;
    Loop loop = {.predicate = recursion, .clause = clause, .call = call};
    loop.callees = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) lists = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    g_autoptr(GHashTable) advances = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) needs = g_hash_table_new(NULL, NULL);
    Draft draft = *search;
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
    if (!call)
        loop.clause = ((const Conjunction *)draft.holders->pdata[0])->clause;
    keep_loop(loops, &loop);
}

static bool is_promising(const Draft *search, const Predicate *predicate)
{
    for (unsigned number = 0; number < predicate->clauses->len; number++)
        if (!clause_is_plain(predicate_clause(predicate, number)))
            return false;
    if (!predicate->recursive || analysis_variants(search->analysis, predicate)->len == 0)
        return false;
    const Cost *cost = costs_of_predicate(search->costs, predicate);
    return cost->estimate >= 2 * search->options->grain || cost->class > COST_LINEAR;
}

static void try_form(Loops *loops, const Draft *search, const Conjunction *conjunction, unsigned at)
{
    const Goal *goal = conjunction->goals[at];
    if (!is_promising(search, goal->callee) || !form_pays(search, conjunction, at))
        return;
    g_hash_table_add(loops->renamed, (void *)goal);
    if (!loop_of_predicate(loops, goal->callee))
        keep_loop(loops, &(Loop){LOOP_PAR_FORM, goal->callee, conjunction->clause, .call = goal});
}

/* Generated helpers are written with &, and move goals. */
static bool may_generate_helpers(const Draft *search)
{
    return !search->options->no_ampersand && !search->options->annotator->keeps_order &&
           !analysis_program(search->analysis)->coroutines;
}

static void search_calls(Loops *loops, const Draft *search, const Clause *clause, bool *is_tried)
{
    const Program *program = analysis_program(search->analysis);
    bool takes_helpers =
        may_generate_helpers(search) && clause_is_plain(clause) && !clause->predicate->conditional;
    for (unsigned id = 0; id < clause->conjunction_count; id++) {
        const Conjunction *conjunction = clause->conjunctions[id];
        for (unsigned i = 0; i < conjunction->goal_count; i++) {
            const Goal *goal = conjunction->goals[i];
            if (!goal->builtin || goal->builtin->signature[0] != 'G' ||
                !goal_can_be_redirected(program, conjunction, goal))
                continue;
            if (form_of_model(goal->callee)) {
                try_form(loops, search, conjunction, i);
            } else if (takes_helpers && !is_tried[goal->callee->id]) {
                is_tried[goal->callee->id] = true;
                if (is_promising(search, goal->callee))
                    try_loop(loops, search, clause, goal);
            }
        }
    }
}

Loops *loops_find(Analysis *analysis, Costs *costs, const AnnotatorOptions *options)
{
    const Program *program = analysis_program(analysis);
    Loops *loops = g_new(Loops, 1);
    loops->arena = arena_new();
    loops->all = g_ptr_array_new_with_free_func(loop_release);
    loops->by_predicate = ARENA_ARRAY(loops->arena, const Loop *, program->predicates->len + 1);
    loops->renamed = g_hash_table_new(NULL, NULL);
    if (options->no_loops)
        return loops;

    Draft search = {analysis, costs, options, options->grain * LEAST_SHARE_OF_GRAIN,
                    .arena = loops->arena};
    g_autofree bool *is_tried = g_new0(bool, program->predicates->len);
    for (unsigned i = 0; i < program->clauses->len; i++) {
        const Clause *clause = g_ptr_array_index(program->clauses, i);
        const Predicate *predicate = clause->predicate;
        if (clause->number == 0 && may_generate_helpers(&search) &&
            is_promising(&search, predicate) && predicate_can_be_copied(program, predicate))
            try_loop(loops, &search, clause, NULL);
        search_calls(loops, &search, clause, is_tried);
    }
    return loops;
}

void loops_free(Loops *loops)
{
    g_ptr_array_unref(loops->all);
    g_hash_table_unref(loops->renamed);
    arena_free(loops->arena);
    g_free(loops);
}

const GPtrArray *loops_all(const Loops *loops)
{
    return loops->all;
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
