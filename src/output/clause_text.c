/* Only the goals that a schedule changes are written again, the innermost first. A grammar rule
 * whose nonterminals overlap is the exception: the lists that they pass along have no names in its
 * text, so it is replaced by the clause that it stands for. */
#include "output/clause_text.h"

#include "output/layout.h"
#include "output/listing.h"
#include "output/rewrite.h"
#include "syntax/writer.h"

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

/* Whether the goals are written as they run. In a grammar rule that is so within one {}, and only
 * those are terms of the rule as it was read. */
static bool is_verbatim(const Clause *clause, const Graph *graph, const Rewrite *rewrite)
{
    for (unsigned node = rewrite->start; clause->grammar_rule && node < rewrite->end; node++)
        if (!holds_goal(clause->written, graph->nodes[node].goal->term))
            return false;
    return true;
}

typedef struct RenamingContext {
    Splice *splice;
    const Rewriter *rewriter;
} RenamingContext;

static void splice_renamed(const Term *occurrence, void *context)
{
    const RenamingContext *renaming = context;
    const char *name = occurrence->variable->name;
    if (rewriter_made(renaming->rewriter, occurrence->variable))
        splice_replace(renaming->splice, occurrence->span, name, strlen(name));
}

static void splice_rewrite(Splice *splice, const Clause *clause, const Rewriter *rewriter,
                           const Rewrite *rewrite)
{
    const Term *const *goals = rewrite->goals + rewrite->start;
    unsigned count = rewrite->end - rewrite->start;
    for (unsigned i = 0; i < count; i++)
        term_each_variable(goals[i], splice_renamed, &(RenamingContext){splice, rewriter});
    Span region = {goals[0]->span.start, goals[count - 1]->span.end};
    layout_rearrange(splice,
                     &(Rearrangement){clause, region, goals, count, rewrite->changed, false});
}

static void number_branches(Splice *splice, const Rewriter *rewriter, const Search *search)
{
    for (unsigned i = 0; i + 1 < search->goal->part_count; i++) {
        Span span = search->goal->parts[i]->term->span;
        g_autoptr(GString) text = g_string_new(NULL);
        g_string_printf(text, "%s == %u -> ", rewriter_selector(rewriter, search), i + 1);
        splice_read(splice, span, text);
        splice_replace(splice, span, text->str, text->len);
    }
}

static void splice_conjunction(Splice *splice, const ClausePlan *plan, const Rewriter *rewriter,
                               const Rewrite *rewrite)
{
    for (unsigned i = 0; i < plan->search_count; i++) {
        const Search *search = &plan->searches[i];
        if (search->conjunction == rewrite->conjunction && search->form == SEARCH_BRANCHES &&
            search_is_shared(search))
            number_branches(splice, rewriter, search);
    }
    splice_rewrite(splice, plan->clause, rewriter, rewrite);
}

static void rename_call(Splice *splice, Rewriter *rewriter, const Term *callable, const Atom *name)
{
    if (name == term_functor(callable)->name)
        return;
    g_autoptr(GString) text = g_string_new(NULL);
    write_quoted_atom(text, name);
    splice_replace(splice, name_span(splice_source(splice), callable), text->str, text->len);
    rewriter_rename_call(rewriter, callable, name);
}

/* The copy that takes the work along knows its generator by the name written. */
static bool is_moved_down(const ClausePlan *plan, const Goal *goal)
{
    for (unsigned i = 0; plan && i < plan->search_count; i++)
        if (plan->searches[i].goal == goal && plan->searches[i].descent)
            return true;
    return false;
}

static void rename_calls(Splice *splice, Rewriter *rewriter, const Version *version,
                         const Clause *clause)
{
    rename_call(splice, rewriter, clause->head, version->name);
    for (unsigned id = 0; id < clause->goal_count; id++) {
        const Version *target = g_hash_table_lookup(version->targets, clause->goals[id]);
        if (target && !is_moved_down(version->clauses[clause->number], clause->goals[id]))
            rename_call(splice, rewriter, clause->goals[id]->term, target->name);
    }
    const ClausePlan *plan = version->clauses[clause->number];
    for (unsigned i = 0; plan && i < plan->search_count; i++) {
        const Search *search = &plan->searches[i];
        if (search->form == SEARCH_FORALL && search_is_shared(search))
            rename_call(splice, rewriter, search->goal->term,
                        builtin_parallel_form(search->goal->term->functor)->name);
    }
}

bool clause_text_changes(const Version *version, const Clause *clause)
{
    const ClausePlan *plan = version->clauses[clause->number];
    bool changes = version->name != version->predicate->functor->name ||
                   (plan && (plan->rewritten || plan->shares_search));
    for (unsigned id = 0; !changes && id < clause->goal_count; id++)
        changes = g_hash_table_contains(version->targets, clause->goals[id]);
    return changes;
}

static void splice_clause(Splice *splice, const AnnotatorOptions *options, const Version *version,
                          const Clause *clause)
{
    const ClausePlan *plan = version->clauses[clause->number];
    g_autoptr(Rewriter) rewriter = rewriter_new(clause, options);
    g_autoptr(GArray) rewrites = g_array_new(false, false, sizeof(Rewrite));
    rename_calls(splice, rewriter, version, clause);
    bool verbatim = true;
    for (unsigned id = 0; plan && id < clause->conjunction_count; id++) {
        if (!rewrite_is_needed(plan, clause->conjunctions[id]))
            continue;
        Rewrite rewrite = rewrite_conjunction(rewriter, plan, clause->conjunctions[id]);
        verbatim &= is_verbatim(clause, g_ptr_array_index(plan->graphs, id), &rewrite);
        g_array_append_val(rewrites, rewrite);
    }

    if (verbatim) {
        for (unsigned i = rewrites->len; i-- > 0;)
            splice_conjunction(splice, plan, rewriter, &g_array_index(rewrites, Rewrite, i));
    } else {
        g_autoptr(GString) text = g_string_new(NULL);
        listing_write(text, rewritten_clause(rewriter), clause, splice_source(splice));
        splice_replace(splice, clause->sentence.span, text->str, text->len);
    }
}

void clause_text_write(GString *out, const Plan *plan, const Version *version, const Clause *clause)
{
    g_autoptr(Splice) splice = splice_new(plan->program->source);
    splice_clause(splice, &plan->options, version, clause);
    if (version->commits && clause_leaves_choice(clause))
        splice_insert(splice, clause->body->term->span.end, ", !");
    splice_read(splice, clause->sentence.span, out);
}

static void add_first_argument(Splice *splice, const Term *callable, const char *argument)
{
    uint32_t parenthesis = name_span(splice_source(splice), callable).end;
    g_autofree char *text = g_strdup_printf("(%s, ", argument);
    splice_replace(splice, (Span){parenthesis, parenthesis + 1}, text, strlen(text));
}

void clause_text_write_shared(GString *out, const Plan *plan, const ClauseSearch *search,
                              const Clause *clause)
{
    Version counter = {.name = search->counter};
    Version copy = *plan_of_predicate(plan, search->predicate)->general;
    copy.name = clause->number < search->first ? search->level : search->names[clause->number];
    g_autoptr(GHashTable) targets = g_hash_table_new(NULL, NULL);
    g_autoptr(Splice) splice = splice_new(plan->program->source);
    const char *levels = "_";
    for (unsigned id = 0; id < clause->goal_count; id++) {
        const Goal *goal = clause->goals[id];
        bool recurses = goal->callee == search->predicate;
        void *target = recurses ? &counter : g_hash_table_lookup(copy.targets, goal);
        if (target)
            g_hash_table_insert(targets, (void *)goal, target);
        if (recurses)
            add_first_argument(splice, goal->term, levels = unused_variable_name(clause, "Levels"));
    }
    if (search->depth > 0)
        add_first_argument(splice, clause->head, levels);
    copy.targets = targets;
    splice_clause(splice, &plan->options, &copy, clause);
    splice_read(splice, clause->sentence.span, out);
}
