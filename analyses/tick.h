/* Tick's weights: a guess at each procedure's granularity from the call graph alone.
 *
 * A clause weighs the sum of its calls, and a procedure the mean of its clauses that have calls.
 * A call of a procedure that is still being weighed counts 1, so a tail recursion is the unit.
 * A perpetual procedure weighs 0. Within a cycle, the weights depend on where one starts. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Its procedures are any distinct pointers. */
typedef struct TickGraph TickGraph;

TickGraph *tick_graph_new(void);
void tick_graph_free(TickGraph *graph);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TickGraph, tick_graph_free)

/* Returns false if it was there already. */
bool tick_add_procedure(TickGraph *graph, const void *procedure, bool is_perpetual);
void tick_add_clause(TickGraph *graph, const void *procedure);
/* To the caller's last clause. Leave calls of builtins out. */
void tick_add_call(TickGraph *graph, const void *caller, const void *callee);

/* All that the procedure reaches must have its clauses by now. */
double tick_weight(TickGraph *graph, const void *procedure);
