#include "lint/lint.h"

#include "lint/rules.h"
#include "lint/suppression.h"
#include "output/stale.h"
#include "views/advice/phrases.h"

static RuleCheck *const checks[LINT_RULE_COUNT] = {
    [LINT_OPPORTUNITY] = check_opportunity,
    [LINT_NEAR_MISS] = check_near_miss,
    [LINT_UNSAFE_ANNOTATION] = check_unsafe_annotation,
    [LINT_FINE_GRAIN] = check_fine_grain,
    [LINT_STALE_COPY] = check_stale_copy,
};

static Span as_written(const Source *source, Span span)
{
    source_origin(source, &span.start);
    source_origin(source, &span.end);
    return (Span){span.start, MAX(span.start, span.end)};
}

Finding *report_goals(const Subject *subject, LintRule rule, const Term *goal, const Term *other,
                      const char *format, ...)
{
    Finding *finding = g_new0(Finding, 1);
    finding->rule = rule;
    finding->severity = lint_rules[rule].severity;
    finding->span = as_written(subject->plan->program->source,
                               goal->span.end ? goal->span : subject->clause->sentence.span);
    finding->related = other && other->span.end
                           ? as_written(subject->plan->program->source, other->span)
                           : (Span){0, 0};
    finding->predicate = phrase_indicator(subject->clause->predicate->functor);
    finding_set_fingerprints(finding, subject, goal, other);
    va_list values;
    va_start(values, format);
    finding->message = g_strdup_vprintf(format, values);
    va_end(values);
    g_ptr_array_add(subject->report->findings, finding);
    return finding;
}

/* People declare the operators too, but only annotate withdraws them again. */
static bool is_machine_written(const Vocabulary *vocabulary)
{
    for (unsigned i = 0; i < WORD_COUNT; i++)
        if (vocabulary->words[i].declaration && vocabulary->words[i].withdrawal)
            return true;
    return false;
}

static int compare_places(const void *left, const void *right)
{
    const Finding *one = *(Finding *const *)left, *other = *(Finding *const *)right;
    return (one->span.start > other->span.start) - (one->span.start < other->span.start);
}

static void lint_plan(FileReport *report, const Pipeline *pipeline, GHashTable *stale,
                      RuleSet disabled, Diagnostics *diagnostics)
{
    const Plan *plan = pipeline->plan;
    const Vocabulary *vocabulary = &pipeline->vocabulary;
    g_autoptr(Suppressions) comments = suppressions_read(report->source, diagnostics);
    Subject subject = {report, plan, vocabulary, stale,
                       .machine_written = is_machine_written(vocabulary)};
    for (unsigned i = 0; i < plan->program->clauses->len; i++) {
        subject.clause = g_ptr_array_index(plan->program->clauses, i);
        if (subject.clause->source != plan->program->source)
            continue; /* an included file is linted on its own */
        subject.planned = plan_of_predicate(plan, subject.clause->predicate)
                              ->general->clauses[subject.clause->number];
        RuleSet off =
            disabled | suppressions_of(comments, as_written(plan->program->source,
                                                            subject.clause->sentence.span));
        for (LintRule rule = 0; rule < LINT_RULE_COUNT; rule++)
            if (!(off & 1U << rule))
                checks[rule](&subject);
    }
    g_ptr_array_sort(report->findings, compare_places);
}

void lint_file(FileReport *report, const PipelineOptions *options, RuleSet disabled)
{
    PipelineOptions among_many = *options;
    among_many.skips_absent_entries = true;
    g_autoptr(Diagnostics) diagnostics = diagnostics_new();
    g_autoptr(Pipeline) pipeline = pipeline_run(report->source, &among_many, diagnostics);
    for (const char *const *entry = pipeline->entries; entry && *entry; entry++)
        g_hash_table_add(report->entries, (void *)*entry);
    if (pipeline->plan) {
        g_autoptr(GHashTable) stale = stale_copies(pipeline->source, &options->program);
        lint_plan(report, pipeline, stale, disabled, diagnostics);
    }
    file_report_add_problems(report, diagnostics);
}
