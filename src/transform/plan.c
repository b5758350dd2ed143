#include "transform/plan.h"

#include "annotators/check.h"
#include "syntax/writer.h"
#include "transform/early.h"
#include "transform/granularity/traffic.h"
#include "transform/loops/versions.h"

/* In a program with its own &, the reader takes &> for an unknown goal. */
static bool is_annotated(const Clause *clause)
{
    for (unsigned id = 0; id < clause->goal_count; id++) {
        const Goal *goal = clause->goals[id];
        if (term_is(goal->term, FUNCTOR("&>", 2)) || term_is(goal->term, FUNCTOR("&!>", 2)))
            return true;
    }
    return clause->annotated;
}

static const Schedule *checked_schedule(const Plan *plan, const Graph *graph,
                                        Diagnostics *diagnostics)
{
    const Annotator *annotator = plan->options.annotator;
    const Schedule *schedule = annotator_schedule(plan->arena, graph, &plan->options);
    g_autofree char *fault = schedule_check(graph, schedule, annotator);
    if (!fault)
        return schedule;
    diagnostics_add(diagnostics, SEVERITY_WARNING, plan->program->source,
                    graph->conjunction->term->span,
                    "these goals stay sequential because of a bug in %s: in its schedule, %s",
                    annotator->name, fault);
    return annotator_leave(plan->arena, graph, &plan->options);
}

static void fill_costs(const Plan *plan, const GPtrArray *graphs)
{
    for (unsigned id = 0; id < graphs->len; id++)
        if (graphs->pdata[id])
            costs_fill_graph(plan->costs, graphs->pdata[id]);
    if (plan->options.target->copies_goals)
        traffic_discount(plan->costs, graphs);
}

ClausePlan *plan_clause(const Plan *plan, const Clause *clause, const Variant *variant,
                        Diagnostics *diagnostics)
{
    ClausePlan *result = ARENA_NEW(plan->arena, ClausePlan);
    result->clause = clause;
    result->graphs = graphs_of_clause(plan->analysis, clause, variant);
    result->schedules = ARENA_ARRAY(plan->arena, const Schedule *, clause->conjunction_count);

    fill_costs(plan, result->graphs);
    result->frozen = clause->predicate->frozen || is_annotated(clause) ||
                     plan_leaves_to_loop(plan, clause->predicate);
    for (unsigned id = 0; id < clause->conjunction_count; id++) {
        Graph *graph = g_ptr_array_index(result->graphs, id);
        if (!graph)
            continue;
        early_mark_publishable(graph, plan->options.target);

        result->schedules[id] = result->frozen || graph->conjunction->generated
                                    ? annotator_leave(plan->arena, graph, &plan->options)
                                    : checked_schedule(plan, graph, diagnostics);
        result->rewritten |= result->schedules[id]->annotated;
    }
    return result;
}

static void clause_plan_release(void *data)
{
    g_ptr_array_unref(((ClausePlan *)data)->graphs);
}

static void plan_general_versions(Plan *plan, Diagnostics *diagnostics)
{
    const Program *program = plan->program;
    plan->predicates = ARENA_ARRAY(plan->arena, PredicatePlan, program->predicates->len);
    for (unsigned id = 0; id < program->predicates->len; id++)
        plan->predicates[id] = (PredicatePlan){
            .general = version_new(plan->arena, VERSION_GENERAL, program->predicates->pdata[id]),
            .specials = g_ptr_array_new_with_free_func((GDestroyNotify)version_release),
        };
    for (unsigned i = 0; i < program->clauses->len; i++) {
        const Clause *clause = g_ptr_array_index(program->clauses, i);
        if (clause->goal_count < 2)
            continue;
        ClausePlan *planned = plan_clause(plan, clause, NULL, diagnostics);
        g_ptr_array_add(plan->clauses, planned);
        plan->predicates[clause->predicate->id].general->clauses[clause->number] = planned;
    }
}

Plan *plan_schedule(Analysis *analysis, const AnnotatorOptions *options, Diagnostics *diagnostics)
{
    Plan *plan = g_new0(Plan, 1);
    plan->program = analysis_program(analysis);
    plan->analysis = analysis;
    plan->classes = classification_new(analysis);
    plan->costs = costs_new(analysis);
    plan->options = *options;
    plan->options.classes = plan->classes;
    plan->clauses = g_ptr_array_new_with_free_func(clause_plan_release);
    plan->arena = arena_new();
    plan->trials = g_ptr_array_new_with_free_func(clause_plan_release);
    plan->loops = loops_find(analysis, plan->costs, &plan->options);
    plan_general_versions(plan, diagnostics);
    return plan;
}

void plan_free(Plan *plan)
{
    for (unsigned id = 0; id < plan->program->predicates->len; id++) {
        version_release(plan->predicates[id].general);
        version_release(plan->predicates[id].sequential);
        version_release(plan->predicates[id].testing);
        g_ptr_array_unref(plan->predicates[id].specials);
    }
    g_ptr_array_unref(plan->trials);
    g_ptr_array_unref(plan->clauses);
    classification_free(plan->classes);
    loops_free(plan->loops);
    costs_free(plan->costs);
    arena_free(plan->arena);
    g_free(plan);
}

GPtrArray *plan_versions(const Plan *plan)
{
    GPtrArray *versions = g_ptr_array_new();
    for (unsigned id = 0; id < plan->program->predicates->len; id++) {
        g_ptr_array_add(versions, plan->predicates[id].general);
        g_ptr_array_extend(versions, plan->predicates[id].specials, NULL, NULL);
        if (plan->predicates[id].sequential)
            g_ptr_array_add(versions, plan->predicates[id].sequential);
    }
    return versions;
}

static int by_component(const void *left, const void *right)
{
    return (int)version_component(*(const Version *const *)left) -
           (int)version_component(*(const Version *const *)right);
}

GPtrArray *plan_versions_by_component(const Plan *plan)
{
    GPtrArray *versions = plan_versions(plan);
    g_ptr_array_sort(versions, by_component);
    return versions;
}

bool plan_calls_specialised(const Plan *plan, const Predicate *predicate)
{
    for (unsigned i = 0; i < predicate->clauses->len; i++) {
        const Clause *clause = predicate_clause(predicate, i);
        for (unsigned id = 0; id < clause->goal_count; id++)
            if (clause->goals[id]->kind == GOAL_CALL &&
                plan_of_predicate(plan, clause->goals[id]->callee)->specials->len > 0)
                return true;
    }
    return false;
}

const Version *plan_parallel_copy(const Plan *plan, const Clause *clause)
{
    const GPtrArray *specials = plan_of_predicate(plan, clause->predicate)->specials;
    for (unsigned i = 0; i < specials->len; i++) {
        const Version *copy = g_ptr_array_index(specials, i);
        if (copy->clauses[clause->number] && copy->clauses[clause->number]->rewritten)
            return copy;
    }
    return NULL;
}

static void dump_conjunction(const Plan *plan, const Atom *name, const Graph *graph,
                             const Schedule *schedule, GString *out)
{
    const Clause *clause = graph->conjunction->clause;
    const Functor *functor = clause->predicate->functor;
    write_quoted_atom(out, name);
    g_string_append_printf(out, "/%u clause %u: ", functor->arity, clause->number + 1);
    schedule_write(out, schedule);

    WriteOptions style = {clause->operators, 999, .quoted = true, .spacing = true};
    for (unsigned i = 0; i < graph->node_count; i++) {
        const Node *node = &graph->nodes[i];
        bool heavy = plan->options.annotator->weigh(node, &plan->options) >= 1;
        g_string_append_printf(out, "\n  %2u %s ", i + 1, heavy ? "heavy" : "light");
        write_term(out, node->goal->term, &style);
    }
    g_string_append_c(out, '\n');
}

static void dump_clause(const Plan *plan, const Atom *name, const ClausePlan *clause, GString *out)
{
    for (unsigned id = 0; clause && id < clause->graphs->len; id++) {
        const Graph *graph = g_ptr_array_index(clause->graphs, id);
        if (graph && graph->node_count >= 2)
            dump_conjunction(plan, name, graph, clause->schedules[id], out);
    }
}

void plan_dump(const Plan *plan, GString *out)
{
    g_autoptr(GPtrArray) versions = plan_versions(plan);
    for (unsigned i = 0; i < versions->len; i++) {
        const Version *version = g_ptr_array_index(versions, i);
        for (unsigned number = 0; number < version->predicate->clauses->len; number++)
            dump_clause(plan, version->name, version->clauses[number], out);
        if (version->loop) {
            loop_describe(out, version->loop);
            g_string_append_c(out, '\n');
        }
    }
}
