/* annotate: finds the goals of a Prolog program that can run at the same time, and marks them.
 *
 * It runs the pipeline as far as the request needs, and writes one view of the result. */
#include "config.h"

#include "command/options.h"
#include "output/annotated.h"
#include "output/destination.h"
#include "syntax/process.h"
#include "views/schedules.h"

#include <locale.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    STATUS_DONE = 0,
    STATUS_FINDINGS = 1,
    STATUS_BAD_INPUT = 2,
};

/* For a person at a terminal; a build stays quiet. */
static void hint_if_unchanged(const GString *out, const Pipeline *pipeline)
{
    if (isatty(STDERR_FILENO) && !pipeline->vocabulary.annotated &&
        g_str_equal(out->str, pipeline->source->text))
        fputs("annotate: note: found nothing to run in parallel; --report says why\n", stderr);
}

static void write_annotated(GString *out, const Pipeline *pipeline)
{
    g_autoptr(PlanCode) code = plan_code_new(pipeline->plan);
    annotated_write(out, pipeline->source, code, &pipeline->plan->options, &pipeline->vocabulary);
    hint_if_unchanged(out, pipeline);
}

static void write_result(GString *out, const AnnotateRequest *request, const Pipeline *pipeline,
                         Diagnostics *diagnostics)
{
    const Plan *plan = pipeline->plan;
    switch (request->view) {
    case VIEW_ERASED:
        erased_write(out, pipeline->source, &pipeline->vocabulary, diagnostics);
        break;
    case VIEW_FACTS:
        analysis_dump_facts(pipeline->analysis, out);
        break;
    case VIEW_GRAPH:
        analysis_dump_graphs(pipeline->analysis, out);
        break;
    case VIEW_SCHEDULE:
        schedules_write(out, plan);
        break;
    case VIEW_COSTS:
        costs_dump(plan->costs, plan->analysis, plan->options.grain, out);
        break;
    case VIEW_PICTURE:
        picture_write(out, plan, request->selection, &request->picture, diagnostics);
        break;
    case VIEW_REPORT:
        report_write(out, plan, request->selection, request->report, diagnostics);
        break;
    default:
        write_annotated(out, pipeline);
    }
}

/* False if the source has errors, which have then been printed. */
static bool run(GString *out, const AnnotateRequest *request, const Source *source)
{
    g_autoptr(Diagnostics) diagnostics = diagnostics_new();
    g_autoptr(Pipeline) pipeline = pipeline_run(source, &request->pipeline, diagnostics);
    if (diagnostics->error_count == 0)
        write_result(out, request, pipeline, diagnostics);
    diagnostics_flush(diagnostics, stderr);
    return diagnostics->error_count == 0;
}

static int fail(const GError *error)
{
    if (error)
        fprintf(stderr, "annotate: error: %s\n", error->message);
    if (error && error->domain == G_OPTION_ERROR)
        fputs("Try 'annotate --help' for the options.\n", stderr);
    return STATUS_BAD_INPUT;
}

static int lint(const AnnotateRequest *request)
{
    g_autoptr(GError) error = NULL;
    LintOutcome outcome = lint_run(&request->lint, &request->pipeline, &error);
    if (outcome == LINT_BAD_INPUT)
        return fail(error);
    return outcome == LINT_FINDINGS ? STATUS_FINDINGS : STATUS_DONE;
}

/* Source goes out in the encoding that it came in, and any other view in UTF-8. */
static int write_view(const AnnotateRequest *request, const char *input, const char *output)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(Source) source = source_load(input, &error);
    g_autoptr(GString) out = g_string_new(NULL);
    if (!source || !run(out, request, source))
        return fail(error);
    bool is_source = request->view == VIEW_ANNOTATED || request->view == VIEW_ERASED;
    g_autoptr(GBytes) result = is_source ? source_encode(source, out->str, out->len, &error)
                                         : g_bytes_new(out->str, out->len);
    return result && destination_write(output, result, &error) ? STATUS_DONE : fail(error);
}

static int obey(char **argv)
{
    setlocale(LC_CTYPE, "");
    signal(SIGXFSZ, SIG_IGN); /* a file that grows too large is then an error like a full disk */

    g_autoptr(GError) error = NULL;
    g_auto(CommandLine) arguments = {0};
    if (!arguments_parse(&arguments, argv, &error))
        return fail(error);
    if (arguments.version) {
        g_print("annotate (%s) %s\n", PACKAGE_NAME, PACKAGE_VERSION);
        return STATUS_DONE;
    }
    AnnotateRequest request;
    if (!request_make(&request, &arguments, &error))
        return fail(error);
    return request.view == VIEW_LINT ? lint(&request)
                                     : write_view(&request, arguments.files[0], arguments.output);
}

int main(G_GNUC_UNUSED int argc, char **argv)
{
    return process_run("annotate", obey, argv);
}
