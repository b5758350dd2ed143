/* Building, naming and printing clauses, and the faults in a template that must stop the program.
 */
#include "syntax/annotations.h"
#include "syntax/printer.h"
#include "syntax/template.h"

#include <sys/resource.h>

static void assert_printed(const Term *clause, ClauseLayout layout, const char *expected)
{
    g_autoptr(Source) source = source_from_text("test", "\n", 1);
    g_autoptr(GString) out = g_string_new(NULL);
    print_clause(out, clause, &(ClauseStyle){layout, source, .operators = annotation_operators()});
    g_assert_cmpstr(out->str, ==, expected);
}

static void test_slots_hold_any_number_of_terms(void)
{
    g_autoptr(Arena) arena = arena_new();
    g_autoptr(TemplateSlots) slots = slots_new(arena, "X Y Both None", ATOM("sum$loop"));
    slots_add_variables(slots, "X Y");
    slots_add_text(slots, "Both", "X, f(Y)");
    assert_printed(slots_build(slots, "'$_run'(Both, None) :- None, p(X), None, q(Y)"),
                   LAYOUT_ONE_LINE, "'sum$loop_run'(X, f(Y)) :- p(X), q(Y).");
    assert_printed(slots_build(slots, "p(None) :- None"), LAYOUT_ONE_LINE, "p.");
}

typedef struct BadTemplate {
    const char *path;
    const char *text; /* is given the slots Head and Body */
    const char *message;
} BadTemplate;

static const BadTemplate bad_templates[] = {
    {"/new-code/misspelt-slot", "Head :- Body, Bdoy", "*no slot named Bdoy*"},
    {"/new-code/unused-slot", "Head :- true", "*slot Body is not used*"},
    {"/new-code/unreadable-template", "Head :- (Body", "*cannot be read*"},
};

static void test_bad_template(const void *data)
{
    const BadTemplate *bad = data;
    if (g_test_subprocess()) {
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
        g_autoptr(Arena) arena = arena_new();
        const Term *goal = term_new_atom(arena, ATOM("p"));
        BUILD_TEXT(arena, bad->text, {"Head", goal}, {"Body", goal});
        return;
    }
    g_test_trap_subprocess(NULL, 0, 0);
    g_test_trap_assert_failed();
    g_test_trap_assert_stderr(bad->message);
}

static void test_namer_gives_no_name_twice(void)
{
    g_autoptr(Namer) namer = namer_new(NULL, NULL);
    g_assert_true(namer_claim(namer, ATOM("S2")));
    g_assert_cmpstr(namer_fresh(namer, "S", 1)->text, ==, "S");
    g_assert_cmpstr(namer_fresh(namer, "S", 1)->text, ==, "S1");
    g_assert_cmpstr(namer_successor(namer, "S1")->text, ==, "S3");
    g_assert_cmpstr(namer_predicate(namer, "p$loop", "", "_3")->text, ==, "p$loop_3");
    g_assert_cmpstr(namer_predicate(namer, "p$loop", "", "_3")->text, ==, "p$loop2_3");
    g_assert_cmpstr(lettered_name(27), ==, "B1");
}

static void test_variables_with_one_wish_stay_apart(void)
{
    g_autoptr(Arena) arena = arena_new();
    const Term *clause =
        BUILD_TEXT(arena, "p(A, B, Once) :- q(A, B), ( r(Each) ; s(Each) )",
                   {"A", fresh_variable(arena, "S1")}, {"B", fresh_variable(arena, "S1")},
                   {"Once", fresh_variable(arena, "X")}, {"Each", fresh_variable(arena, "Y")});
    assert_printed(with_variable_names(arena, clause, NAMES_AS_WISHED), LAYOUT_GOALS,
                   "p(S1, S11, _) :-\n    q(S1, S11),\n    (   r(Y)\n    ;   s(Y)\n    ).");
    assert_printed(with_variable_names(arena, clause, NAMES_TIDIED), LAYOUT_GOALS,
                   "p(S1, S2, _) :-\n    q(S1, S2),\n    (   r(_)\n    ;   s(_)\n    ).");
}

static void test_layouts(void)
{
    g_autoptr(Arena) arena = arena_new();
    const Term *clause = BUILD_TEXT(arena, "p :- a, !, b & c", {0});
    assert_printed(clause, LAYOUT_GOALS, "p :-\n    a,\n    !,\n    b &\n    c.");
    assert_printed(clause, LAYOUT_TRANSLATION, "p :-\n    a,\n    !,\n    b & c.");
    assert_printed(clause, LAYOUT_DISPATCH, "p :-\n    a, !,\n    b &\n    c.");
    assert_printed(clause, LAYOUT_ONE_LINE, "p :- a, !, b & c.");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/new-code/slots", test_slots_hold_any_number_of_terms);
    for (size_t i = 0; i < G_N_ELEMENTS(bad_templates); i++)
        g_test_add_data_func(bad_templates[i].path, &bad_templates[i], test_bad_template);
    g_test_add_func("/new-code/namer", test_namer_gives_no_name_twice);
    g_test_add_func("/new-code/variable-names", test_variables_with_one_wish_stay_apart);
    g_test_add_func("/new-code/layouts", test_layouts);
    return g_test_run();
}
