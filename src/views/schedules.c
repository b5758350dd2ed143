#include "views/schedules.h"

#include "syntax/writer.h"
#include "views/searches.h"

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
        bool heavy = node_is_heavy(node, &plan->options);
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

static void dump_schedules(const Plan *plan, GString *out)
{
    g_autoptr(GPtrArray) versions = versions_list(plan->versions);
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

static void dump_goals(GString *out, const char *role, GoalList list, const Clause *clause)
{
    WriteOptions style = {clause->operators, 999, .quoted = true, .spacing = true};
    for (unsigned i = 0; i < list.count; i++) {
        g_string_append_printf(out, "     %-9s ", role);
        write_term(out, list.goals[i]->term, &style);
        g_string_append_c(out, '\n');
    }
}

static void dump_search(GString *out, const Version *version, const Search *search)
{
    const Clause *clause = search->conjunction->clause;
    write_quoted_atom(out, version->name);
    g_string_append_printf(out, "/%u clause %u: search for %s", clause->predicate->functor->arity,
                           clause->number + 1, search_demand_text(search->demand));
    if (search->form == SEARCH_BRANCHES)
        g_string_append(out, ", among alternatives");
    if (search->descent)
        g_string_append(out, ", within its generator");
    if (!search_is_shared(search))
        g_string_append_printf(out, ", not shared: %s", search_refusal_text(search->refusal));
    g_string_append_c(out, '\n');
    dump_goals(out, "generator", search->generator, clause);
    dump_goals(out, "work", search->work, clause);
}

static void dump_clause_search(GString *out, const ClauseSearch *search)
{
    const Predicate *predicate = search->predicate;
    write_quoted_atom(out, predicate->functor->name);
    g_string_append_printf(out, "/%u: search among clauses %u to %u", predicate->functor->arity,
                           search->first + 1, predicate->clauses->len);
    if (search->depth > 0)
        g_string_append_printf(out, ", for %u levels", search->depth);
    g_string_append_c(out, '\n');
}

static void dump_searches(const Plan *plan, GString *out)
{
    g_autoptr(GPtrArray) versions = versions_list(plan->versions);
    for (unsigned i = 0; i < versions->len; i++) {
        const Version *version = g_ptr_array_index(versions, i);
        const ClauseSearch *among = plan_of_predicate(plan, version->predicate)->clause_search;
        if (among)
            dump_clause_search(out, among);
        for (unsigned number = 0; number < version->predicate->clauses->len; number++) {
            const ClausePlan *clause = version->clauses[number];
            for (unsigned j = 0; clause && j < clause->search_count; j++)
                dump_search(out, version, &clause->searches[j]);
        }
    }
}

void schedules_write(GString *out, const Plan *plan)
{
    dump_schedules(plan, out);
    dump_searches(plan, out);
}
