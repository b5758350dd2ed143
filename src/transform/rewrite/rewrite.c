#include "transform/rewrite/rewrite.h"

#include "transform/rewrite/conjunctions.h"

/* One clause being edited. */
typedef struct Editor {
    Arena *arena;
    const Plan *plan;
    const Version *version;
    const Clause *clause;
    const ClauseSearch *search; /* if the recursive calls go to its counter; or NULL */
    GArray *edits;              /* of ClauseEdit */
} Editor;

static void add_edit(const Editor *editor, ClauseEditKind kind, const Term *place, const Term *term)
{
    ClauseEdit edit = {kind, place, .term = term};
    g_array_append_val(editor->edits, edit);
}

static void rename_call(const Editor *editor, const Term *callable, const Atom *name)
{
    if (name != term_functor(callable)->name)
        add_edit(editor, EDIT_NAME, callable, term_new_atom(editor->arena, name));
}

/* Whether the goal is a generator whose work is moved into a copy of it (search/descent.h). Such a
 * goal is not renamed here, because the copy matches it by the name that the author wrote. */
static bool is_moved_down(const ClausePlan *plan, const Goal *goal)
{
    for (unsigned i = 0; plan && i < plan->search_count; i++)
        if (plan->searches[i].goal == goal && plan->searches[i].descent)
            return true;
    return false;
}

static void rename_calls(const Editor *editor, const Atom *head_name)
{
    const Clause *clause = editor->clause;
    const ClausePlan *plan = editor->version->clauses[clause->number];
    rename_call(editor, clause->head, head_name);
    for (unsigned id = 0; id < clause->goal_count; id++) {
        const Goal *goal = clause->goals[id];
        const Version *target = g_hash_table_lookup(editor->version->targets, goal);
        const Atom *name = target ? target->name : NULL;
        if (editor->search && goal->callee == clause->predicate)
            name = editor->search->counter;
        if (name && !is_moved_down(plan, goal))
            rename_call(editor, goal->term, name);
    }
    for (unsigned i = 0; plan && i < plan->search_count; i++) {
        const Search *search = &plan->searches[i];
        if (search->form == SEARCH_FORALL && search_is_shared(search))
            rename_call(editor, search->goal->term,
                        builtin_parallel_form(search->goal->term->functor)->name);
    }
}

static bool holds_goal(const Term *term, const Term *goal)
{
    for (unsigned arity; term != goal; term = term->args[arity - 1]) {
        arity = term_arity(term);
        if (arity == 0)
            return false;
        for (unsigned i = 0; i + 1 < arity; i++)
            if (holds_goal(term->args[i], goal))
                return true;
    }
    return true;
}

/* Whether the rewritten goals stand in the text just as they run, so that edits can change them. In
 * a grammar rule, only the goals within {} do. */
static bool is_verbatim(const Clause *clause, const Graph *graph, const Rewrite *rewrite)
{
    for (unsigned node = rewrite->start; clause->grammar_rule && node < rewrite->end; node++)
        if (!holds_goal(clause->written, graph->nodes[node].goal->term))
            return false;
    return true;
}

/* Each branch but the last starts with a test of its number, as in `Branch == 1 -> ...`. */
static void number_branches(const Editor *editor, const Term *selector, const Goal *disjunction)
{
    for (unsigned i = 0; i + 1 < disjunction->part_count; i++)
        add_edit(editor, EDIT_CONDITION, disjunction->parts[i]->term,
                 BUILD(editor->arena, "==", selector, term_new_integer(editor->arena, i + 1)));
}

static void edit_if_renamed(const Term *occurrence, void *context)
{
    const Editor *editor = context;
    if (is_new_variable(editor->clause, occurrence->variable))
        add_edit(editor, EDIT_VARIABLE, occurrence, occurrence);
}

static void edit_conjunction(const Editor *editor, const Rewriter *rewriter, const Rewrite *rewrite)
{
    const ClausePlan *plan = editor->version->clauses[editor->clause->number];
    for (unsigned i = 0; i < plan->search_count; i++) {
        const Search *search = &plan->searches[i];
        if (search->conjunction == rewrite->conjunction && search->form == SEARCH_BRANCHES &&
            search_is_shared(search))
            number_branches(editor, rewriter_selector(rewriter, search), search->goal);
    }
    ClauseEdit edit = {EDIT_GOALS, NULL, rewrite->changed, rewrite->goals + rewrite->start,
                       rewrite->end - rewrite->start};
    for (unsigned i = 0; i < edit.goal_count; i++)
        term_each_variable(edit.goals[i], edit_if_renamed, (void *)editor);
    g_array_append_val(editor->edits, edit);
}

/* Adds the edits for the schedules. Where edits cannot say it, returns the whole clause instead. */
static const Term *apply_schedules(const Editor *editor, const ClausePlan *plan)
{
    const Clause *clause = editor->clause;
    g_autoptr(Rewriter) rewriter = rewriter_new(editor->arena, clause, &editor->plan->options);
    g_autoptr(GArray) rewrites = g_array_new(false, false, sizeof(Rewrite));
    bool verbatim = true;
    for (unsigned id = 0; id < clause->conjunction_count; id++) {
        if (!rewrite_is_needed(plan, clause->conjunctions[id]))
            continue;
        Rewrite rewrite = rewrite_conjunction(rewriter, plan, clause->conjunctions[id]);
        verbatim &= is_verbatim(clause, g_ptr_array_index(plan->graphs, id), &rewrite);
        g_array_append_val(rewrites, rewrite);
    }
    if (!verbatim)
        return rewritten_clause(rewriter, editor->edits);
    for (unsigned i = rewrites->len; i-- > 0;)
        edit_conjunction(editor, rewriter, &g_array_index(rewrites, Rewrite, i));
    return NULL;
}

static NewClause finish(const Editor *editor, const Atom *head_name)
{
    const Clause *clause = editor->clause;
    const ClausePlan *plan = editor->version->clauses[clause->number];
    rename_calls(editor, head_name);
    const Term *rebuilt = plan ? apply_schedules(editor, plan) : NULL;
    if (rebuilt)
        return (NewClause){NEW_CLAUSE_REBUILT, clause, .term = rebuilt};
    if (editor->version->commits && clause_leaves_choice(clause))
        add_edit(editor, EDIT_LAST_GOAL, clause->body->term,
                 term_new_atom(editor->arena, ATOM("!")));
    unsigned count = editor->edits->len;
    const ClauseEdit *edits =
        count ? arena_copy(editor->arena, editor->edits->data, count * sizeof(ClauseEdit)) : NULL;
    return (NewClause){NEW_CLAUSE_EDITED, clause, NULL, edits, count};
}

NewClause rewrite_clause(Arena *arena, const Plan *plan, const Version *version,
                         const Clause *clause)
{
    g_autoptr(GArray) edits = g_array_new(false, false, sizeof(ClauseEdit));
    return finish(&(Editor){arena, plan, version, clause, NULL, edits}, version->name);
}

static void pass_levels_on(const Editor *editor)
{
    const Clause *clause = editor->clause;
    g_autoptr(Namer) namer = namer_for_sentence(&clause->sentence);
    const Term *levels = fresh_variable(editor->arena, namer_fresh(namer, "Levels", 1)->text);
    bool recurses = false;
    for (unsigned id = 0; id < clause->goal_count; id++) {
        if (clause->goals[id]->callee == clause->predicate) {
            add_edit(editor, EDIT_FIRST_ARGUMENT, clause->goals[id]->term, levels);
            recurses = true;
        }
    }
    add_edit(editor, EDIT_FIRST_ARGUMENT, clause->head,
             recurses ? levels : fresh_variable(editor->arena, "_"));
}

NewClause rewrite_shared_clause(Arena *arena, const Plan *plan, const ClauseSearch *search,
                                const Clause *clause)
{
    g_autoptr(GArray) edits = g_array_new(false, false, sizeof(ClauseEdit));
    const Version *general = plan_of_predicate(plan, search->predicate)->general;
    Editor editor = {arena, plan, general, clause, search, edits};
    if (search->depth > 0)
        pass_levels_on(&editor);
    return finish(&editor,
                  clause->number < search->first ? search->level : search->names[clause->number]);
}
