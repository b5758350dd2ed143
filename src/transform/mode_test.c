#include "transform/mode_test.h"

#include "syntax/template.h"

/* A loop binds its output out of turn, which a goal that is frozen on it would see. indep/2 fails
 * on such a variable. */
static Term *test_of_output(Arena *arena, const Plan *plan, const Term *argument,
                            const Version *copy)
{
    const char *text = "var(X)";
    if (plan->options.target->has_attributes)
        text = program_uses_name(plan->program, ATOM("attvar")) ? "var(X), \\+ system:attvar(X)"
                                                                : "var(X), \\+ attvar(X)";
    else if (copy->loop && !plan->options.no_indep)
        text = "var(X), indep(X, [])";
    return BUILD_TEXT(arena, text, {"X", argument});
}

Term *mode_test(Arena *arena, const Plan *plan, const Term *call, const Version *copy)
{
    const Mode *modes = copy->modes;
    g_autoptr(GPtrArray) tests = g_ptr_array_new();
    unsigned arity = term_arity(call);
    for (unsigned i = 0; i < arity; i++) {
        if (modes[i] != MODE_VAR)
            continue;
        g_ptr_array_add(tests, test_of_output(arena, plan, call->args[i], copy));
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
