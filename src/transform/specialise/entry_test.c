#include "transform/specialise/entry_test.h"

static Term *test_of_output(Arena *arena, const Plan *plan, const Term *argument)
{
    const char *text = "var(X)";
    if (plan->options.target->has_attributes)
        text = program_uses_name(plan->program, ATOM("attvar")) ? "var(X), \\+ system:attvar(X)"
                                                                : "var(X), \\+ attvar(X)";
    return BUILD_TEXT(arena, text, {"X", argument});
}

/* Whether the arguments have the modes. The tests that take constant time come first. */
static Term *test_of_modes(Arena *arena, const Plan *plan, const Term *call, const Mode *modes)
{
    g_autoptr(GPtrArray) tests = g_ptr_array_new();
    unsigned arity = term_arity(call);
    for (unsigned i = 0; i < arity; i++) {
        if (modes[i] != MODE_VAR)
            continue;
        g_ptr_array_add(tests, test_of_output(arena, plan, call->args[i]));
        for (unsigned j = 0; j < i; j++)
            if (modes[j] == MODE_VAR)
                g_ptr_array_add(tests, BUILD(arena, "\\==", call->args[j], call->args[i]));
    }
    bool has_output = tests->len > 0, has_indep = !plan->options.no_indep;
    for (unsigned i = 0; i < arity; i++) {
        if (modes[i] == MODE_GROUND || (modes[i] == MODE_ANY && has_output && !has_indep))
            g_ptr_array_add(tests, BUILD(arena, "ground", call->args[i]));
        for (unsigned j = 0; modes[i] == MODE_ANY && has_indep && j < arity; j++)
            if (modes[j] == MODE_VAR)
                g_ptr_array_add(tests, BUILD(arena, "indep", call->args[j], call->args[i]));
    }
    return conjunction_of(arena, tests);
}

NewClause entry_test_clause(Arena *arena, const Plan *plan, const PredicatePlan *predicate)
{
    const Predicate *source = predicate->general->predicate;
    Term *head = most_general_call(arena, source->functor->name, source);
    Term *body = term_renamed(arena, head, predicate->general->name);
    for (unsigned i = predicate->specials->len; i-- > 0;) {
        const Version *copy = g_ptr_array_index(predicate->specials, i);
        body = BUILD_TEXT(arena, "( Fits -> Copy ; Otherwise )",
                          {"Fits", test_of_modes(arena, plan, head, copy->modes)},
                          {"Copy", term_renamed(arena, head, copy->name)}, {"Otherwise", body});
    }
    return dispatch_clause(source, BUILD(arena, ":-", head, body));
}
