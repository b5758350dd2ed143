#include "transform/rewrite/copies.h"

#include "transform/granularity/threshold_clause.h"
#include "transform/rewrite/rewrite.h"
#include "transform/search/pickers.h"

static char *describe_calls(const Version *copy, const char *name, const char *const *mode_names)
{
    GString *text = g_string_append(g_string_new("for the calls "), name);
    for (unsigned i = 0; i < copy->predicate->functor->arity; i++)
        g_string_append_printf(text, "%s%s", i == 0 ? "(" : ", ", mode_names[copy->modes[i]]);
    return g_string_free(g_string_append_c(text, ')'), false);
}

/* The short purpose has PlDoc's signs for the modes. */
static ClauseGroup *start_copy(GPtrArray *groups, const Version *copy)
{
    static const char *const words[] = {
        [MODE_ANY] = "any", [MODE_GROUND] = "ground", [MODE_VAR] = "var"};
    static const char *const signs[] = {[MODE_ANY] = "?", [MODE_GROUND] = "++", [MODE_VAR] = "--"};
    const Functor *functor = copy->predicate->functor;
    if (copy->kind == VERSION_SEQUENTIAL) {
        g_autofree char *purpose =
            g_strdup_printf("of %s/%u that never forks", functor->name->text, functor->arity);
        return clause_group_start(groups, purpose, NULL);
    }
    g_autofree char *in_words = describe_calls(copy, functor->name->text, words);
    g_autofree char *in_signs = describe_calls(copy, "", signs);
    return clause_group_start(groups, in_words, in_signs);
}

void copies_add_version(GPtrArray *groups, Arena *arena, const Plan *plan, const Version *version)
{
    ClauseGroup *group = start_copy(groups, version);
    if (version->threshold.kind != THRESHOLD_NONE)
        clause_group_add(group, threshold_clause(arena, version));
    for (unsigned i = 0; i < version->predicate->clauses->len; i++)
        clause_group_add(
            group, rewrite_clause(arena, plan, version, predicate_clause(version->predicate, i)));
}

void copies_add_shared_levels(GPtrArray *groups, Arena *arena, const Plan *plan,
                              const ClauseSearch *search)
{
    ClauseGroup *level = clause_group_start(groups, "that shares the clauses of one level", NULL);
    for (unsigned i = 0; i < search->predicate->clauses->len; i++) {
        ClauseGroup *group =
            i < search->first ? level : clause_group_start(groups, "of one of those clauses", NULL);
        clause_group_add(group, rewrite_shared_clause(arena, plan, search,
                                                      predicate_clause(search->predicate, i)));
    }
    clause_group_add(level, picker_clause(arena, search));
}
