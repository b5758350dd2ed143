#include "command/lint.h"

#include "lint/baseline.h"
#include "lint/batch.h"
#include "lint/inputs.h"
#include "lint/lint.h"
#include "output/destination.h"

#include <unistd.h>

typedef struct LintJob {
    const PipelineOptions *options;
    RuleSet disabled;
} LintJob;

void lint_arguments_clear(LintArguments *arguments)
{
    g_free(arguments->format);
    g_strfreev(arguments->disabled);
    g_strfreev(arguments->excluded);
    g_free(arguments->baseline);
    g_free(arguments->new_baseline);
    g_free(arguments->jobs);
    g_free(arguments->colour);
}

static void load_and_check(FileReport *report, const void *context)
{
    const LintJob *job = context;
    g_autoptr(GError) error = NULL;
    report->source = source_load(report->path, &error);
    if (!report->source) {
        file_report_fail(report, error->message);
        return;
    }
    g_free(report->path);
    report->path = g_strdup(report->source->name);
    lint_file(report, job->options, job->disabled);
    if (report->findings->len == 0)
        g_clear_pointer(&report->source, source_free);
}

static bool to_standard_output(const LintRequest *request)
{
    return !request->output || g_str_equal(request->output, "-");
}

static bool wants_colour(const LintRequest *request)
{
    const char *refusal = g_getenv("NO_COLOR");
    if (request->colour != COLOUR_AUTO)
        return request->colour == COLOUR_ALWAYS;
    return to_standard_output(request) && isatty(STDOUT_FILENO) && !(refusal && *refusal) &&
           g_strcmp0(g_getenv("TERM"), "dumb") != 0;
}

static bool write_findings(const LintRequest *request, const GPtrArray *reports, GError **error)
{
    GString *out = g_string_new(NULL);
    if (request->format == LINT_CHECKSTYLE)
        lint_write_checkstyle(out, reports);
    else if (request->format == LINT_SARIF)
        lint_write_sarif(out, reports);
    else if (request->format == LINT_GITHUB)
        lint_write_github(out, reports);
    else
        lint_write_text(out, reports, wants_colour(request));
    g_autoptr(GBytes) bytes = g_string_free_to_bytes(out);
    return destination_write(request->output, bytes, error);
}

/* GitHub reads commands from standard error too, where a quoted line of source could be one. */
static void print_problems(const LintRequest *request, const FileReport *report)
{
    if (request->format == LINT_GITHUB && to_standard_output(request))
        return;
    for (unsigned i = 0; i < report->problems->len; i++)
        fputs(g_array_index(report->problems, Problem, i).text, stderr);
}

static bool check_entries(const LintRequest *request, const GPtrArray *reports, GError **error)
{
    for (const char *const *entry = request->entries; entry && *entry; entry++) {
        bool may_be_defined = false;
        for (unsigned i = 0; i < reports->len; i++) {
            const FileReport *report = g_ptr_array_index(reports, i);
            may_be_defined |= report->failed || g_hash_table_contains(report->entries, *entry);
        }
        if (!may_be_defined) {
            g_set_error(error, G_FILE_ERROR, G_FILE_ERROR_INVAL,
                        "the entry %s is not defined in any of the files", *entry);
            return false;
        }
    }
    return true;
}

/* Whoever takes --write-baseline for a flag would otherwise lose the first file after it. */
static bool check_destination(const char *path, GError **error)
{
    if (!path || !has_prolog_ending(path))
        return true;
    g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
                "the lint will not write to %s, which is named like a program", path);
    return false;
}

LintOutcome lint_run(const LintRequest *request, const PipelineOptions *options, GError **error)
{
    const LintArguments *arguments = request->arguments;
    if (!check_destination(request->output, error) ||
        !check_destination(arguments->new_baseline, error))
        return LINT_BAD_INPUT;
    g_autoptr(Baseline) baseline = NULL;
    if (arguments->baseline && !(baseline = baseline_load(arguments->baseline, error)))
        return LINT_BAD_INPUT;
    g_autoptr(GPtrArray) reports =
        lint_inputs(request->paths, (const char *const *)arguments->excluded);
    for (unsigned i = 0; baseline && i < reports->len; i++)
        ((FileReport *)g_ptr_array_index(reports, i))->meets_baseline = true;
    batch_run(reports, request->threads, load_and_check, &(LintJob){options, request->disabled});
    if (!check_entries(request, reports, error))
        return LINT_BAD_INPUT;

    /* The new baseline takes every finding, so none is left to report. */
    if (arguments->new_baseline && !baseline_save(arguments->new_baseline, reports, error))
        return LINT_BAD_INPUT;
    bool failed = false, found = false;
    for (unsigned i = 0; i < reports->len; i++) {
        FileReport *report = g_ptr_array_index(reports, i);
        print_problems(request, report);
        if (arguments->new_baseline)
            g_ptr_array_set_size(report->findings, 0);
        else if (baseline)
            baseline_excuse(baseline, report);
        failed |= report->failed;
        found |= report->findings->len > 0;
    }
    if (!write_findings(request, reports, error) || failed)
        return LINT_BAD_INPUT;
    return found ? LINT_FINDINGS : LINT_CLEAN;
}
