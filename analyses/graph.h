/* The conditional dependency graph of a conjunction: a node for each goal, in the order of the
 * text, and edges that always lead from an earlier goal to a later one.
 *
 * Any schedule that respects every edge, and publishes only publishable nodes, gives the results
 * of the conjunction. Facts about a goal rest only on the goals that have a path of data edges to
 * it, so they still hold when it is started early or moved.
 *
 * Edges are not reduced: a pair may have one beside a longer path. A pair has at most one order
 * edge, and at most one edge of the other kinds. A data edge implies the order of its goals, but
 * the order edge is there too if it would be needed once the data edge's condition held. */
#pragma once

#include "analyses/analysis.h"

typedef enum TestKind {
    TEST_GROUND, /* ground(Left) */
    TEST_INDEP,  /* indep(Left, Right) */
    TEST_VAR,    /* var(Left) */
} TestKind;

typedef struct Test {
    TestKind kind;
    const Variable *left;
    const Variable *right;
} Test;

/* A conjunction of run-time tests. With no tests it is true, unless it is impossible. */
typedef struct Condition {
    bool impossible;
    const Test *tests;
    unsigned test_count;
} Condition;

typedef struct Node {
    const Goal *goal; /* NULL in a graph built by hand */
    Behaviour behaviour;
    bool builtin; /* it calls nothing that the program defines, and no library recursion */
    /* It may run on another worker. As built, that is a reached goal with no cut and no effects;
     * src/transform/early.h decides it for a target. */
    bool publishable;
    bool expects_effect; /* one that cannot be held back is on its normal path; see expectation.c */
    bool only_looks_up;  /* it might have any effect, but is expected just to look facts up */
    bool only_prints;    /* it prints, and does little else */
    bool barrier;        /* a cut or the like: it has data edges from and to every other node */
    bool reads_before_write; /* what it reads may be changed before it is backtracked into */
    /* It reads state, and may still have answers when a caller outside the text goes on. */
    bool reads_before_return;
    /* Of Effect: those of `behaviour` that only a rule added to a table of facts could have. */
    unsigned effects_of_added_rules;
    bool reaches_recursion;
    const Variant *callee; /* of a GOAL_CALL, if it is the same under every call pattern */
    unsigned chain;        /* from 1, the same for nodes linked by non-strict edges; or 0 */
    double cost;           /* estimated work; 0 until a cost analysis fills it in */
} Node;

typedef enum EdgeKind {
    /* `to` may not start until `from` has ended, unless the condition holds as `from` starts. */
    EDGE_DATA,
    /* `to` stays after `from` in the erased clause. It may start at any time. */
    EDGE_ORDER,
    /* The goals share only `variables`, which are unbound and which `from` only stores. Either
     * take it as a data edge, or let them overlap: rename the variables in `from`, and unify each
     * with its new name once every goal of the chain has ended, before any goal starts that has a
     * data edge from the chain. (Such a goal has one from each goal of the chain.) */
    EDGE_NON_STRICT,
} EdgeKind;

typedef enum EdgeReason {
    REASON_SHARING, /* data, non-strict: both may reach an unbound variable */
    REASON_TYPE,    /* data: `from` checks the type of a term, and facts of `to` rest on that */
    /* Data: one may write the database or a term that the other reads.
     * Order: one reads such state, and the other may answer twice. */
    REASON_STATE,
    REASON_BARRIER,     /* data */
    REASON_EFFECTS,     /* order: one has effects, and the other is not pure and det */
    REASON_TERMINATION, /* order: one may throw or loop, and the other may fail, throw or loop */
    REASON_ANSWERS,     /* order: both may answer twice */
} EdgeReason;

typedef struct Edge {
    unsigned from;
    unsigned to;
    EdgeKind kind;
    EdgeReason reason;
    Condition condition;        /* impossible, unless it is a conditional data edge */
    const Variable **variables; /* those that cause it */
    unsigned variable_count;
} Edge;

typedef struct Graph {
    const Conjunction *conjunction; /* NULL in a graph built by hand */
    Node *nodes;
    unsigned node_count;
    GArray *edges; /* of Edge */
    Arena *arena;  /* lasts as long as the graph */
    struct GraphDetails *details;
} Graph;

/* The graphs of a clause, by Conjunction.id, for one variant of its predicate or, given NULL, for
 * all that are reached. An element is NULL where the conjunction is never reached, or the clause is
 * too large to analyse. The caller unrefs the array, before the analysis is freed. */
GPtrArray *graphs_of_clause(Analysis *analysis, const Clause *clause, const Variant *variant);

/* The data or non-strict edge, and the order edge, between two nodes; or NULL. */
const Edge *graph_data_edge(const Graph *graph, unsigned from, unsigned to);
const Edge *graph_order_edge(const Graph *graph, unsigned from, unsigned to);

/* What must be tested just before node `point` for the nodes `from` and `to` to overlap, where
 * point <= from < to. It serves when every goal from `point` on that runs before or beside them is
 * made independent of them too, as in a parallel conjunction of consecutive goals. */
Condition graph_condition(const Graph *graph, unsigned point, unsigned from, unsigned to);
/* Both conditions, without the tests that the facts just before node `point`, or the other tests,
 * imply. It is impossible if those facts refute a test. Results live in the graph's arena. */
Condition graph_conjoin(const Graph *graph, unsigned point, Condition left, Condition right);

/* To build a graph by hand. The nodes start as publishable, pure, det calls that reach recursion.
 * An edge is copied, but not what it points to; it replaces the pair's edge of that sort. */
Graph *graph_new(unsigned node_count);
void graph_add_edge(Graph *graph, Edge edge);
/* Adds the order edges that the behaviours of the nodes call for. */
void graph_add_order_edges(Graph *graph, bool keep_answer_order);
void graph_free(Graph *graph);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Graph, graph_free)

const char *edge_reason_name(EdgeReason reason);
/* As Prolog text: "ground(X), indep(Y, Z)", "true" or "false". */
void condition_write(GString *out, Condition condition);
