#include "transform/specialise/entry_test.h"

#include "transform/loops/start.h"
#include "transform/mode_test.h"

/* A loop that starts in order makes the whole test later. This much takes constant time. */
static Term *quick_test(Arena *arena, const Term *call, const Mode *modes)
{
    g_autoptr(GPtrArray) tests = g_ptr_array_new();
    for (unsigned i = 0; i < term_arity(call); i++) {
        if (modes[i] == MODE_VAR)
            g_ptr_array_add(tests, BUILD(arena, "var", call->args[i]));
        else if (modes[i] == MODE_GROUND)
            g_ptr_array_add(tests, BUILD(arena, "nonvar", call->args[i]));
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
        bool waits = copy->loop && loop_has_start(plan, copy->loop);
        Term *fits =
            waits ? quick_test(arena, head, copy->modes) : mode_test(arena, plan, head, copy);
        Term *call = waits ? start_call(arena, plan, copy->loop, head, false)
                           : term_renamed(arena, head, copy->name);
        body = BUILD_TEXT(arena, "( Fits -> Copy ; Otherwise )", {"Fits", fits}, {"Copy", call},
                          {"Otherwise", body});
    }
    return dispatch_clause(source, BUILD(arena, ":-", head, body));
}
