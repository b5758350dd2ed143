#include "views/account.h"

#include "transform/loops/versions.h"
#include "views/advice/obstacle.h"
#include "views/printable.h"
#include "views/searches.h"
#include "views/selection.h"
#include "views/wording.h"

struct AccountBook {
    const Plan *plan;
    GPtrArray *notes;
    Arena *arena;
};

char *forecast_text(Forecast forecast)
{
    g_autofree char *work = word_amount(forecast.effort.work);
    if (forecast.loop)
        return g_strdup_printf("work %s, shared out among %s", work,
                               forecast.search ? "answers" : "iterations");
    g_autofree char *span = word_amount(forecast.effort.span);
    g_autofree char *speedup = word_speedup(effort_speedup(forecast.effort));
    return g_strdup_printf("work %s, span %s, speedup %s", work, span, speedup);
}

const Variant *plan_suppose_any_call(const Plan *plan, const Predicate *predicate)
{
    G_STATIC_ASSERT(MODE_ANY == 0);
    g_autofree Mode *modes = g_new0(Mode, predicate->functor->arity + 1);
    return analysis_suppose(plan->analysis, predicate, modes);
}

AccountBook *account_book_new(const Plan *plan)
{
    AccountBook *book = g_new(AccountBook, 1);
    *book = (AccountBook){
        .plan = plan,
        .notes = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref),
        .arena = arena_new(),
    };
    return book;
}

void account_book_free(AccountBook *book)
{
    g_ptr_array_unref(book->notes);
    arena_free(book->arena);
    g_free(book);
}

static const char *keep(AccountBook *book, const char *text)
{
    return text ? word_keep(book->arena, printable(text, -1)) : NULL;
}

/* For a clause that the plan leaves out, such as a fact or one that is never reached. */
static const ClausePlan *plan_afresh(AccountBook *book, const Clause *clause,
                                     const Variant *variant)
{
    const Planner planner = plan_planner(book->plan);
    return plan_clause(&planner, clause, variant, book->arena, NULL);
}

/* The general version, unless a copy for some calls is parallel. */
static const Version *most_parallel_version(const Plan *plan, const Clause *clause)
{
    const Loop *loop = loop_of_predicate(plan->loops, clause->predicate);
    const Version *copy = loop ? plan_loop_version(plan, loop) : NULL;
    if (!copy)
        copy = plan_parallel_copy(plan, clause);
    if (!copy)
        copy = version_sharing_search(plan, clause);
    return copy ? copy : plan_of_predicate(plan, clause->predicate)->general;
}

static const ClausePlan *plan_in(AccountBook *book, const Version *version, const Clause *clause)
{
    const ClausePlan *planned = version->clauses[clause->number];
    return planned ? planned : plan_afresh(book, clause, version->variant);
}

/* The parallel loop that the clause is a step of, or that it runs by maplist/3 or the like. */
static const Loop *loop_in(const Plan *plan, const Clause *clause)
{
    for (unsigned id = 0; id < clause->goal_count; id++) {
        const Goal *goal = clause->goals[id];
        const Loop *loop = loop_of_predicate(plan->loops, goal->callee);
        if (!loop || (loop->kind == LOOP_PAR_FORM && !loops_rename_call(plan->loops, goal)))
            continue;
        if ((loop->call || goal->callee == clause->predicate) && plan_loop_version(plan, loop))
            return loop;
    }
    return NULL;
}

/* Goals that the source itself marks count as well. */
static Forecast forecast_of(const Plan *plan, const ClausePlan *planned)
{
    const Clause *clause = planned->clause;
    bool loop = loop_in(plan, clause),
         search = planned->shares_search || clause_is_shared_alternative(plan, clause);
    for (unsigned id = 0; id < clause->goal_count; id++) {
        loop |= clause->goals[id]->search;
        search |= goal_is_written_search(clause->goals[id]);
    }
    return (Forecast){
        .parallel = loop || search || planned->rewritten || clause->annotated,
        .loop = loop || search,
        .search = search,
        .effort = clause_effort(planned),
    };
}

Forecast account_book_forecast(AccountBook *book, const Clause *clause)
{
    const Version *version = most_parallel_version(book->plan, clause);
    return forecast_of(book->plan, plan_in(book, version, clause));
}

/* Patterns that differ only in their sharing read the same, and are told once. */
static char *premise_of(const Plan *plan, const Predicate *predicate, const Variant *only)
{
    const GPtrArray *variants = analysis_variants(plan->analysis, predicate);
    g_autoptr(GPtrArray) patterns = g_ptr_array_new_with_free_func(g_free);
    for (unsigned i = 0; i < (only ? 1 : variants->len); i++) {
        const Variant *variant = only ? only : variants->pdata[i];
        g_autofree char *pattern = word_pattern(predicate, variant->call);
        if (!g_ptr_array_find_with_equal_func(patterns, pattern, g_str_equal, NULL))
            g_ptr_array_add(patterns, g_steal_pointer(&pattern));
    }
    if (patterns->len == 0 || predicate->functor->arity == 0)
        return NULL;
    const char *first = patterns->pdata[0];
    if (patterns->len == 1)
        return g_strdup_printf("when called as %s", first);
    if (patterns->len == 2)
        return g_strdup_printf("when called as %s or %s", first, (const char *)patterns->pdata[1]);
    return g_strdup_printf("when called as %s, or in %u other ways", first, patterns->len - 1);
}

static void explain(AccountBook *book, Account *account)
{
    g_autoptr(Obstacle) obstacle = obstacle_find(book->plan, account->plan);
    if (!obstacle)
        return;
    account->obstacle = obstacle_kind_name(obstacle->kind);
    account->reason = keep(book, obstacle->reason);
    account->remedy = keep(book, obstacle->remedy);
}

G_GNUC_PRINTF(3, 4) static void note(AccountBook *book, Account *account, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    g_autofree char *text = g_strdup_vprintf(format, values);
    va_end(values);
    g_ptr_array_add(account->notes, (void *)keep(book, text));
}

static void note_searches(AccountBook *book, Account *account)
{
    const Clause *clause = account->clause;
    if (clause_is_shared_alternative(book->plan, clause))
        note(book, account, "a parallel search: workers run the later clauses of this predicate");
    for (unsigned i = 0; i < account->plan->search_count; i++) {
        const Search *search = &account->plan->searches[i];
        if (search_is_shared(search))
            g_ptr_array_add(account->notes,
                            (void *)word_keep(book->arena, search_describe(search)));
    }
    for (unsigned id = 0; id < clause->goal_count; id++) {
        const Goal *goal = clause->goals[id];
        if (goal->search)
            g_ptr_array_add(account->notes,
                            (void *)word_keep(book->arena, written_search_describe(goal, clause)));
    }
}

static void note_version(AccountBook *book, Account *account, const Version *version)
{
    const Loop *loop = loop_in(book->plan, account->clause);
    if (loop) {
        g_autoptr(GString) description = g_string_new(NULL);
        loop_describe(description, loop);
        note(book, account, "%s", description->str);
    }
    note_searches(book, account);
    Threshold threshold = version->threshold;
    if (version->kind == VERSION_SPECIAL && !version->loop)
        note(book, account, "such calls run a special copy, `%s`", version->name->text);
    if (threshold.kind == THRESHOLD_VALUE || threshold.kind == THRESHOLD_LENGTH)
        note(book, account, "sequential while argument %u is %s than %u", threshold.argument + 1,
             threshold.kind == THRESHOLD_VALUE ? "less" : "shorter", threshold.size);
}

const Account *account_book_get(AccountBook *book, const Clause *clause)
{
    const Plan *plan = book->plan;
    const Version *version = most_parallel_version(plan, clause);
    const ClausePlan *planned = plan_in(book, version, clause);
    g_autofree char *premise = premise_of(plan, clause->predicate, version->variant);
    Account *account = ARENA_NEW(book->arena, Account);
    *account = (Account){
        .clause = clause,
        .number = written_number(plan->program, clause),
        .line = source_position(plan->program->source, clause->sentence.span.start).line,
        .plan = planned,
        .premise = keep(book, premise),
        .forecast = forecast_of(plan, planned),
        .threads = threads_of_clause(book->arena, plan, clause),
        .notes = g_ptr_array_new(),
    };
    g_ptr_array_add(book->notes, account->notes);
    if (account->forecast.parallel)
        note_version(book, account, version);
    else
        explain(book, account);
    /* A predicate that no entry reaches still gets a graph: in an editor, its only caller may be
     * the very clause that is half written. */
    if (analysis_variants(plan->analysis, clause->predicate)->len == 0 && clause->goal_count > 0) {
        account->plan = plan_afresh(book, clause, plan_suppose_any_call(plan, clause->predicate));
        account->premise = "drawn for any call";
    }
    return account;
}
