/* The rule "opportunity": the plan rewrites the clause, or runs a loop or a search of it in
 * parallel. */
#include "lint/rules.h"

#include "annotators/timeline.h"
#include "output/clause_text.h"
#include "transform/loops/versions.h"
#include "transform/rewrite/rewrite.h"
#include "views/advice/phrases.h"
#include "views/printable.h"
#include "views/searches.h"

enum {
    MOST_GOALS_NAMED = 4
};

static bool every_algorithm_annotates(PlanOptions options, const Graph *graph)
{
    g_autoptr(Arena) arena = arena_new();
    for (options.annotator = annotators; options.annotator->name; options.annotator++)
        if (!graph_schedule(graph, &options, arena)->annotated)
            return false;
    return true;
}

/* Whether annotate would find the overlap with any algorithm, and for any target. */
static bool annotate_would_always(const Plan *plan, const Graph *graph)
{
    g_autoptr(Arena) arena = arena_new();
    Planner costliest = plan_planner(plan);
    costliest.options.target = target_costliest();
    const ClausePlan *there =
        plan_clause(&costliest, graph->conjunction->clause, NULL, arena, NULL);
    const Graph *discounted = g_ptr_array_index(there->graphs, graph->conjunction->id);
    return every_algorithm_annotates(plan->options, graph) && discounted &&
           every_algorithm_annotates(costliest.options, discounted);
}

static bool overlaps_all(const Timeline *timeline, unsigned node, const GArray *others)
{
    for (unsigned i = 0; i < others->len; i++)
        if (!timeline_overlap(timeline, node, g_array_index(others, unsigned, i)))
            return false;
    return true;
}

/* Of unsigned: the first set of costly nodes that all overlap one another. It may be too small. */
static GArray *overlapping_nodes(const Plan *plan, const Graph *graph, const Schedule *schedule)
{
    g_autoptr(Timeline) timeline = timeline_new(graph, schedule);
    GArray *nodes = g_array_new(false, false, sizeof(unsigned));
    for (unsigned first = 0; first < graph->node_count && nodes->len < 2; first++) {
        g_array_set_size(nodes, 0);
        for (unsigned node = first; node < graph->node_count; node++)
            if (goal_is_worth_reporting(plan, &graph->nodes[node]) &&
                overlaps_all(timeline, node, nodes))
                g_array_append_val(nodes, node);
    }
    return nodes;
}

static const Term *term_at(const Graph *graph, const GArray *nodes, unsigned index)
{
    return graph->nodes[g_array_index(nodes, unsigned, index)].goal->term;
}

static char *name_goals(const Graph *graph, const GArray *nodes)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    for (unsigned i = 0; i < MIN(nodes->len, MOST_GOALS_NAMED); i++)
        g_ptr_array_add(names, phrase_term(term_at(graph, nodes, i), graph->conjunction->clause));
    if (nodes->len > MOST_GOALS_NAMED)
        g_ptr_array_add(names, g_strdup_printf("%u more", nodes->len - MOST_GOALS_NAMED));
    return phrase_list(names);
}

static void show_rewriting(Finding *finding, const Subject *subject, const Version *version)
{
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(Arena) arena = arena_new();
    NewClause clause = rewrite_clause(arena, subject->plan, version, subject->clause);
    clause_text_write(text, subject->plan->program->source, &clause, subject->clause);
    g_string_replace(text, "\r\n", "\n", 0);
    g_string_replace(text, "\r", "\n", 0);
    finding->code = printable_lines(text->str, text->len);
    if (version->kind == VERSION_GENERAL) {
        finding->advice = g_strdup("annotate writes the clause as");
        return;
    }
    g_autofree char *call = phrase_modes(version->predicate->functor, version->modes);
    finding->advice = g_strdup_printf("for the calls %s, annotate adds a copy with", call);
}

static bool report_conjunction(const Subject *subject, const Version *version, unsigned id)
{
    const ClausePlan *planned = version->clauses[subject->clause->number];
    const Graph *graph = g_ptr_array_index(planned->graphs, id);
    if (!graph || !planned->schedules[id]->annotated ||
        (subject->machine_written && !annotate_would_always(subject->plan, graph)))
        return false;
    g_autoptr(GArray) nodes = overlapping_nodes(subject->plan, graph, planned->schedules[id]);
    if (nodes->len < 2)
        return false;
    g_autofree char *names = name_goals(graph, nodes);
    Finding *finding = report_goals(subject, LINT_OPPORTUNITY, term_at(graph, nodes, 0),
                                    term_at(graph, nodes, 1), "%s can run in parallel", names);
    show_rewriting(finding, subject, version);
    return true;
}

/* Other kinds of loop may leave an unknown goal to their rest, and still have work in plain sight.
 */
static bool has_unknown_work(const Plan *plan, const Loop *loop)
{
    return (loop->kind == LOOP_RUNS || loop->kind == LOOP_PAR_FORM) &&
           behaviour_is_unknown(analysis_behaviour(plan->analysis, loop->predicate));
}

/* Given a goal, this is about the library loop that it calls; given NULL, about the predicate. */
static bool report_loop(const Subject *subject, const Goal *call)
{
    const Plan *plan = subject->plan;
    const Predicate *predicate = call ? call->callee : subject->clause->predicate;
    const Loop *loop = predicate ? loop_of_predicate(plan->loops, predicate) : NULL;
    if (!loop || loop->clause != subject->clause || loop->call != call ||
        !plan_loop_version(plan, loop) || has_unknown_work(plan, loop) ||
        !loop_is_worth_reporting(plan, call ? costs_of_goal(plan->costs, call)
                                            : costs_of_predicate(plan->costs, predicate)))
        return false;
    g_autofree char *name =
        call ? phrase_term(call->term, subject->clause) : phrase_indicator(predicate->functor);
    g_autoptr(GString) advice = g_string_new("once it is annotated, ");
    loop_describe(advice, loop);
    report_goals(subject, LINT_OPPORTUNITY, call ? call->term : subject->clause->head, NULL,
                 "the iterations of %s can run in parallel", name)
        ->advice = printable(advice->str, advice->len);
    return true;
}

static void report_search(const Subject *subject)
{
    const Version *version = version_sharing_search(subject->plan, subject->clause);
    const Search *search =
        version ? first_shared_search(version->clauses[subject->clause->number]) : NULL;
    if (!search || !search_is_worth_reporting(subject->plan, search))
        return;
    g_autofree char *generator = search_name_generator(search);
    Finding *finding = report_goals(subject, LINT_OPPORTUNITY, search->goal->term, NULL,
                                    "the answers of %s can be tried in parallel", generator);
    show_rewriting(finding, subject, version);
}

static bool report_goals_that_overlap(const Subject *subject)
{
    const Clause *clause = subject->clause;
    const Version *version = subject->planned && subject->planned->rewritten
                                 ? plan_of_predicate(subject->plan, clause->predicate)->general
                                 : plan_parallel_copy(subject->plan, clause);
    for (unsigned id = 0; version && id < clause->conjunction_count; id++)
        if (report_conjunction(subject, version, id))
            return true;
    return false;
}

/* A search is reported only in a clause with nothing else, so that a baseline's entry for the
 * clause still excuses all of it. */
void check_opportunity(const Subject *subject)
{
    /* Loops and searches may have been turned off, and not every algorithm makes loops. */
    if (subject->machine_written) {
        report_goals_that_overlap(subject);
        return;
    }
    bool has_library_loop = false;
    for (unsigned id = 0; id < subject->clause->goal_count; id++)
        has_library_loop |= report_loop(subject, subject->clause->goals[id]);
    if (!report_loop(subject, NULL) && !report_goals_that_overlap(subject) && !has_library_loop)
        report_search(subject);
}
