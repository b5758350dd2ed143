#include "transform/loops/entry.h"

#include "syntax/build.h"
#include "transform/loops/actions.h"
#include "transform/modes.h"

static Mode mode_of(const Draft *draft, const Parameter *parameter)
{
    if (parameter->role == PARAMETER_OUTPUT)
        return MODE_VAR;
    bool is_input =
        parameter->role != PARAMETER_CARRIED && needs_find(draft->needs, parameter->now);
    return is_input ? MODE_GROUND : MODE_ANY;
}

bool entry_choose_modes(Draft *draft)
{
    Loop *loop = draft->loop;
    const Term *down = actions_term(draft, draft->actions);
    const Term *up = draft->works_late ? actions_term(draft, draft->unwinding) : NULL;
    for (const Parameter *at = loop->parameters; at < loop->parameters + loop->parameter_count;
         at++)
        if (at->role == PARAMETER_FIXED &&
            (loop_mentions(down, at->now) || loop_mentions(up, at->now)))
            needs_add(draft->needs, at->now, NEED_GROUND);

    unsigned arity = draft->recursion->functor->arity;
    Mode *modes = ARENA_ARRAY(draft->arena, Mode, arity);
    for (unsigned i = 0; i < arity; i++)
        modes[i] =
            i < draft->first_argument ? MODE_GROUND : mode_of(draft, draft_argument(draft, i));
    loop->modes = modes;
    loop->takes_every_call = true;
    bool takes_some_call = false;
    const GPtrArray *variants = analysis_variants(draft->analysis, draft->recursion);
    for (unsigned i = 0; i < variants->len; i++) {
        loop->takes_every_call &= modes_fit(modes, variants->pdata[i]);
        takes_some_call |= modes_may_fit(modes, variants->pdata[i]);
    }
    return takes_some_call;
}

/* An output must be unbound, have no attribute, and be out of the reach of other state. */
static void test_output(const Draft *draft, const Parameter *output, GPtrArray *tests)
{
    const Loop *loop = draft->loop;
    Term *others = term_new_atom(draft->arena, &atom_nil);
    for (unsigned i = loop->parameter_count; i-- > 0;)
        if (parameter_holds_state(&loop->parameters[i]) && &loop->parameters[i] != output)
            others = term_new(draft->arena, functor_list, loop->parameters[i].now, others);
    g_ptr_array_add(tests, action_test(draft, BUILD(draft->arena, "var", output->now)));
    g_ptr_array_add(tests, action_test(draft, BUILD(draft->arena, "indep", output->now, others)));
}

static void test_fields(const Draft *draft, const Parameter *parameter, GPtrArray *tests)
{
    const Term *fields = parameter->fields;
    g_ptr_array_add(tests, action_test(draft, BUILD(draft->arena, "nonvar", parameter->now)));
    g_ptr_array_add(tests, action_unify(draft, parameter->now, fields, true));
    for (unsigned i = 0; i < term_arity(fields); i++)
        need_test(draft, fields->args[i], needs_find(draft->needs, fields->args[i]), TYPE_ANY,
                  tests);
}

void entry_add_tests(const Draft *draft)
{
    Loop *loop = draft->loop;
    GPtrArray *modes = draft_list(draft), *inputs = draft_list(draft), *numbers = draft_list(draft);
    for (unsigned i = 0; i < loop->parameter_count; i++) {
        const Parameter *parameter = &loop->parameters[i];
        Need need = needs_find(draft->needs, parameter->now);
        if (mode_of(draft, parameter) == MODE_VAR)
            test_output(draft, parameter, modes);
        else if (mode_of(draft, parameter) == MODE_GROUND)
            need_test(draft, parameter->now, NEED_GROUND, TYPE_ANY, inputs);
        if (parameter->fields)
            test_fields(draft, parameter, numbers);
        else if (need != NEED_GROUND)
            need_test(draft, parameter->now, need, draft->known[i].type, numbers);
    }
    g_ptr_array_extend(modes, inputs, NULL, NULL);
    loop->mode_test = actions_term(draft, modes);
    loop->number_test = actions_term(draft, numbers);
}
