/* Global variables and destructive assignment. Through the first a goal reaches terms that it was
 * not given, and by the second it changes even ground ones.
 *
 * What nb_setarg/3 does outlasts backtracking, so it can also spoil what was known before it. That
 * is harmless while it stores ground terms in structures, as a counter does. Once it may do more,
 * the program is unstable, and no fact about a compound term is carried from goal to goal. */
#include "analyses/fixpoint.h"

VarSet mutation_targets(const State *state, VarSet variables)
{
    VarSet targets = {0};
    for (unsigned variable; varset_take(&variables, &variable);)
        if (!type_within(types_of_variable(state_types(state), variable), KIND_ATOMIC))
            varset_add(&targets, varset_of(variable));
    return varset_minus(targets, state_sharing(state)->free);
}

static VarSet all_targets(const Run *run, const State *state)
{
    VarSet all = varset_of_formals(positions_below(run->layout->head.count));
    for (unsigned i = 0; i < run->clause->sentence.variable_count; i++)
        varset_add(&all, varset_of(i));
    return mutation_targets(state, all);
}

const State *mutation_before_goal(const Run *run, const State *state)
{
    if (!run->analysis->unstable)
        return state;
    return state_havoc(run->arena, state, all_targets(run, state));
}

const State *mutation_after_goal(const Run *run, const State *state, unsigned effects)
{
    if (!(effects & (EFFECT_GLOBALS | EFFECT_MUTATES)))
        return state;
    VarSet exposed = varset_minus(state_sharing(state)->nonground, state_sharing(state)->fresh);
    if (effects & EFFECT_MUTATES)
        varset_add(&exposed, all_targets(run, state));
    return state_havoc(run->arena, state, exposed);
}

bool mutation_may_last(const Program *program)
{
    return program->mutates && (program_uses_name(program, ATOM("nb_setarg")) ||
                                program_uses_name(program, ATOM("nb_linkarg")));
}

static bool is_harmless(const Run *run, const Goal *goal, const State *state)
{
    if (term_is(goal->call, FUNCTOR("setarg", 3)))
        return true;
    return state && term_is(goal->call, FUNCTOR("nb_setarg", 3)) &&
           type_within(state_type(state, goal->call->args[1]), KIND_STRUCTURE) &&
           state_is_ground(state, run_layout(run, goal)->arguments.items[2].variables);
}

void mutation_note(const Run *run, const Goal *goal, const State *state)
{
    Analysis *analysis = run->analysis;
    if (run->caller && !analysis->unstable && mutation_may_last(analysis->program) &&
        !is_harmless(run, goal, state))
        fixpoint_note_unstable(analysis);
}
