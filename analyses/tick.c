#include "analyses/tick.h"

typedef enum Progress {
    UNWEIGHED,
    MARKED,
    WEIGHED,
} Progress;

/* The mean of the clauses' sums is the sum of all calls over the number of clauses, so the calls
 * need not be kept apart. */
typedef struct TickProcedure {
    GPtrArray *calls;
    unsigned clauses_with_calls;
    bool last_clause_has_calls;
    Progress progress;
    unsigned calls_weighed;
    double weight;
} TickProcedure;

struct TickGraph {
    GHashTable *procedures;
};

static void procedure_free(gpointer procedure)
{
    g_ptr_array_unref(((TickProcedure *)procedure)->calls);
    g_free(procedure);
}

TickGraph *tick_graph_new(void)
{
    TickGraph *graph = g_new(TickGraph, 1);
    graph->procedures = g_hash_table_new_full(NULL, NULL, NULL, procedure_free);
    return graph;
}

void tick_graph_free(TickGraph *graph)
{
    g_hash_table_unref(graph->procedures);
    g_free(graph);
}

static TickProcedure *find(const TickGraph *graph, const void *key)
{
    return g_hash_table_lookup(graph->procedures, key);
}

bool tick_add_procedure(TickGraph *graph, const void *procedure, bool is_perpetual)
{
    if (find(graph, procedure))
        return false;
    const TickProcedure added = {.calls = g_ptr_array_new(),
                                 .progress = is_perpetual ? WEIGHED : UNWEIGHED};
    return g_hash_table_insert(graph->procedures, (gpointer)procedure,
                               g_memdup2(&added, sizeof added));
}

void tick_add_clause(TickGraph *graph, const void *procedure)
{
    find(graph, procedure)->last_clause_has_calls = false;
}

void tick_add_call(TickGraph *graph, const void *caller, const void *callee)
{
    TickProcedure *procedure = find(graph, caller);
    procedure->clauses_with_calls += !procedure->last_clause_has_calls;
    procedure->last_clause_has_calls = true;
    g_ptr_array_add(procedure->calls, find(graph, callee));
}

/* Returns a callee that must be weighed first, or NULL once the procedure is weighed. */
static TickProcedure *continue_weighing(TickProcedure *procedure)
{
    procedure->progress = MARKED;
    for (; procedure->calls_weighed < procedure->calls->len; procedure->calls_weighed++) {
        TickProcedure *callee = g_ptr_array_index(procedure->calls, procedure->calls_weighed);
        if (callee->progress == UNWEIGHED)
            return callee;
        procedure->weight += callee->progress == MARKED ? 1 : callee->weight;
    }
    procedure->weight /= MAX(procedure->clauses_with_calls, 1);
    procedure->progress = WEIGHED;
    return NULL;
}

double tick_weight(TickGraph *graph, const void *procedure)
{
    TickProcedure *wanted = find(graph, procedure);
    g_autoptr(GPtrArray) marked = g_ptr_array_new();
    if (wanted->progress == UNWEIGHED)
        g_ptr_array_add(marked, wanted);
    while (marked->len) {
        TickProcedure *first = continue_weighing(g_ptr_array_index(marked, marked->len - 1));
        if (first)
            g_ptr_array_add(marked, first);
        else
            g_ptr_array_steal_index(marked, marked->len - 1);
    }
    return wanted->weight;
}
