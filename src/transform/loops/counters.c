#include "transform/loops/counters.h"

#include "syntax/build.h"
#include "transform/loops/calls.h"
#include "transform/loops/expressions.h"
#include "transform/loops/prefix.h"

/* The expression over the `now` of this parameter and of fixed ones; NULL if it needs more. */
static const Term *over_parameters(const Draft *draft, const Term *term, const Term *head,
                                   unsigned argument)
{
    if (term->kind == TERM_VARIABLE) {
        for (unsigned i = draft->first_argument; i < term_arity(head); i++)
            if (term_equal(head->args[i], term) &&
                (i == argument || draft_argument(draft, i)->role == PARAMETER_FIXED))
                return draft_argument(draft, i)->now;
        return NULL;
    }
    if (term->kind != TERM_COMPOUND)
        return term;
    Term *copy = term_new_compound(draft->arena, term->functor, NULL);
    for (unsigned i = 0; i < term_arity(term); i++)
        if (!(copy->args[i] = (Term *)over_parameters(draft, term->args[i], head, argument)))
            return NULL;
    return copy;
}

/* What is added to the counter or taken from it, if that is a constant or a variable; or NULL. */
static const Term *stride_of(const Term *expression, const Term *counter)
{
    if (!term_is(expression, FUNCTOR("+", 2)) && !term_is(expression, FUNCTOR("-", 2)))
        return NULL;
    const Term *stride = NULL;
    if (expression->args[0] == counter)
        stride = expression->args[1];
    else if (expression->args[1] == counter)
        stride = expression->args[0];
    return stride && stride != counter && stride->kind != TERM_COMPOUND ? stride : NULL;
}

/* What makes the update safe to compute far ahead: it must not throw, nor grow fast. */
static Need need_of_update(const Term *expression, const Term *counter, const Known *known)
{
    const Term *stride = stride_of(expression, counter);
    if (stride && stride->kind == TERM_FLOAT)
        return ABS(stride->real) < G_MAXFLOAT ? NEED_MODEST : NEED_NOTHING;
    if (!is_integer_expression(expression))
        return NEED_NOTHING;
    if (!stride)
        return term_is(expression, FUNCTOR("mod", 2)) ? NEED_INTEGER : NEED_NOTHING;
    bool is_in_doubt = stride->kind == TERM_VARIABLE && !known->ever_integer;
    return known->ever_float || is_in_doubt ? NEED_MODEST : NEED_INTEGER;
}

/* What every recursive call computes for the argument, over parameters; or NULL. */
static const Term *common_update(const Draft *draft, unsigned argument)
{
    const Term *expression = NULL;
    for (unsigned call = 0; call < draft->calls->len; call++) {
        Passage passage = passage_of(draft, call, argument);
        const Goal *update = prefix_find_update(passage.holder, passage.to);
        if (!update || g_hash_table_contains(draft->advances, update))
            return NULL;
        const Term *here = over_parameters(
            draft, update_expression(draft->arena, update, passage.to), passage.head, argument);
        if (!here || (expression && !term_equal(here, expression)))
            return NULL;
        expression = here;
    }
    return expression;
}

/* succ/2 steps only from one natural number to another. */
static const Term *bound_of_succ(const Draft *draft, const Term *expression, const Term *counter)
{
    bool counts_up = term_is(expression, FUNCTOR("+", 2));
    return term_new(draft->arena, counts_up ? FUNCTOR(">=", 2) : FUNCTOR(">", 2), counter,
                    term_new_integer(draft->arena, 0));
}

bool counter_recognise(Draft *draft, unsigned argument)
{
    Parameter *counter = draft_argument(draft, argument);
    const Term *expression = common_update(draft, argument);
    Need need = expression ? need_of_update(expression, counter->now, draft_known(draft, argument))
                           : NEED_NOTHING;
    if (need == NEED_NOTHING)
        return false;
    for (unsigned call = 0; call < draft->calls->len; call++) {
        Passage passage = passage_of(draft, call, argument);
        const Goal *update = prefix_find_update(passage.holder, passage.to);
        Advance advance = {counter, .result = passage.to};
        if (term_is(update->term, FUNCTOR("succ", 2))) {
            advance.bound = bound_of_succ(draft, expression, counter->now);
            need = NEED_INTEGER;
        }
        draft_add_advance(draft, update, advance);
    }
    needs_add(draft->needs, counter->now, need);
    needs_add(draft->needs, expression, need);
    counter->update = BUILD(draft->arena, "is", counter->next, expression);
    return true;
}
