/* Under --span, probes before the goals that the plain program would not run: the calls of a loop's
 * bookkeeping helpers, and the tests that choose a parallel copy or branch. */
#include "runtime/compiler/translation.h"

#include "runtime/compiler/compiler.h"
#include "syntax/build.h"

#include <string.h>

/* Of 'total$loop_run' and the like, those that are called once where the plain clauses are. */
static bool stands_for_iteration(const char *ending)
{
    if (strstr(ending, "_up_"))
        return false;
    return g_str_has_suffix(ending, "_run") || g_str_has_suffix(ending, "_start") ||
           g_str_has_suffix(ending, "_window") || g_str_has_suffix(ending, "_down");
}

static bool is_bookkeeping(const Atom *name)
{
    static const char *const helpers_of_forms[] = {
        "$map_block", "$map_halves", "$map_run",        "$verdict",
        "$sort_out",  "$conversion", "$keep_converted", NULL,
    };
    const char *loop = strstr(name->text, "$loop");
    return loop ? !stands_for_iteration(loop) : g_strv_contains(helpers_of_forms, name->text);
}

static bool is_parallel_code(const Term *term)
{
    return term->kind == TERM_COMPOUND &&
           (term->functor->name->text[0] == '&' || strchr(term->functor->name->text, '$'));
}

/* A program may have its own use for ground/1, in a clause that has nothing parallel about it. */
static bool is_mode_test(const Translation *translation, const Term *goal)
{
    return term_is(goal, FUNCTOR("indep", 2)) ||
           (term_is(goal, FUNCTOR("ground", 1)) && translation->clause->body &&
            term_contains(translation->clause->body, is_parallel_code));
}

void emit_overhead_probes(Translation *translation, const Term *goal, const CodeValue *arguments)
{
    if (!compiler_modes.probes_searches)
        return;
    if (is_bookkeeping(term_functor(goal)->name))
        emit_builtin(translation, library_predicate(FUNCTOR("$probe_helper", 0)), NULL);
    if (!is_mode_test(translation, goal))
        return;
    for (unsigned i = 0; i < term_arity(goal); i++)
        emit_builtin(translation, library_predicate(FUNCTOR("$probe_walk", 1)), &arguments[i]);
}
