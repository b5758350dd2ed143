/* Declarations are believed where the analysis cannot see, and checked where it can. The analysis
 * knows only what may happen, so a warning needs a claim that cannot hold. */
#include "analyses/fixpoint.h"

static bool surely_holds(Claim claim, const Pattern *pattern, unsigned argument)
{
    Type type = pattern_type(pattern, argument);
    return (claim.mode == MODE_ANY || claim.mode == pattern_mode(pattern, argument)) &&
           type_within(type, claim.type.kinds);
}

static bool cannot_hold(Claim claim, const Pattern *pattern, unsigned argument)
{
    Type type = pattern_type(pattern, argument);
    if (claim.mode == MODE_VAR)
        return type_within(type, KIND_BOUND);
    if (pattern_mode(pattern, argument) == MODE_VAR)
        return type_within(claim.type, KIND_BOUND);
    return type_meet(type, claim.type).kinds == 0;
}

static bool surely_fits(const Declaration *declaration, const Pattern *call)
{
    for (unsigned i = 0; i < declaration->functor->arity; i++)
        if (!surely_holds(declaration->call[i], call, i))
            return false;
    return true;
}

/* From 1; 0 if every claim may hold. */
static unsigned contradicted_argument(const Claim *claims, const Pattern *pattern, unsigned arity)
{
    for (unsigned i = 0; i < arity; i++)
        if (cannot_hold(claims[i], pattern, i))
            return i + 1;
    return 0;
}

const Declaration *trust_find(const Analysis *analysis, const Predicate *predicate,
                              const Pattern *call)
{
    const GPtrArray *declarations = summary_of(analysis, predicate)->declarations;
    bool foreign = predicate->clauses->len == 0 && !predicate->dynamic;
    for (unsigned i = 0; declarations && i < declarations->len; i++) {
        const Declaration *declaration = g_ptr_array_index(declarations, i);
        bool believed = declaration->kind == DECLARATION_TRUST ||
                        (declaration->kind == DECLARATION_PRED && foreign);
        if (believed && surely_fits(declaration, call))
            return declaration;
    }
    return NULL;
}

Behaviour trust_behaviour(const Declaration *trust, Behaviour found)
{
    found.may_fail &= trust->behaviour.may_fail;
    found.may_repeat &= trust->behaviour.may_repeat;
    found.may_throw &= trust->behaviour.may_throw;
    found.may_loop &= trust->behaviour.may_loop;
    if (trust->behaviour.effects == 0 && behaviour_is_unknown(found))
        found.effects = 0;
    return found;
}

/* Which promise is broken by a call that has no answer; or NULL. */
static const char *broken_without_answer(Behaviour promised, Behaviour found)
{
    if (found.effects & EFFECT_HALT || (found.may_fail && promised.may_fail) ||
        (found.may_throw && promised.may_throw) || (found.may_loop && promised.may_loop))
        return NULL;
    if (found.may_fail)
        return "never succeeds";
    return found.may_throw ? "always throws" : found.may_loop ? "never ends" : NULL;
}

/* What is wrong with the declaration's promises about a call that fits it; or NULL. The clauses
 * are run again, because a variant's behaviour already rests on what is trusted. */
static char *broken_promise(Analysis *analysis, const Declaration *declaration,
                            const Variant *variant)
{
    const Predicate *predicate = variant->predicate;
    unsigned count = predicate->clauses->len;
    if (predicate->opaque || predicate->dynamic || predicate->conditional)
        return NULL;
    g_autoptr(Arena) arena = arena_new();
    const Run *runs = fixpoint_run_clauses(analysis, arena, NULL, variant);
    Outcome found = fixpoint_outcome(arena, runs, variant);
    Behaviour promised = declaration->behaviour;
    if (!promised.effects && behaviour_has_effects(found.behaviour) &&
        !behaviour_is_unknown(found.behaviour))
        return g_strdup("has effects");
    if (!found.state)
        return g_strdup(broken_without_answer(promised, found.behaviour));
    if (!promised.may_repeat && clauses_surely_repeat(runs, count, variant->call))
        return g_strdup("has more than one answer");
    unsigned argument =
        contradicted_argument(declaration->success, found.state, declaration->functor->arity);
    return argument ? g_strdup_printf("answers with another kind of argument %u", argument) : NULL;
}

static void warn(const Analysis *analysis, const Declaration *declaration, const Variant *variant,
                 const char *problem, Diagnostics *diagnostics)
{
    g_autoptr(GString) call = g_string_new(declaration->functor->name->text);
    pattern_write(call, variant->call, declaration->functor->arity);
    diagnostics_add(diagnostics, SEVERITY_WARNING, analysis->program->source, declaration->span,
                    "the program contradicts this declaration: the call %s %s", call->str, problem);
}

static void check_promises(Analysis *analysis, const Declaration *declaration,
                           const GPtrArray *variants, Diagnostics *diagnostics)
{
    for (unsigned i = 0; i < variants->len; i++) {
        const Variant *variant = g_ptr_array_index(variants, i);
        g_autofree char *problem = surely_fits(declaration, variant->call)
                                       ? broken_promise(analysis, declaration, variant)
                                       : NULL;
        if (problem) {
            warn(analysis, declaration, variant, problem, diagnostics);
            return;
        }
    }
}

/* A call must fit one of the predicate's `pred` and `mode` declarations, if it has any. */
static bool check_call(const Analysis *analysis, const GPtrArray *declarations,
                       const Variant *variant, Diagnostics *diagnostics)
{
    const Declaration *missed = NULL;
    for (unsigned i = 0; i < declarations->len; i++) {
        const Declaration *declaration = g_ptr_array_index(declarations, i);
        if (declaration->kind != DECLARATION_PRED)
            continue;
        if (!contradicted_argument(declaration->call, variant->call, declaration->functor->arity))
            return true;
        missed = missed ? missed : declaration;
    }
    if (missed)
        warn(analysis, missed, variant, "does not fit it", diagnostics);
    return !missed;
}

void trust_check_declarations(Analysis *analysis, Diagnostics *diagnostics)
{
    for (unsigned i = 0; i < analysis->program->predicates->len; i++) {
        const Summary *summary = &analysis->summaries[i];
        const GPtrArray *declarations = summary->declarations;
        for (unsigned j = 0; declarations && j < summary->reached->len; j++)
            if (!check_call(analysis, declarations, summary->reached->pdata[j], diagnostics))
                break;
        for (unsigned j = 0; declarations && j < declarations->len; j++) {
            const Declaration *declaration = g_ptr_array_index(declarations, j);
            if (declaration->kind != DECLARATION_ENTRY)
                check_promises(analysis, declaration, summary->reached, diagnostics);
        }
    }
}
