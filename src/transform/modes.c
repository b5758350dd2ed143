#include "transform/modes.h"

#include "program/builtins.h"

enum {
    MOST_OUTPUTS = 3
};

static unsigned arity_of(const Variant *variant)
{
    return variant->predicate->functor->arity;
}

Mode *modes_of_call(Arena *arena, const Variant *variant)
{
    Mode *modes = ARENA_ARRAY(arena, Mode, arity_of(variant));
    for (unsigned i = 0; i < arity_of(variant); i++)
        modes[i] = pattern_mode(variant->call, i);
    return modes;
}

unsigned modes_known(const Variant *variant)
{
    unsigned known = 0;
    for (unsigned i = 0; i < arity_of(variant); i++)
        known += pattern_mode(variant->call, i) != MODE_ANY;
    return known;
}

bool modes_fit(const Mode *modes, const Variant *variant)
{
    for (unsigned i = 0; i < arity_of(variant); i++)
        if (modes[i] != MODE_ANY && modes[i] != pattern_mode(variant->call, i))
            return false;
    return true;
}

bool modes_may_fit(const Mode *modes, const Variant *variant)
{
    for (unsigned i = 0; i < arity_of(variant); i++) {
        Mode known = pattern_mode(variant->call, i);
        if (modes[i] != MODE_ANY && known != MODE_ANY && modes[i] != known)
            return false;
    }
    return true;
}

typedef struct Occurrence {
    const Variable *variable;
    bool found;
} Occurrence;

static void look_for_variable(const Term *occurrence, void *context)
{
    Occurrence *wanted = context;
    wanted->found |= occurrence->variable == wanted->variable;
}

static bool holds_variable(const Term *term, const Term *variable)
{
    Occurrence wanted = {variable->variable, false};
    term_each_variable(term, look_for_variable, &wanted);
    return wanted.found;
}

/* Whether the first that the clause does with the argument is to evaluate it. */
static bool evaluates_argument(const Clause *clause, unsigned argument)
{
    const Term *formal = clause->head->args[argument];
    for (unsigned id = 0; formal->kind == TERM_VARIABLE && id < clause->goal_count; id++) {
        const Goal *goal = clause->goals[id];
        if (goal->part_count > 0 || !holds_variable(goal->call, formal))
            continue;
        Rule rule = goal->builtin ? goal->builtin->rule : RULE_SIGNATURE;
        return rule == RULE_COMPARE ||
               (rule == RULE_IS && holds_variable(goal->call->args[1], formal));
    }
    return false;
}

static bool is_evaluated(const Predicate *predicate, unsigned argument)
{
    for (unsigned i = 0; i < predicate->clauses->len; i++)
        if (evaluates_argument(predicate_clause(predicate, i), argument))
            return true;
    return false;
}

/* Ground but for some outputs in a row. */
static Mode *with_outputs(Arena *arena, unsigned arity, unsigned start, unsigned end)
{
    Mode *modes = ARENA_ARRAY(arena, Mode, arity);
    for (unsigned i = 0; i < arity; i++)
        modes[i] = start <= i && i < end ? MODE_VAR : MODE_GROUND;
    return modes;
}

/* An output is not evaluated, is ground in every answer, and makes no more answers by being so. */
static bool is_plausible(Analysis *analysis, const Variant *checking, const Mode *modes)
{
    const Predicate *predicate = checking->predicate;
    for (unsigned i = 0; i < predicate->functor->arity; i++)
        if (modes[i] == MODE_VAR && is_evaluated(predicate, i))
            return false;
    const Variant *variant = analysis_suppose(analysis, predicate, modes);
    for (unsigned i = 0; variant->success && i < predicate->functor->arity; i++)
        if (pattern_mode(variant->success, i) != MODE_GROUND)
            return false;
    return variant->success && variant->behaviour.may_repeat <= checking->behaviour.may_repeat;
}

static bool is_given_outputs(const Analysis *analysis, const Predicate *predicate)
{
    const GPtrArray *reached = analysis_variants(analysis, predicate);
    for (unsigned i = 0; i < reached->len; i++)
        for (unsigned argument = 0; argument < predicate->functor->arity; argument++)
            if (pattern_mode(((const Variant *)reached->pdata[i])->call, argument) == MODE_VAR)
                return true;
    return false;
}

/* By custom the outputs come last, or just before the tail of a difference list. */
static void guess_from_custom(Arena *arena, Analysis *analysis, const Predicate *predicate,
                              GPtrArray *guesses)
{
    unsigned arity = predicate->functor->arity, known = guesses->len;
    Mode *all_ground = with_outputs(arena, arity, 0, 0);
    const Variant *checking = analysis_suppose(analysis, predicate, all_ground);
    for (unsigned outputs = MIN(arity - 1, MOST_OUTPUTS); outputs > 0; outputs--) {
        Mode *modes = with_outputs(arena, arity, arity - outputs, arity);
        if (is_plausible(analysis, checking, modes))
            g_ptr_array_add(guesses, modes);
    }
    Mode *before_tail = arity > 2 ? with_outputs(arena, arity, arity - 2, arity - 1) : NULL;
    if (before_tail && is_plausible(analysis, checking, before_tail))
        g_ptr_array_add(guesses, before_tail);
    if (guesses->len == known && !is_given_outputs(analysis, predicate))
        g_ptr_array_add(guesses, all_ground);
}

void modes_guess(Arena *arena, Analysis *analysis, const Predicate *predicate, GPtrArray *guesses)
{
    size_t size = predicate->functor->arity * sizeof(Mode);
    for (unsigned i = 0; predicate->hints && i < predicate->hints->len; i++)
        g_ptr_array_add(guesses, arena_copy(arena, predicate->hints->pdata[i], size));
    guess_from_custom(arena, analysis, predicate, guesses);
}
