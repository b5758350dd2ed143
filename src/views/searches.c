#include "views/searches.h"

#include "program/builtins.h"
#include "views/advice/effects.h"
#include "views/advice/phrases.h"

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

static bool shares_search(const Version *version, const Clause *clause)
{
    const ClausePlan *planned = version->clauses[clause->number];
    return planned && planned->shares_search;
}

const Version *version_sharing_search(const Plan *plan, const Clause *clause)
{
    const PredicatePlan *versions = plan_of_predicate(plan, clause->predicate);
    if (shares_search(versions->general, clause))
        return versions->general;
    for (unsigned i = 0; i < versions->specials->len; i++)
        if (shares_search(versions->specials->pdata[i], clause))
            return versions->specials->pdata[i];
    return NULL;
}

const Search *first_shared_search(const ClausePlan *planned)
{
    for (unsigned i = 0; i < planned->search_count; i++)
        if (search_is_shared(&planned->searches[i]))
            return &planned->searches[i];
    return NULL;
}

const Search *main_refused_search(const ClausePlan *planned)
{
    const Search *costliest = NULL;
    for (unsigned i = 0; i < planned->search_count; i++) {
        const Search *search = &planned->searches[i];
        if (search_is_shared(search))
            continue;
        if (search->obstacle)
            return search;
        if (!costliest || search->cost > costliest->cost)
            costliest = search;
    }
    return costliest;
}

bool clause_is_shared_alternative(const Plan *plan, const Clause *clause)
{
    const ClauseSearch *search = plan_of_predicate(plan, clause->predicate)->clause_search;
    return search && clause->number >= search->first;
}

bool goal_is_written_search(const Goal *goal)
{
    return goal->search && goal->part_count > 0;
}

const char *goal_parallel_form(const Plan *plan, const Goal *goal)
{
    if (goal->search && goal->kind != GOAL_PARALLEL)
        return term_functor(goal->call)->name->text;
    return loops_rename_call(plan->loops, goal)
               ? builtin_parallel_form(goal->callee->functor)->name->text
               : NULL;
}

static char *name_goals(GoalList list, const Clause *clause)
{
    g_autofree char *first = phrase_term(list.goals[0]->term, clause);
    if (list.count == 1)
        return g_steal_pointer(&first);
    if (list.count > 2)
        return g_strdup_printf("%s and the %u goals after it", first, list.count - 1);
    g_autofree char *second = phrase_term(list.goals[1]->term, clause);
    return g_strdup_printf("%s and %s", first, second);
}

static GoalList goals_of(const Conjunction *conjunction)
{
    return (GoalList){(const Goal *const *)conjunction->goals, conjunction->goal_count};
}

char *search_name_generator(const Search *search)
{
    GoalList disjunction = {&search->goal, 1};
    return name_goals(search->form == SEARCH_BRANCHES ? disjunction : search->generator,
                      search->conjunction->clause);
}

static char *describe_sharing(GoalList generator, GoalList work, const Clause *clause)
{
    g_autofree char *generator_name = name_goals(generator, clause);
    g_autofree char *work_name = name_goals(work, clause);
    return g_strdup_printf("workers run %s for later answers of %s", work_name, generator_name);
}

char *search_describe(const Search *search)
{
    if (search->form == SEARCH_BRANCHES) {
        g_autofree char *disjunction = search_name_generator(search);
        return g_strdup_printf("a parallel search (%s): workers run the later alternatives of %s",
                               search_demand_text(search->demand), disjunction);
    }
    g_autofree char *sharing =
        describe_sharing(search->generator, search->work, search->conjunction->clause);
    return g_strdup_printf("a parallel search (%s): %s", search_demand_text(search->demand),
                           sharing);
}

char *written_search_describe(const Goal *goal, const Clause *clause)
{
    if (!goal_is_written_search(goal)) {
        g_autofree char *form = phrase_indicator(term_functor(goal->call));
        return g_strdup_printf("a parallel loop: %s shares out its items", form);
    }
    g_autofree char *sharing =
        describe_sharing(goals_of(goal->parts[0]), goals_of(goal->parts[1]), clause);
    return g_strdup_printf("a parallel search: %s", sharing);
}

static char *explain_effect(const Plan *plan, const Goal *goal, const Clause *clause)
{
    g_autoptr(EffectTrace) trace = effect_trace_new(plan->analysis, clause, &goal, 1);
    Origin origin = trace->effect.goal    ? trace->effect
                    : trace->unknown.goal ? trace->unknown
                                          : trace->printing;
    g_autofree char *name = phrase_term(goal->term, clause);
    if (!origin.goal)
        return g_strdup_printf("%s may not start before its turn", name);
    g_autofree char *cause = origin_describe(origin, clause);
    if (trace->effect.goal)
        return g_strdup_printf("of the effect of %s", cause);
    return trace->unknown.goal ? g_strdup_printf("%s could do anything", cause)
                               : g_strdup_printf("%s does little but print", name);
}

static char *explain_cause(const Plan *plan, const Search *search)
{
    const Clause *clause = search->conjunction->clause;
    if (!search->obstacle)
        return g_strdup(search_refusal_text(search->refusal));
    if (search->refusal != SEARCH_STALE_READ)
        return explain_effect(plan, search->obstacle, clause);
    g_autofree char *reader = phrase_term(search->obstacle->term, clause);
    return g_strdup_printf("%s reads what may be written before the search ends", reader);
}

char *search_explain_refusal(const Plan *plan, const Search *search)
{
    g_autofree char *generator = search_name_generator(search);
    g_autofree char *cause = explain_cause(plan, search);
    return g_strdup_printf("the answers of %s are tried in order, because %s", generator, cause);
}
