#include "views/survey.h"

#include "transform/passes.h"
#include "views/printable.h"
#include "views/wording.h"

static CostWords cost_words(Arena *arena, const Cost *cost)
{
    return (CostWords){cost_class_name(cost), word_keep(arena, word_cost_function(cost)),
                       cost->class != COST_UNKNOWN};
}

/* Variants may differ only in sharing, which a report does not show. */
static bool repeats_earlier(const CallSurvey *calls, const CallSurvey *last)
{
    for (const CallSurvey *call = calls; call < last; call++)
        if (g_str_equal(call->call, last->call) && g_strcmp0(call->success, last->success) == 0 &&
            behaviour_equal(call->behaviour, last->behaviour) &&
            g_str_equal(call->cost.function, last->cost.function))
            return true;
    return false;
}

static void survey_calls(Survey *survey, PredicateSurvey *own)
{
    const Plan *plan = survey->plan;
    const GPtrArray *variants = analysis_variants(plan->analysis, own->predicate);
    Arena *arena = survey->arena;
    own->calls = ARENA_ARRAY(arena, CallSurvey, variants->len);
    for (unsigned i = 0; i < variants->len; i++) {
        const Variant *variant = g_ptr_array_index(variants, i);
        CallSurvey *call = &own->calls[own->call_count];
        call->call = word_keep(arena, word_pattern(own->predicate, variant->call));
        call->success = variant->success
                            ? word_keep(arena, word_pattern(own->predicate, variant->success))
                            : NULL;
        call->behaviour = variant->behaviour;
        call->cost = cost_words(arena, costs_of_variant(plan->costs, variant));
        own->call_count += !repeats_earlier(own->calls, call);
    }
    own->behaviour = variants->len ? analysis_behaviour(plan->analysis, own->predicate)
                                   : plan_suppose_any_call(plan, own->predicate)->behaviour;
}

/* In the main text, which has a clause of it; earlier ones may be in an included file. */
static unsigned first_line(const Program *program, const Predicate *predicate)
{
    unsigned number = 0;
    while (predicate_clause(predicate, number)->source != program->source)
        number++;
    return source_position(program->source,
                           predicate_clause(predicate, number)->sentence.span.start)
        .line;
}

static PredicateSurvey *survey_predicate(Survey *survey, const Predicate *predicate)
{
    const Plan *plan = survey->plan;
    Arena *arena = survey->arena;
    PredicateSurvey *own = ARENA_NEW(arena, PredicateSurvey);
    *own = (PredicateSurvey){
        .predicate = predicate,
        .indicator = word_keep(arena, word_indicator(predicate)),
        .line = first_line(plan->program, predicate),
        .serialisation_class =
            serialisation_class_name(classification_of(plan->classes, predicate)),
        .tick_weight = costs_tick_weight(plan->costs, predicate),
        .cost = cost_words(arena, costs_of_predicate(plan->costs, predicate)),
        .clauses = ARENA_ARRAY(arena, ClauseSurvey, predicate->clauses->len),
    };
    survey_calls(survey, own);
    own->effects = word_keep(arena, word_effects(own->behaviour));
    return own;
}

/* Returns the surveys of the clauses. */
static GPtrArray *survey_clauses(Survey *survey, const GPtrArray *clauses)
{
    GPtrArray *surveys = g_ptr_array_new();
    g_autofree PredicateSurvey **by_id =
        g_new0(PredicateSurvey *, survey->plan->program->predicates->len);
    for (unsigned i = 0; i < clauses->len; i++) {
        const Clause *clause = g_ptr_array_index(clauses, i);
        PredicateSurvey **owner = &by_id[clause->predicate->id];
        if (!*owner) {
            *owner = survey_predicate(survey, clause->predicate);
            g_ptr_array_add(survey->predicates, *owner);
        }
        ClauseSurvey *own = &(*owner)->clauses[(*owner)->clause_count++];
        own->account = account_book_get(survey->book, clause);
        own->forecasts = ARENA_ARRAY(survey->arena, Forecast, survey->algorithm_count);
        survey->parallel_count += own->account->forecast.parallel;
        g_ptr_array_add(surveys, own);
    }
    return surveys;
}

/* One other plan is alive at a time. Its warnings are for whoever asks for that algorithm. */
static void forecast_under(const Survey *survey, unsigned algorithm, const GPtrArray *clauses)
{
    PlanOptions options = survey->plan->options;
    bool is_own = options.annotator == &annotators[algorithm];
    options.annotator = &annotators[algorithm];
    g_autoptr(Plan) plan = is_own ? NULL : plan_new(survey->plan->analysis, &options, NULL);
    g_autoptr(AccountBook) book = is_own ? NULL : account_book_new(plan);
    for (unsigned i = 0; i < clauses->len; i++) {
        ClauseSurvey *own = g_ptr_array_index(clauses, i);
        Forecast forecast =
            is_own ? own->account->forecast : account_book_forecast(book, own->account->clause);
        own->forecasts[algorithm] = forecast;
        own->parallel_somehow |= forecast.parallel;
    }
}

/* A clause's rank: 2 if it is parallel, 1 if another algorithm or one change would make it so. */
static int promise(const ClauseSurvey *clause)
{
    return clause->account->forecast.parallel ? 2
                                              : clause->parallel_somehow || clause->account->remedy;
}

/* The work that is taken off the longest path, times its share of the clause's work. So to save 1%
 * of a long main/0 ranks below saving half of a predicate that main/0 calls many times. */
static double saving(Forecast forecast)
{
    double work = forecast.effort.work, saved = work - (forecast.loop ? 0 : forecast.effort.span);
    return saved > 0 ? saved * saved / work : 0;
}

static int by_promise(const void *left_slot, const void *right_slot)
{
    const ClauseSurvey *left = *(ClauseSurvey *const *)left_slot;
    const ClauseSurvey *right = *(ClauseSurvey *const *)right_slot;
    if (promise(left) != promise(right))
        return promise(right) - promise(left);
    Forecast first = left->account->forecast, second = right->account->forecast;
    double lead = saving(first) - saving(second);
    if (lead == 0)
        lead = first.effort.work - second.effort.work;
    return (lead < 0) - (lead > 0);
}

Survey *survey_new(const Plan *plan, const GPtrArray *clauses)
{
    Survey *survey = g_new(Survey, 1);
    *survey = (Survey){
        .plan = plan,
        .predicates = g_ptr_array_new(),
        .ranking = g_ptr_array_new(),
        .clause_count = clauses->len,
        .book = account_book_new(plan),
        .arena = arena_new(),
    };
    survey->file = word_keep(survey->arena, printable(plan->program->source->name, -1));
    while (annotators[survey->algorithm_count].name)
        survey->algorithm_count++;

    g_autoptr(GPtrArray) surveys = survey_clauses(survey, clauses);
    for (unsigned algorithm = 0; algorithm < survey->algorithm_count; algorithm++)
        forecast_under(survey, algorithm, surveys);
    for (unsigned i = 0; i < surveys->len; i++) {
        ClauseSurvey *own = g_ptr_array_index(surveys, i);
        if (account_is_worth_drawing(own->account))
            g_ptr_array_add(survey->ranking, own);
    }
    g_ptr_array_sort(survey->ranking, by_promise);
    return survey;
}

void survey_free(Survey *survey)
{
    g_ptr_array_unref(survey->predicates);
    g_ptr_array_unref(survey->ranking);
    account_book_free(survey->book);
    arena_free(survey->arena);
    g_free(survey);
}
