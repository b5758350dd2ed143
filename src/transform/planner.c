#include "transform/planner.h"

#include "annotators/check.h"
#include "transform/early.h"
#include "transform/traffic.h"

/* Clause.annotated misses a fork in a program that has its own use for &, because &> is then read
 * as an unknown goal. */
static bool is_annotated(const Clause *clause)
{
    for (unsigned id = 0; id < clause->goal_count; id++) {
        const Goal *goal = clause->goals[id];
        if (term_is(goal->term, FUNCTOR("&>", 2)) || term_is(goal->term, FUNCTOR("&!>", 2)))
            return true;
    }
    return clause->annotated;
}

/* Where every call goes to a parallel loop, the predicate's own clauses are only its fallback. */
static bool is_frozen(const Planner *planner, const Clause *clause)
{
    const Loop *loop = loop_of_predicate(planner->loops, clause->predicate);
    return clause->predicate->frozen || is_annotated(clause) || (loop && loop->takes_every_call);
}

static GPtrArray *weighed_graphs(const Planner *planner, const Clause *clause,
                                 const Variant *variant)
{
    const Target *target = planner->options.target;
    GPtrArray *graphs = graphs_of_clause(planner->analysis, clause, variant);
    for (unsigned id = 0; id < graphs->len; id++) {
        if (!graphs->pdata[id])
            continue;
        costs_fill_graph(planner->costs, graphs->pdata[id]);
        early_mark_publishable(graphs->pdata[id], target);
    }
    if (target->copies_goals)
        traffic_discount(planner->costs, graphs);
    return graphs;
}

static const Schedule *checked_schedule(const Planner *planner, const Graph *graph, Arena *arena,
                                        Diagnostics *diagnostics)
{
    const Annotator *annotator = planner->options.annotator;
    const Schedule *schedule = graph_schedule(graph, &planner->options, arena);
    g_autofree char *fault = schedule_check(graph, schedule, annotator);
    if (fault && diagnostics)
        diagnostics_add(diagnostics, SEVERITY_WARNING, planner->program->source,
                        graph->conjunction->term->span,
                        "these goals stay sequential because of a bug in %s: in its schedule, %s",
                        annotator->name, fault);
    return fault ? graph_leave(graph, &planner->options, arena) : schedule;
}

static void set_schedules(ClausePlan *plan, const Schedule *const *schedules)
{
    plan->schedules = schedules;
    plan->rewritten = false;
    for (unsigned id = 0; id < plan->clause->conjunction_count; id++)
        plan->rewritten |= schedules[id] && schedules[id]->annotated;
}

const ClausePlan *plan_clause(const Planner *planner, const Clause *clause, const Variant *variant,
                              Arena *arena, Diagnostics *diagnostics)
{
    ClausePlan *plan = ARENA_NEW(arena, ClausePlan);
    plan->clause = clause;
    plan->graphs = arena_adopt(arena, weighed_graphs(planner, clause, variant),
                               (GDestroyNotify)g_ptr_array_unref);
    plan->frozen = is_frozen(planner, clause);

    const Schedule **schedules = ARENA_ARRAY(arena, const Schedule *, clause->conjunction_count);
    for (unsigned id = 0; id < clause->conjunction_count; id++) {
        const Graph *graph = g_ptr_array_index(plan->graphs, id);
        if (graph)
            schedules[id] = plan->frozen || graph->conjunction->generated
                                ? graph_leave(graph, &planner->options, arena)
                                : checked_schedule(planner, graph, arena, diagnostics);
    }
    set_schedules(plan, schedules);
    return plan;
}

ClausePlan *clause_plan_with(const ClausePlan *plan, const Conjunction *conjunction,
                             const Schedule *schedule, Arena *arena)
{
    ClausePlan *revised = arena_copy(arena, plan, sizeof *plan);
    const Schedule **schedules = arena_copy(
        arena, plan->schedules, plan->clause->conjunction_count * sizeof(const Schedule *));
    schedules[conjunction->id] = schedule;
    set_schedules(revised, schedules);
    return revised;
}
