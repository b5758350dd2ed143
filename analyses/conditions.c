/* Run-time conditions for independence. Two goals are strictly independent if the variables that
 * both have are ground, and each other variable of one shares with none of the other's. The facts
 * at the point of the test then strike out what is known, and what the remaining tests imply. */
#include "analyses/graph_details.h"

enum {
    MOST_TESTS = 32 /* more would cost more than they could win */
};

static const Sharing *sharing_at(const Graph *graph, unsigned point)
{
    return graph->details->facts ? graph->details->facts[point].sharing : NULL;
}

static VarSet only(const Variable *variable)
{
    return varset_of(variable->index);
}

static bool same_test(Test one, Test other)
{
    return one.kind == other.kind &&
           ((one.left == other.left && one.right == other.right) ||
            (one.kind == TEST_INDEP && one.left == other.right && one.right == other.left));
}

/* The variables that the tests, but for one, require to be ground. */
static VarSet grounded_by(const Test *tests, unsigned count, unsigned except)
{
    VarSet grounded = {0};
    for (unsigned i = 0; i < count; i++)
        if (i != except && tests[i].kind == TEST_GROUND)
            varset_add(&grounded, only(tests[i].left));
    return grounded;
}

static bool is_implied(const Sharing *sharing, const Test *tests, unsigned count, unsigned index)
{
    Test test = tests[index];
    for (unsigned i = 0; i < index; i++)
        if (same_test(test, tests[i]))
            return true;
    if (!sharing)
        return false;
    VarSet reach = sharing_reach(sharing, only(test.left), grounded_by(tests, count, index));
    switch (test.kind) {
    case TEST_GROUND:
        return varset_is_empty(reach);
    case TEST_INDEP:
        return !varset_has(reach, test.right->index);
    default:
        return varset_has(sharing->free, test.left->index);
    }
}

/* The tests cannot all hold if they would leave a free variable with no group. */
static bool is_refuted(const Sharing *sharing, const Test *tests, unsigned count)
{
    VarSet grounded = grounded_by(tests, count, count);
    VarSet unbound = sharing->free;
    for (unsigned i = 0; i < count; i++)
        if (tests[i].kind == TEST_VAR)
            varset_add(&unbound, only(tests[i].left));
    return !varset_within(unbound, sharing_reach(sharing, unbound, grounded));
}

static Condition simplify(const Graph *graph, unsigned point, GArray *list)
{
    const Sharing *sharing = sharing_at(graph, point);
    Test *tests = (Test *)list->data;
    if (sharing && is_refuted(sharing, tests, list->len))
        return condition_impossible;
    for (unsigned i = list->len; i-- > 0;)
        if (is_implied(sharing, tests, list->len, i))
            g_array_remove_index(list, i);
    if (list->len > MOST_TESTS)
        return condition_impossible;
    return (Condition){.tests = arena_copy(graph->arena, tests, list->len * sizeof(Test)),
                       .test_count = list->len};
}

Condition graph_independence(const Graph *graph, unsigned point, unsigned from, unsigned to)
{
    const NodeFacts *facts = graph->details->facts;
    const Sharing *sharing = sharing_at(graph, point);
    VarSet left = facts[from].layout->variables, right = facts[to].layout->variables;
    VarSet common = varset_common(varset_common(left, right), sharing->nonground);
    if (varset_meets(common, sharing->free))
        return condition_impossible;
    g_autoptr(GArray) tests = g_array_new(false, false, sizeof(Test));
    VarSet rest = common;
    for (unsigned variable; varset_take(&rest, &variable);) {
        Test test = {TEST_GROUND, graph_variable(graph, variable), NULL};
        g_array_append_val(tests, test);
    }
    for (unsigned one; tests->len <= 2 * MOST_TESTS && varset_take(&left, &one);) {
        VarSet others = varset_common(sharing_reach(sharing, varset_of(one), common), right);
        for (unsigned other; varset_take(&others, &other);) {
            Test test = {TEST_INDEP, graph_variable(graph, one), graph_variable(graph, other)};
            g_array_append_val(tests, test);
        }
    }
    return tests->len > 2 * MOST_TESTS ? condition_impossible : simplify(graph, point, tests);
}

Condition graph_condition(const Graph *graph, unsigned point, unsigned from, unsigned to)
{
    const Edge *edge = graph_data_edge(graph, from, to);
    if (!graph->details->facts)
        return edge ? edge->condition : (Condition){0};
    if (edge && edge->reason != REASON_SHARING)
        return condition_impossible;
    return graph_independence(graph, point, from, to);
}

Condition graph_conjoin(const Graph *graph, unsigned point, Condition left, Condition right)
{
    if (left.impossible || right.impossible)
        return condition_impossible;
    g_autoptr(GArray) tests = g_array_new(false, false, sizeof(Test));
    g_array_append_vals(tests, left.tests, left.test_count);
    g_array_append_vals(tests, right.tests, right.test_count);
    return simplify(graph, point, tests);
}
