/* Only the goals that a schedule changes are written again, the innermost first. A grammar rule
 * whose nonterminals overlap is the exception: the lists that they pass along have no names in its
 * text, so it is replaced by the clause that it stands for. */
#include "output/annotated.h"

#include "output/layout.h"
#include "output/listing.h"
#include "output/rewrite.h"

void annotated_restrict(AnnotatorOptions *options, const Vocabulary *vocabulary)
{
    options->no_ampersand = !vocabulary_allows(vocabulary, ROLE_PARALLEL, false);
    options->no_handles = !vocabulary_allows(vocabulary, ROLE_FORK, false) ||
                          !vocabulary_allows(vocabulary, ROLE_JOIN, false);
    options->no_indep = !vocabulary->indep_usable;
    for (AnnotationRole role = 0; role < ROLE_NONE; role++)
        options->det_ops &= vocabulary_allows(vocabulary, role, true);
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

static void splice_clause(Splice *splice, const ClausePlan *plan, const AnnotatorOptions *options)
{
    const Clause *clause = plan->clause;
    g_autoptr(Rewriter) rewriter = rewriter_new(clause, options);
    g_autoptr(GArray) rewrites = g_array_new(false, false, sizeof(Rewrite));
    bool verbatim = true;
    for (unsigned id = 0; id < clause->conjunction_count; id++) {
        const Graph *graph = g_ptr_array_index(plan->graphs, id);
        if (!graph || !plan->schedules[id]->annotated)
            continue;
        Rewrite rewrite = rewrite_conjunction(rewriter, graph, plan->schedules[id]);
        verbatim &= is_verbatim(clause, graph, &rewrite);
        g_array_append_val(rewrites, rewrite);
    }

    if (verbatim) {
        for (unsigned i = rewrites->len; i-- > 0;)
            splice_rewrite(splice, clause, rewriter, &g_array_index(rewrites, Rewrite, i));
    } else {
        g_autoptr(GString) text = g_string_new(NULL);
        listing_write(text, rewritten_clause(rewriter), clause, splice_source(splice));
        splice_replace(splice, clause->sentence.span, text->str, text->len);
    }
}

void annotated_write(GString *out, const Source *source, const Plan *plan,
                     const Vocabulary *vocabulary, Target target)
{
    g_autoptr(Splice) splice = splice_new(source);
    Span rewritten = {source->length, 0};
    for (unsigned i = 0; i < plan->clauses->len; i++) {
        const ClausePlan *clause = g_ptr_array_index(plan->clauses, i);
        if (!clause->rewritten)
            continue;
        splice_clause(splice, clause, &plan->options);
        rewritten.start = MIN(rewritten.start, clause->clause->sentence.span.start);
        rewritten.end = clause->clause->sentence.span.end;
    }
    if (rewritten.end > 0 || (target == TARGET_ISO && vocabulary->annotated))
        frame_add(splice, vocabulary, rewritten, target, plan->options.det_ops);
    splice_read_all(splice, out);
}
