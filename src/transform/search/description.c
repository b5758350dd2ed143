/* Searches in words, for --dump=schedule and the views. */
#include "syntax/writer.h"
#include "transform/search/search.h"

const char *search_demand_text(Demand demand)
{
    static const char *const texts[] = {
        [DEMAND_FIRST] = "first answer",
        [DEMAND_UNKNOWN] = "answers on demand",
        [DEMAND_ALL] = "all answers",
    };
    return texts[demand];
}

const char *search_refusal_text(SearchRefusal refusal)
{
    static const char *const texts[] = {
        [SEARCH_SHARED] = "",
        [SEARCH_FROZEN] = "its clause cannot be rewritten",
        [SEARCH_EFFECT] = "a goal may not start before its turn",
        [SEARCH_STALE_READ] = "a goal reads what may be written before the search ends",
        [SEARCH_LIGHT] = "it is too little work",
        [SEARCH_NO_TEST] = "it rejects no answer",
        [SEARCH_SHARED_ABOVE] = "a search around it is shared",
        [SEARCH_SHARED_BELOW] = "the work within it is shared",
        [SEARCH_TOO_OFTEN] = "it may be short, and is started often",
        [SEARCH_NO_COPY] = "its recursion cannot have a sequential copy",
    };
    return texts[refusal];
}

static void dump_goals(GString *out, const char *role, GoalList list, const Clause *clause)
{
    WriteOptions style = {clause->operators, 999, .quoted = true, .spacing = true};
    for (unsigned i = 0; i < list.count; i++) {
        g_string_append_printf(out, "     %-9s ", role);
        write_term(out, list.goals[i]->term, &style);
        g_string_append_c(out, '\n');
    }
}

static void dump_search(GString *out, const Version *version, const Search *search)
{
    const Clause *clause = search->conjunction->clause;
    write_quoted_atom(out, version->name);
    g_string_append_printf(out, "/%u clause %u: search for %s", clause->predicate->functor->arity,
                           clause->number + 1, search_demand_text(search->demand));
    if (search->form == SEARCH_BRANCHES)
        g_string_append(out, ", among alternatives");
    if (search->descent)
        g_string_append(out, ", within its generator");
    if (!search_is_shared(search))
        g_string_append_printf(out, ", not shared: %s", search_refusal_text(search->refusal));
    g_string_append_c(out, '\n');
    dump_goals(out, "generator", search->generator, clause);
    dump_goals(out, "work", search->work, clause);
}

static void dump_clause_search(GString *out, const ClauseSearch *search)
{
    const Predicate *predicate = search->predicate;
    write_quoted_atom(out, predicate->functor->name);
    g_string_append_printf(out, "/%u: search among clauses %u to %u", predicate->functor->arity,
                           search->first + 1, predicate->clauses->len);
    if (search->depth > 0)
        g_string_append_printf(out, ", for %u levels", search->depth);
    g_string_append_c(out, '\n');
}

void searches_dump(const Plan *plan, GString *out)
{
    g_autoptr(GPtrArray) versions = plan_versions(plan);
    for (unsigned i = 0; i < versions->len; i++) {
        const Version *version = g_ptr_array_index(versions, i);
        const ClauseSearch *among = plan_of_predicate(plan, version->predicate)->clause_search;
        if (among)
            dump_clause_search(out, among);
        for (unsigned number = 0; number < version->predicate->clauses->len; number++) {
            const ClausePlan *clause = version->clauses[number];
            for (unsigned j = 0; clause && j < clause->search_count; j++)
                dump_search(out, version, &clause->searches[j]);
        }
    }
}
