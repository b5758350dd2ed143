/* King and Soper's norm and classes, against the values in their paper. */
#include "analyses/serialisation_class.h"

#include <string.h>

static const char PROGRAM[] =
    "norms(V, f(a, V), [a, b]).\n"
    "sum(1, Sum) :- Sum = 1.\n"
    "sum(N, Sum) :- N > 1, N1 is N - 1, sum(N1, Sum1), Sum is Sum1 + N.\n"
    "fib(N, F) :- N =< 1, F = 1.\n"
    "fib(N, F) :- N > 1, N1 is N - 1, N2 is N - 2, fib(N1, F1), fib(N2, F2), F is F1 + F2.\n"
    "app([], Ys, Ys).\n"
    "app([X|Xs], Ys, [X|Zs]) :- app(Xs, Ys, Zs).\n"
    "nrev([], []).\n"
    "nrev([X|Xs], Zs) :- nrev(Xs, Ys), app(Ys, [X], Zs).\n"
    "square(X, Y) :- Y is X * X.\n"
    "fourth(X, Z) :- square(X, Y), square(Y, Z).\n"
    "squares(Xs, Ys) :- Xs = [X|Xt], Ys = [Y|Yt], square(X, Y), squares(Xt, Yt).\n"
    "signs([X|Xs], [S|Ss]) :- ( X < 0 -> S = n, signs(Xs, Ss) ; S = p, signs(Xs, Ss) ).\n"
    "even([_|Xs]) :- odd(Xs).\n"
    "odd([_|Xs]) :- even(Xs).\n";

static void test_norms(const void *program)
{
    const Term *head = predicate_clause(program_find(program, FUNCTOR("norms", 3)), 0)->head;
    g_assert_cmpuint(space_norm(head->args[0]), ==, 1);
    g_assert_cmpuint(space_norm(head->args[1]), ==, 5);
    g_assert_cmpuint(space_norm(head->args[2]), ==, 9);
    g_assert_cmpuint(least_space_norm(KIND_INTEGER), ==, 1);
    g_assert_cmpuint(least_space_norm(KIND_LIST), ==, 1);
    g_assert_cmpuint(least_space_norm(KIND_CELLS), ==, 5);
}

static void test_classes(const void *program)
{
    const struct {
        const char *name;
        unsigned arity;
        const char *class;
    } expected[] = {
        {"sum", 2, "non-linear"},  {"fib", 2, "non-linear"},  {"app", 3, "linear"},
        {"nrev", 2, "non-linear"}, {"square", 2, "constant"}, {"fourth", 2, "constant"},
        {"squares", 2, "linear"},  {"signs", 2, "linear"},    {"even", 1, "non-linear"},
    };
    g_autoptr(Diagnostics) diagnostics = diagnostics_new();
    g_autoptr(Analysis) analysis = analysis_run(program, &(AnalysisOptions){0}, diagnostics);
    g_autoptr(Classification) classes = classification_new(analysis);
    for (unsigned i = 0; i < G_N_ELEMENTS(expected); i++) {
        const Functor *functor = functor_intern(atom_intern(expected[i].name), expected[i].arity);
        SerialisationClass class = classification_of(classes, program_find(program, functor));
        g_assert_cmpstr(serialisation_class_name(class), ==, expected[i].class);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_autoptr(Source) source = source_from_text("classes.pl", PROGRAM, strlen(PROGRAM));
    g_autoptr(Diagnostics) diagnostics = diagnostics_new();
    g_autoptr(Program) program = program_load(source, diagnostics);
    g_assert_cmpuint(diagnostics->error_count, ==, 0);
    g_test_add_data_func("/classes/norms", program, test_norms);
    g_test_add_data_func("/classes/classes", program, test_classes);
    return g_test_run();
}
