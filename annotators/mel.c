/* MEL, maximal expression length (Muthukumar, Bueno, García de la Banda and Hermenegildo, 1999).
 *
 * It moves no goal. Going from the right, it finds the last goal that some later goal can never be
 * independent of. All the goals after that one become one parallel expression, under the tests that
 * they need, and the rest of the clause is treated in the same way:
 *
 *     a(X), b(X), c(Y)     becomes     a(X), ( indep(X, Y) -> b(X) & c(Y) ; b(X), c(Y) )
 *
 * The unconditional variant, umel, takes every test to fail. */
#include "annotators/annotator.h"

static const Condition IMPOSSIBLE = {.impossible = true};

static bool can_write(const TaskGraph *graph, Condition condition)
{
    for (unsigned i = 0; i < condition.test_count; i++)
        if (condition.tests[i].kind == TEST_INDEP && graph->options->no_indep)
            return false;
    return !condition.impossible;
}

static GPtrArray *goals_of(const TaskGraph *graph, unsigned task)
{
    GPtrArray *goals = g_ptr_array_new();
    schedule_erase(graph->step[task], goals);
    return goals;
}

/* Adds to a condition, tested before node `point`, what two tasks need in order to overlap. */
static Condition add_pair(const TaskGraph *graph, Condition condition, unsigned point,
                          unsigned earlier, unsigned later)
{
    g_autoptr(GPtrArray) firsts = goals_of(graph, earlier);
    g_autoptr(GPtrArray) seconds = goals_of(graph, later);
    for (unsigned i = 0; i < firsts->len; i++) {
        for (unsigned j = 0; j < seconds->len; j++) {
            const Schedule *first = firsts->pdata[i], *second = seconds->pdata[j];
            if (graph_data_edge(graph->goals, first->node, second->node)) {
                Condition more = graph_condition(graph->goals, point, first->node, second->node);
                condition = graph_conjoin(graph->goals, point, condition, more);
            }
        }
    }
    return condition;
}

/* What must hold, as the first of them starts, for some consecutive tasks to run in parallel. */
static Condition condition_of(const TaskGraph *graph, TaskSet expression, bool with_tests)
{
    Condition condition = {0};
    if (tasks_sources(graph->waits_for, expression) == expression)
        return condition;
    FOR_EACH_TASK (task, expression)
        if (!with_tests || schedule_contains(graph->step[task], SCHEDULE_BACK_BINDING))
            return IMPOSSIBLE;

    g_autoptr(GPtrArray) leftmost = goals_of(graph, task_set_first(expression));
    unsigned point = ((const Schedule *)leftmost->pdata[0])->node;
    FOR_EACH_TASK (later, expression)
        FOR_EACH_TASK (earlier, graph->waits_for[later] & expression)
            condition = add_pair(graph, condition, point, earlier, later);
    return can_write(graph, condition) ? condition : IMPOSSIBLE;
}

static const Schedule *parallel_expression(const TaskGraph *graph, TaskSet tasks,
                                           Condition condition)
{
    const Schedule *step = tasks_in_parallel(graph, tasks);
    return condition.test_count ? schedule_conditional(graph->arena, condition, step) : step;
}

/* Takes the longest expression off the end of the graph. */
static const Schedule *take_last_expression(TaskGraph *graph, bool with_tests)
{
    TaskSet expression = task_set_of(task_set_last(graph->tasks));
    Condition condition = {0};
    while (graph->tasks != expression) {
        unsigned previous = task_set_last(graph->tasks & ~expression);
        if (!schedule_is_heavy(graph->step[previous]) ||
            !schedule_is_worth_publishing(graph->step[task_set_first(expression)]))
            break;
        Condition longer = condition_of(graph, expression | task_set_of(previous), with_tests);
        if (longer.impossible)
            break;
        expression |= task_set_of(previous);
        condition = longer;
    }
    const Schedule *step = parallel_expression(graph, expression, condition);
    tasks_remove(graph, expression);
    return step;
}

static const Schedule *annotate(TaskGraph *graph, bool with_tests)
{
    tasks_keep_source_order(graph);
    const Schedule *steps[TASK_LIMIT];
    unsigned first = TASK_LIMIT;
    while (graph->tasks)
        steps[--first] = take_last_expression(graph, with_tests);
    return schedule_sequence(graph->arena, &steps[first], TASK_LIMIT - first);
}

const Schedule *annotate_mel(TaskGraph *graph)
{
    return annotate(graph, !graph->options->no_tests);
}

const Schedule *annotate_umel(TaskGraph *graph)
{
    return annotate(graph, false);
}
