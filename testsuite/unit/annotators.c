/* The algorithms and the checker, on graphs built by hand and at random. */
#include "annotators/check.h"
#include "annotators/king_soper.h"
#include "annotators/timeline.h"

static const Condition NEVER = {.impossible = true};

static AnnotatorOptions options_for(const char *name)
{
    const Annotator *annotator = annotators;
    while (!g_str_equal(annotator->name, name))
        annotator++;
    return (AnnotatorOptions){.annotator = annotator, .grain = 1};
}

static void add_edge(Graph *graph, unsigned from, unsigned to, EdgeKind kind)
{
    graph_add_edge(graph, (Edge){from, to, kind, .condition = NEVER});
}

/* One letter a node: h heavy, l light, w heavy with effects, ! a cut. Capitals may throw.
 * "ab cd" gives data edges from the first node to the second, and from the third to the fourth. */
static Graph *graph_from(const char *nodes, const char *edges)
{
    Graph *graph = graph_new(strlen(nodes));
    for (unsigned i = 0; nodes[i]; i++) {
        Node *node = &graph->nodes[i];
        char kind = g_ascii_tolower(nodes[i]);
        node->behaviour.may_throw = kind != nodes[i];
        node->behaviour.effects = kind == 'w' ? EFFECT_OUTPUT : 0;
        node->builtin = kind == 'l' || kind == '!';
        node->barrier = kind == '!';
        node->publishable = kind == 'h' || kind == 'l';
        for (unsigned other = 0; node->barrier && nodes[other]; other++)
            if (other != i)
                add_edge(graph, MIN(i, other), MAX(i, other), EDGE_DATA);
    }
    for (; *edges; edges += edges[2] ? 3 : 2)
        add_edge(graph, edges[0] - 'a', edges[1] - 'a', EDGE_DATA);
    graph_add_order_edges(graph, true);
    return graph;
}

static void assert_schedule(const Graph *graph, const char *algorithm, const char *expected)
{
    g_autoptr(Arena) arena = arena_new();
    AnnotatorOptions options = options_for(algorithm);
    const Schedule *schedule = annotator_schedule(arena, graph, &options);
    g_autoptr(GString) text = g_string_new(NULL);
    schedule_write(text, schedule);
    g_assert_cmpstr(text->str, ==, expected);
    g_autofree char *fault = schedule_check(graph, schedule, options.annotator);
    g_assert_cmpstr(fault, ==, NULL);
}

static void test_examples(void)
{
    static const char *const figure_4_1 = "ab ad cd";
    static const char *const sjoland = "ac ag bc bi cd ce df ef fk fm gh hl ij jl jn lm no";
    const struct {
        const char *nodes, *edges, *algorithm, *schedule;
    } examples[] = {
        {"hhhh", figure_4_1, "uudg", "3 &> H3, 1, 2 &> H2, H3 <&, 4, H2 <&"},
        {"HHHH", figure_4_1, "uudg", "(1, 2) & 3, 4"},
        {"hhhh", figure_4_1, "uoudg", "1, 2 & (3, 4)"},
        {"hhhh", figure_4_1, "udg", "(1, 2) & 3, 4"},
        {"hhhh", figure_4_1, "umel", "1, 2 & 3, 4"},
        {"hhhh", figure_4_1, "balanced", "1 & 3, 2 & 4"},
        {"hhhhhhh", "ab bc cd ae ef fg", "uudg", "1, (2, 3, 4) & (5, 6, 7)"},
        {"hhhhhhhhhhhhhhh", sjoland, "balanced",
         "1 & 2, (3, 4 & 5, 6) & (7, 8) & (9, 10), 11 & (12, 13) & (14, 15)"},
        {"hh!hh", "", "uudg", "1 & 2, 3, 4 & 5"},
        {"HWH", "", "uudg", "(1, 2) & 3"},
        {"hl", "", "uudg", "1, 2"},
    };
    for (unsigned i = 0; i < G_N_ELEMENTS(examples); i++) {
        g_autoptr(Graph) graph = graph_from(examples[i].nodes, examples[i].edges);
        assert_schedule(graph, examples[i].algorithm, examples[i].schedule);
    }
}

/* Every goal may throw, so none may move. */
static void test_divide_and_conquer(void)
{
    g_autoptr(Graph) fib = graph_from("LLHHL", "ac bd ce de");
    g_autoptr(Graph) functional = graph_from("LLHLHL", "bc de cf ef");
    g_autoptr(Graph) tak = graph_from("LLHLHLHH", "bc de fg ch eh gh");
    for (const Annotator *annotator = annotators; annotator->name; annotator++) {
        assert_schedule(fib, annotator->name, "1, 2, 3 & 4, 5");
        assert_schedule(functional, annotator->name, "1, (2, 3) & (4, 5), 6");
        assert_schedule(tak, annotator->name, "1, (2, 3) & (4, 5) & (6, 7), 8");
    }
}

static void test_non_strict(void)
{
    g_autoptr(Graph) graph = graph_from("HHH", "ac bc");
    add_edge(graph, 0, 1, EDGE_NON_STRICT);
    graph->nodes[0].chain = graph->nodes[1].chain = 1;
    assert_schedule(graph, "uudg", "1 & 2, reunite(1), 3");
    graph->nodes[0].builtin = true;
    assert_schedule(graph, "uudg", "1, 2, 3");
}

static void assert_fault(const Graph *graph, const Schedule *schedule, const char *algorithm,
                         const char *expected)
{
    g_autofree char *fault = schedule_check(graph, schedule, options_for(algorithm).annotator);
    g_assert_cmpstr(fault, ==, expected);
}

#define STEPS(...)                                              \
    schedule_sequence(arena, (const Schedule *[]){__VA_ARGS__}, \
                      G_N_ELEMENTS(((const Schedule *[]){__VA_ARGS__})))

static void test_checker_refuses(void)
{
    g_autoptr(Arena) arena = arena_new();
    g_autoptr(Graph) graph = graph_from("hHW", "ab");
    const Schedule *a = schedule_goal(arena, graph, 0, 1), *b = schedule_goal(arena, graph, 1, 1);
    const Schedule *c = schedule_goal(arena, graph, 2, 1);
    const Schedule *fork = schedule_fork(arena, b), *join = schedule_join(arena, b);

    assert_fault(graph, STEPS(a, b), "uudg", "goal 3 does not run exactly once");
    assert_fault(graph, STEPS(a, b, c, c), "uudg", "goal 3 does not run exactly once");
    assert_fault(graph, STEPS(fork, a, join, c), "uudg", "goal 2 does not wait for goal 1");
    assert_fault(graph, STEPS(a, fork, c, join), "uudg", "goal 3 has moved before goal 2");
    assert_fault(graph, STEPS(a, join, fork, c), "uudg", "the forks and joins do not match");
    assert_fault(graph, STEPS(a, fork, fork, join, c), "uudg", "the forks and joins do not match");
    assert_fault(graph, STEPS(a, fork, join, c), "udg", "a fork-join algorithm wrote &>");
    assert_fault(graph, STEPS(c, a, b), "uudg", "goal 3 has moved before goal 2");
    assert_fault(graph, STEPS(a, schedule_parallel(arena, b, c)), "uudg",
                 "goal 3 is published, and must not be");
    assert_fault(
        graph,
        STEPS(schedule_conditional(arena, (Condition){0}, schedule_parallel(arena, a, b)), c),
        "mel", "goal 2 does not wait for goal 1");

    g_autoptr(Graph) chain = graph_from("hhh", "ac bc");
    add_edge(chain, 0, 1, EDGE_NON_STRICT);
    chain->nodes[0].chain = chain->nodes[1].chain = 1;
    const Schedule *both = schedule_parallel(arena, a, b),
                   *back_binding = schedule_back_binding(arena, 1);
    assert_fault(chain, STEPS(both, back_binding, c), "uudg", NULL);
    assert_fault(chain, STEPS(both, c), "uudg", "goal 2 does not wait for goal 1");
    assert_fault(chain, STEPS(both, c, back_binding), "uudg", "goal 3 does not wait for goal 1");
    assert_fault(chain, STEPS(a, fork, back_binding, join, c), "uudg",
                 "goal 2 may still be running when its renamed variables are unified");

    g_autoptr(Graph) cut = graph_from("!hh", "");
    assert_fault(cut, STEPS(schedule_parallel(arena, a, b), c), "uudg",
                 "goal 1 is a barrier inside an annotation");

    g_autoptr(Graph) loose = graph_from("hhh", "");
    assert_fault(loose, STEPS(b, a, c), "uudg", NULL);
    assert_fault(loose, STEPS(b, a, c), "uoudg", "an algorithm that keeps the order moved a goal");
}

/* Links two neighbours non-strictly. Whatever needs one of them then needs both. */
static void add_random_chain(Graph *graph, GRand *random)
{
    unsigned first = g_rand_int_range(random, 0, (int)graph->node_count - 1);
    if (graph->nodes[first].barrier || graph->nodes[first + 1].barrier)
        return;
    add_edge(graph, first, first + 1, EDGE_NON_STRICT);
    graph->nodes[first].chain = graph->nodes[first + 1].chain = 1;
    for (unsigned user = first + 2; user < graph->node_count; user++) {
        if (graph_data_edge(graph, first, user) || graph_data_edge(graph, first + 1, user)) {
            add_edge(graph, first, user, EDGE_DATA);
            add_edge(graph, first + 1, user, EDGE_DATA);
        }
    }
}

static Graph *random_graph(GRand *random)
{
    static const char kinds[] = "hhhhhhhHHHHlllLLwW!";
    unsigned count = g_rand_int_range(random, 2, g_rand_int_range(random, 0, 50) ? 14 : 120);
    int kind_count = (int)strlen(kinds) - (count > 14);
    g_autofree char *nodes = g_malloc0(count + 1);
    for (unsigned i = 0; i < count; i++)
        nodes[i] = kinds[g_rand_int_range(random, 0, kind_count)];

    Graph *graph = graph_from(nodes, "");
    double density = g_rand_double_range(random, 0, 0.5);
    for (unsigned to = 0; to < count; to++) {
        graph->nodes[to].behaviour.may_fail = g_rand_int_range(random, 0, 4) == 0;
        graph->nodes[to].behaviour.may_repeat = g_rand_int_range(random, 0, 4) == 0;
        for (unsigned from = 0; from < to; from++)
            if (g_rand_double(random) < density)
                add_edge(graph, from, to, EDGE_DATA);
    }
    if (g_rand_boolean(random))
        add_random_chain(graph, random);
    graph_add_order_edges(graph, g_rand_boolean(random));
    return graph;
}

static bool overlaps_heavy_goals(const Graph *graph, const Schedule *schedule)
{
    g_autoptr(Timeline) timeline = timeline_new(graph, schedule);
    for (unsigned one = 0; one < graph->node_count; one++)
        for (unsigned other = 0; other < one; other++)
            if (!graph->nodes[one].builtin && !graph->nodes[other].builtin &&
                timeline_overlap(timeline, one, other))
                return true;
    return false;
}

static void test_random_graphs(const void *data)
{
    enum {
        ROUNDS = 3000
    };
    const Annotator *annotator = data;
    g_autoptr(GRand) random = g_rand_new_with_seed(1999);
    unsigned annotated = 0;
    for (unsigned round = 0; round < ROUNDS; round++) {
        g_autoptr(Graph) graph = random_graph(random);
        g_autoptr(Arena) arena = arena_new();
        AnnotatorOptions options = options_for(annotator->name);
        options.det_ops = round % 3 == 0;
        options.no_handles = round % 5 == 0;
        const Schedule *schedule = annotator_schedule(arena, graph, &options);

        g_autofree char *fault = schedule_check(graph, schedule, annotator);
        g_assert_cmpstr(fault, ==, NULL);
        if (annotator->fork_join || options.no_handles)
            g_assert_false(schedule_contains(schedule, SCHEDULE_FORK));
        g_assert_cmpint(schedule->annotated, ==, overlaps_heavy_goals(graph, schedule));
        annotated += schedule->annotated;
    }
    g_assert_cmpuint(annotated, >, ROUNDS / 2);
}

/* Examples 6 and 7: N1 is N - 1, N2 is N - 2, fib(N1, F1), F is F1 + F2, fib(N2, F2). */
static void test_threads_of_fib(void)
{
    SerialisationProblem fib = {0x1f, {0, 0, 0x01, 0x14, 0x02}, 0x14};
    Threads threads;
    serialise(&fib, &threads);
    g_assert_cmpuint(threads.count, ==, 2);
    g_assert_cmphex(threads.thread[0], ==, 0x07);
    g_assert_cmphex(threads.thread[1], ==, 0x18);
    g_assert_cmpuint(threads.order[3], ==, 4);
    g_assert_cmpuint(threads.order[4], ==, 3);
}

static void test_coroutines_get_threads(void)
{
    SerialisationProblem dialogue = {0x7, {0x2, 0x1, 0x2}, 0};
    Threads threads;
    serialise(&dialogue, &threads);
    g_assert_cmpuint(threads.count, ==, 2);
    g_assert_cmphex(threads.thread[0], ==, 0x1);
    g_assert_cmphex(threads.thread[1], ==, 0x6);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/annotators/examples", test_examples);
    g_test_add_func("/annotators/divide-and-conquer", test_divide_and_conquer);
    g_test_add_func("/annotators/non-strict", test_non_strict);
    g_test_add_func("/annotators/checker-refuses", test_checker_refuses);
    g_test_add_func("/annotators/threads-of-fib", test_threads_of_fib);
    g_test_add_func("/annotators/coroutines-get-threads", test_coroutines_get_threads);
    for (const Annotator *annotator = annotators; annotator->name; annotator++) {
        g_autofree char *path = g_strconcat("/annotators/random-graphs/", annotator->name, NULL);
        g_test_add_data_func(path, annotator, test_random_graphs);
    }
    return g_test_run();
}
