/* What the files that build and query graphs share. */
#pragma once

#include "analyses/graph.h"
#include "analyses/interpreter.h"

/* What the analysis knew at a node. */
typedef struct NodeFacts {
    const Sharing *sharing; /* just before it; NULL if it is not reached */
    const GoalLayout *layout;
    Positions stored;
    VarSet tested;
} NodeFacts;

struct GraphDetails {
    unsigned *data_edges; /* by pair of nodes: 1 + the place in Graph.edges, or 0 */
    unsigned *order_edges;
    NodeFacts *facts; /* by node; NULL in a graph built by hand */
};

static const Condition condition_impossible = {.impossible = true};

/* graph.c */
/* False if the two may change places. */
bool graph_order_reason(Behaviour earlier, Behaviour later, bool keep_answer_order,
                        EdgeReason *reason);
const Variable *graph_variable(const Graph *graph, unsigned index);
/* Sets the edge's variables. */
void graph_blame(const Graph *graph, Edge *edge, VarSet variables);

/* conditions.c. What must hold just before node `point` for two nodes to share no variable. */
Condition graph_independence(const Graph *graph, unsigned point, unsigned from, unsigned to);

/* non_strict.c. Turns data edges into non-strict ones where it can. */
void graph_relax_edges(Graph *graph);
