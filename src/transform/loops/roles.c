#include "transform/loops/roles.h"

#include "syntax/comparisons.h"
#include "transform/loops/calls.h"
#include "transform/loops/counters.h"

static bool always(const Draft *draft, unsigned argument, bool (*holds)(Passage))
{
    for (unsigned call = 0; call < draft->calls->len; call++)
        if (!holds(passage_of(draft, call, argument)))
            return false;
    return true;
}

static bool stays_fixed(Passage passage)
{
    return term_is_same_variable(passage.from, passage.to);
}

static bool drops_element(Passage passage)
{
    return term_is(passage.form, functor_list) && !passage.form->quoted &&
           term_equal(passage.form->args[1], passage.to);
}

/* Whether some goal has the term where results usually go: last, or left of `is` or `=`. */
static bool looks_computed(const Clause *clause, const Term *term)
{
    for (unsigned i = 0; i < term_arity(term); i++)
        if (looks_computed(clause, term->args[i]))
            return true;
    for (unsigned id = 0; id < clause->goal_count; id++) {
        const Goal *goal = clause->goals[id];
        const Term *call = goal->call;
        bool assigns = term_is(call, FUNCTOR("is", 2)) || term_is(call, FUNCTOR("=", 2));
        bool returns = goal->kind != GOAL_IF && goal->callee != clause->predicate &&
                       term_arity(call) >= 2 && !assigns && !is_arithmetic_comparison(call);
        if ((assigns && term_is_same_variable(call->args[0], term)) ||
            (returns && term_is_same_variable(call->args[term_arity(call) - 1], term)))
            return true;
    }
    return false;
}

/* Where the modes do not tell, this is a guess, and the loop's entry tests it. `is_driven` says
 * that an earlier argument is a list or a counter: inputs usually come first. */
static bool is_output(const Draft *draft, unsigned argument, bool is_driven)
{
    const Known *known = draft_known(draft, argument);
    if (known->ever_var != known->ever_ground)
        return known->ever_var;
    if (!is_driven)
        return false;
    bool is_walked = always(draft, argument, drops_element);
    for (unsigned call = 0; call < draft->calls->len; call++) {
        Passage passage = passage_of(draft, call, argument);
        if (passage.to->kind != TERM_VARIABLE)
            return false;
        if (drops_element(passage) && !is_walked)
            return true;
        const Term *made = is_walked ? passage.form->args[0] : passage.from;
        bool is_stored = is_walked || draft->loop->unwinds ||
                         !looks_computed(passage.holder->clause, passage.to);
        if (is_stored && looks_computed(passage.holder->clause, made))
            return true;
    }
    return false;
}

static const char *name_of(const Term *term, const char *otherwise)
{
    bool is_named = term->kind == TERM_VARIABLE && term->variable->name;
    return is_named ? term->variable->name : otherwise;
}

static void name_parameter(Draft *draft, unsigned argument)
{
    Parameter *parameter = draft_argument(draft, argument);
    Passage passage = passage_of(draft, 0, argument);
    const char *name = name_of(passage.from, name_of(passage.to, "State"));
    bool is_fixed = always(draft, argument, stays_fixed);
    parameter->role = is_fixed ? PARAMETER_FIXED : PARAMETER_CARRIED;
    parameter->now = draft_variable(draft, name);
    parameter->next = is_fixed ? parameter->now : draft_variable(draft, name_of(passage.to, name));
    *draft_known(draft, argument) =
        known_of_argument(draft->analysis, draft->recursion, NULL, argument);
}

/* Collects what the call has for each variable of the model's closure. */
static void find_captured(const Term *model, const Term *closure, GPtrArray *captured)
{
    if (model->kind == TERM_VARIABLE)
        g_ptr_array_add(captured, (void *)closure);
    for (unsigned i = 0; i < term_arity(model); i++)
        find_captured(model->args[i], closure->args[i], captured);
}

static void make_parameters(Draft *draft)
{
    Loop *loop = draft->loop;
    unsigned arity = draft->recursion->functor->arity;
    g_autoptr(GPtrArray) captured = g_ptr_array_new();
    if (loop->call)
        find_captured(passage_of(draft, 0, 0).from,
                      (loop->call->lifted ? loop->call->lifted : loop->call->call)->args[0],
                      captured);
    loop->closure_size = captured->len;
    loop->parameter_count = captured->len + arity - draft->first_argument;
    loop->parameters = ARENA_ARRAY(draft->arena, Parameter, loop->parameter_count);
    draft->known = ARENA_ARRAY(draft->arena, Known, loop->parameter_count);
    for (unsigned i = 0; i < captured->len; i++) {
        const Term *variable = draft_variable(draft, name_of(captured->pdata[i], "Given"));
        loop->parameters[i] = (Parameter){PARAMETER_FIXED, .now = variable, .next = variable};
        draft->known[i].type = TYPE_ANY;
        needs_add(draft->needs, variable, NEED_GROUND);
    }
    for (unsigned i = draft->first_argument; i < arity; i++)
        name_parameter(draft, i);
}

static void make_list(Draft *draft, unsigned argument)
{
    Parameter *list = draft_argument(draft, argument);
    list->role = PARAMETER_LIST;
    list->element =
        draft_variable(draft, name_of(passage_of(draft, 0, argument).form->args[0], "Element"));
    needs_add(draft->needs, list->now, NEED_GROUND);
    for (unsigned call = 0; call < draft->calls->len; call++) {
        Passage passage = passage_of(draft, call, argument);
        if (passage.opening)
            draft_add_advance(draft, passage.opening, (Advance){list, .result = passage.form});
    }
}

bool roles_find(Draft *draft)
{
    make_parameters(draft);
    if (draft->loop->unwinds && draft->calls->len > 1)
        draft->loop->returns = draft_variable(draft, "Returns");
    bool is_driven = false;
    for (unsigned i = draft->first_argument; i < draft->recursion->functor->arity; i++) {
        Parameter *parameter = draft_argument(draft, i);
        if (parameter->role == PARAMETER_FIXED)
            continue;
        if (is_output(draft, i, is_driven)) {
            parameter->role = PARAMETER_OUTPUT;
        } else if (always(draft, i, drops_element)) {
            make_list(draft, i);
            is_driven = true;
        } else if (counter_recognise(draft, i)) {
            parameter->role = PARAMETER_COUNTER;
            is_driven = true;
        }
    }
    return is_driven;
}
