/* Term and goal expansion change a program as it loads, by code that is never run here. A hook can
 * replace only what its first argument matches, so
 *
 *     goal_expansion(square(X, Y), Y is X * X).
 *
 * puts in doubt just the clauses that mention square/2. One that matches any term, and a library
 * such as CHR that compiles a whole file, put them all in doubt. */
#include "program/loader.h"

#include <string.h>

static bool is_hook(const Functor *functor, const Atom *name)
{
    return functor->name == name && (functor->arity == 2 || functor->arity == 4);
}

/* A functor that occurs in whatever the pattern matches; NULL if there need be none. */
static const Functor *required_functor(const Term *pattern)
{
    for (;;) {
        if (term_is(pattern, FUNCTOR(":", 2)))
            pattern = pattern->args[1];
        else if (term_is(pattern, FUNCTOR(":-", 1)) || term_is(pattern, FUNCTOR(":-", 2)))
            pattern = pattern->args[0];
        else
            return term_functor(pattern);
    }
}

void expansions_note_clause(Loader *loader, const Clause *clause, bool for_other_module)
{
    const Functor *functor = term_functor(clause->head);
    bool of_terms = is_hook(functor, ATOM("term_expansion"));
    if (!of_terms && !is_hook(functor, ATOM("goal_expansion")))
        return;
    bool everywhere = for_other_module || loader->module->name == ATOM("user");
    Module *module = everywhere ? loader->system : loader->module;
    const Functor *required = required_functor(clause->head->args[0]);
    if (required)
        g_hash_table_add(module->expanded, (void *)required);
    else
        module->expands_anything = true;
    loader->generates_clauses |=
        of_terms && (everywhere || module == loader->program->details->main);
}

void expansions_note_library(Loader *loader, const char *library)
{
    static const char *const constraints[] = {"clpfd", "clpb", "clpr",       "clpq",       "clpBNR",
                                              "chr",   "pio",  "lazy_lists", "pure_input", NULL};
    static const char *const compilers[] = {"chr",    "func", "function_expansion",
                                            "macros", "edcg", NULL};
    if (loader->file->header_only)
        return;
    const char *slash = strrchr(library, '/');
    const char *name = slash ? slash + 1 : library;
    loader->program->coroutines |= g_strv_contains(constraints, name);
    loader->module->expands_anything |= g_strv_contains(compilers, name);
    loader->program->mutates |= strcmp(name, "record") == 0; /* it defines nb_set_x_of_y/2 */
}

static bool mentions_any(const Term *term, GHashTable *functors)
{
    while (term_is_callable(term)) {
        if (g_hash_table_contains(functors, term_functor(term)))
            return true;
        unsigned arity = term_arity(term);
        if (arity == 0)
            break;
        for (unsigned i = 0; i + 1 < arity; i++)
            if (mentions_any(term->args[i], functors))
                return true;
        term = term->args[arity - 1];
    }
    return false;
}

static bool module_may_change(const Module *module, const Clause *clause)
{
    return module->expands_anything || (g_hash_table_size(module->expanded) > 0 &&
                                        (mentions_any(clause->written, module->expanded) ||
                                         mentions_any(clause->sentence.term, module->expanded)));
}

bool expansions_may_change(const Loader *loader, const Clause *clause)
{
    return clause->source &&
           (module_may_change(clause->module, clause) || module_may_change(loader->system, clause));
}
