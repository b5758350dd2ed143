/* The report for a terminal: a paragraph for each predicate. */
#include "views/survey.h"
#include "views/wording.h"

G_GNUC_PRINTF(3, 4) static void write_field(GString *out, const char *name, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    g_string_append_printf(out, "  %-13s", name);
    g_string_append_vprintf(out, format, values);
    g_string_append_c(out, '\n');
    va_end(values);
}

static void write_calls(GString *out, const PredicateSurvey *predicate)
{
    if (predicate->call_count == 0)
        write_field(out, "called as", "no entry reaches it");
    for (unsigned i = 0; i < predicate->call_count; i++) {
        const CallSurvey *call = &predicate->calls[i];
        write_field(out, i == 0 ? "called as" : "", "%s -> %s: %s, %s", call->call,
                    call->success ? call->success : "no answer",
                    behaviour_determinacy(call->behaviour), call->cost.class);
    }
}

static bool forecast_equal(Forecast left, Forecast right)
{
    return left.parallel == right.parallel && left.loop == right.loop &&
           left.search == right.search && left.effort.work == right.effort.work &&
           left.effort.span == right.effort.span;
}

/* A line for each outcome, with the algorithms that give it. */
static void write_forecasts(GString *out, const Survey *survey, const Forecast *forecasts)
{
    guint64 written = 0;
    for (unsigned first = 0; first < survey->algorithm_count; first++) {
        g_autoptr(GString) names = g_string_new(NULL);
        unsigned count = 0;
        for (unsigned i = first; i < survey->algorithm_count; i++) {
            if (!(written >> i & 1) && forecast_equal(forecasts[i], forecasts[first])) {
                g_string_append_printf(names, "%s%s", count++ ? ", " : "", annotators[i].name);
                written |= (guint64)1 << i;
            }
        }
        g_autofree char *figures = forecast_text(forecasts[first]);
        if (count > 0)
            write_field(out, "", "%s under %s", figures,
                        count == survey->algorithm_count ? "every algorithm" : names->str);
    }
}

static void write_threads(GString *out, const ClauseThreads *threads)
{
    for (unsigned i = 0; i < threads->thread_count; i++) {
        g_autofree char *goals = thread_text(threads, i);
        write_field(out, "", "thread %u: %s", i + 1, goals);
    }
    write_field(out, "", SYNCHRONISATIONS_FORMAT, threads->removed, threads->kept);
}

static void write_clause(GString *out, const Survey *survey, const ClauseSurvey *clause)
{
    const Account *account = clause->account;
    g_autofree char *name = g_strdup_printf("clause %u ", account->number);
    if (account->reason)
        write_field(out, name, "line %u, sequential: %s", account->line, account->reason);
    else
        write_field(out, name, "line %u, parallel%s%s", account->line, account->premise ? " " : "",
                    account->premise ? account->premise : "");
    if (account->remedy)
        write_field(out, "", "to free it: %s", account->remedy);
    for (unsigned i = 0; i < account->notes->len; i++)
        write_field(out, "", "%s", (const char *)account->notes->pdata[i]);
    if (account->threads)
        write_threads(out, account->threads);
    if (account->forecast.effort.work > 0)
        write_forecasts(out, survey, clause->forecasts);
}

static void write_predicate(GString *out, const Survey *survey, const PredicateSurvey *predicate)
{
    Behaviour behaviour = predicate->behaviour;
    g_string_append_printf(out, "\n%s:%u: %s is %s\n", survey->file, predicate->line,
                           predicate->indicator,
                           predicate->cost.known ? predicate->cost.class : "of unknown cost");
    if (predicate->cost.known)
        write_field(out, "cost", "%s", predicate->cost.function);
    write_calls(out, predicate);
    write_field(out, "determinacy", "%s%s%s", behaviour_determinacy(behaviour),
                behaviour.may_throw ? ", may throw" : "", behaviour.may_loop ? ", may loop" : "");
    write_field(out, "effects", "%s", *predicate->effects ? predicate->effects : "none");
    write_field(out, "King-Soper", "%s", predicate->serialisation_class);
    write_field(out, "Tick weight", "%.4g", predicate->tick_weight);

    unsigned facts = 0;
    for (unsigned i = 0; i < predicate->clause_count; i++) {
        if (predicate->clauses[i].account->clause->goal_count == 0)
            facts++;
        else
            write_clause(out, survey, &predicate->clauses[i]);
    }
    if (facts > 0)
        write_field(out, "facts", "%u", facts);
}

void survey_write_text(GString *out, const Survey *survey)
{
    const PlanOptions *options = &survey->plan->options;
    g_string_append_printf(out, "%s: %u of %u clauses parallel under %s, with grain %.0f\n",
                           survey->file, survey->parallel_count, survey->clause_count,
                           options->annotator->name, options->grain);
    for (unsigned i = 0; i < survey->predicates->len; i++)
        write_predicate(out, survey, survey->predicates->pdata[i]);
}
