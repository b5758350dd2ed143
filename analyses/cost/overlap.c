#include "analyses/cost/overlap.h"

#include "program/builtins.h"
#include "syntax/comparisons.h"

/* Whether the first pattern is as general as the second, and repeats no variable. */
static bool covers(const Term *general, const Term *special, bool *seen)
{
    for (; general->kind == TERM_COMPOUND; general = general->args[term_arity(general) - 1]) {
        if (!term_is(special, general->functor))
            return false;
        for (unsigned i = 0; i + 1 < term_arity(general); i++)
            if (!covers(general->args[i], special->args[i], seen))
                return false;
        special = special->args[term_arity(special) - 1];
    }
    if (general->kind != TERM_VARIABLE)
        return term_equal(general, special);
    bool repeated = seen[general->variable->index];
    seen[general->variable->index] = true;
    return !repeated;
}

static bool head_covers(const Clause *first, const Clause *second, Outputs outputs)
{
    g_autofree bool *seen = g_new0(bool, first->sentence.variable_count + 1);
    for (unsigned i = 0; i < term_arity(first->head); i++)
        if (!(outputs >> i & 1) && !covers(first->head->args[i], second->head->args[i], seen))
            return false;
    return true;
}

/* The first goal, if it may be there to choose the clause; or NULL. */
static const Goal *guard_of(const Clause *clause)
{
    for (unsigned i = 0; i < clause->body->goal_count; i++) {
        const Goal *goal = clause->body->goals[i];
        if (goal->kind == GOAL_CALL && goal->callee == clause->predicate)
            return NULL;
        if (goal->kind != GOAL_BUILTIN || goal->builtin->rule != RULE_IS)
            return goal;
    }
    return NULL;
}

/* The argument of the head that the term is; or the arity. */
static unsigned place_in_head(const Clause *clause, const Term *term)
{
    unsigned place = 0;
    while (place < term_arity(clause->head) && !term_equal(clause->head->args[place], term))
        place++;
    return place;
}

/* As Low =< High and Low < High do. */
static bool guards_agree(const Clause *first, const Clause *second)
{
    const Goal *one = guard_of(first), *other = guard_of(second);
    if (!one)
        return true;
    unsigned direction = comparison_direction(one->call);
    if (!other || direction == 0 || direction != comparison_direction(other->call))
        return false;
    unsigned place = place_in_head(first, one->call->args[0]);
    return place < term_arity(first->head) && place == place_in_head(second, other->call->args[0]);
}

bool clauses_overlap(const Clause *first, const Clause *second, Outputs outputs)
{
    for (unsigned i = 0; i < first->body->goal_count; i++)
        if (first->body->goals[i]->cuts)
            return false;
    return outputs != 0 && guards_agree(first, second) && head_covers(first, second, outputs);
}
