/* annotate: finds the goals of a Prolog program that can run at the same time, and marks them.
 *
 * Data flows one way: text, program, facts, graphs, schedules, text. Each stage can be dumped. */
#include "config.h"

#include "command/options.h"
#include "output/destination.h"
#include "output/generated.h"
#include "output/lint/lint.h"

#include <locale.h>
#include <signal.h>
#include <stdlib.h>

enum {
    STATUS_DONE = 0,
    STATUS_FINDINGS = 1,
    STATUS_BAD_INPUT = 2,
};

/* The pipeline. It stops at the first stage that finds an error, or that the request wants. */
static void run(const Request *request, const Source *source, const Program *program, GString *out,
                Diagnostics *diagnostics)
{
    Vocabulary vocabulary;
    vocabulary_survey(&vocabulary, program);
    if (request->view == VIEW_ERASED) {
        erased_write(out, source, &vocabulary, diagnostics);
        return;
    }

    g_autoptr(Analysis) analysis = analysis_run(program, &request->analysis, diagnostics);
    if (diagnostics->error_count > 0)
        return;
    if (request->view == VIEW_FACTS) {
        analysis_dump_facts(analysis, out);
        return;
    }
    if (request->view == VIEW_GRAPH) {
        analysis_dump_graphs(analysis, out);
        return;
    }

    AnnotatorOptions options = request->annotator;
    if (request->for_committed_choice && notation_was_committed_choice(source))
        options.annotator = request->for_committed_choice;
    annotated_restrict(&options, &vocabulary);
    if (options.no_ampersand && options.no_handles)
        diagnostics_add(
            diagnostics, SEVERITY_NOTE, source, (Span){0, 0},
            "nothing is annotated: the program has its own uses for & and for &> or <&");
    g_autoptr(Plan) plan = plan_new(analysis, &options, diagnostics);
    if (request->view == VIEW_SCHEDULE)
        plan_dump(plan, out);
    else if (request->view == VIEW_COSTS)
        costs_dump(plan->costs, analysis, options.grain, out);
    else if (request->view == VIEW_LINT)
        lint_plan(request->lint_report, plan, &vocabulary, request->lint.disabled, diagnostics);
    else
        annotated_write(out, source, plan, &vocabulary);
}

/* NULL if the source has errors, which have then been printed, or if the error is set. */
static GBytes *process(const Request *request, const Source *written, GError **error)
{
    g_autoptr(Diagnostics) diagnostics = diagnostics_new();
    g_autoptr(Source) translation = notation_translate(written, &request->notation, diagnostics);
    const Source *source = translation ? translation : written;
    g_autoptr(Source) stripped = request->view == VIEW_ERASED ? generated_strip(source) : NULL;
    const Source *text = stripped ? stripped : source;
    g_autoptr(Source) without_definitions = frame_hide_definitions(text);
    g_autoptr(Program) program =
        program_load(without_definitions ? without_definitions : text, diagnostics);
    g_autoptr(GString) out = g_string_new(NULL);
    if (diagnostics->error_count == 0)
        run(request, text, program, out, diagnostics);
    if (request->view == VIEW_LINT)
        file_report_add_problems(request->lint_report, diagnostics);
    else
        diagnostics_flush(diagnostics, stderr);
    if (diagnostics->error_count > 0)
        return NULL;
    bool is_source = request->view == VIEW_ANNOTATED || request->view == VIEW_ERASED;
    return is_source ? source_encode(source, out->str, out->len, error)
                     : g_bytes_new(out->str, out->len);
}

static int fail(const GError *error)
{
    if (error)
        fprintf(stderr, "annotate: error: %s\n", error->message);
    if (error && error->domain == G_OPTION_ERROR)
        fputs("Try 'annotate --help' for the options.\n", stderr);
    return STATUS_BAD_INPUT;
}

static void lint_file(FileReport *report, const void *common)
{
    Request request = *(const Request *)common;
    request.lint_report = report;
    g_bytes_unref(process(&request, report->source, NULL));
}

static int lint(const Request *request)
{
    g_autoptr(GError) error = NULL;
    LintOutcome outcome = lint_run(&request->lint, lint_file, request, &error);
    if (outcome == LINT_BAD_INPUT)
        return fail(error);
    return outcome == LINT_FINDINGS ? STATUS_FINDINGS : STATUS_DONE;
}

int main(G_GNUC_UNUSED int argc, char **argv)
{
    setlocale(LC_CTYPE, "");
    signal(SIGXFSZ, SIG_IGN); /* a file that grows too large is then an error like a full disk */
    g_set_prgname("annotate");

    g_autoptr(GError) error = NULL;
    g_auto(Arguments) arguments = {0};
    if (!arguments_parse(&arguments, argv, &error))
        return fail(error);
    if (arguments.version) {
        puts("annotate (" PACKAGE_NAME ") " PACKAGE_VERSION);
        return STATUS_DONE;
    }
    Request request;
    if (!request_make(&request, &arguments, &error))
        return fail(error);
    if (request.view == VIEW_LINT)
        return lint(&request);

    g_autoptr(Source) source = source_load(arguments.files[0], &error);
    g_autoptr(GBytes) result = source ? process(&request, source, &error) : NULL;
    return result && destination_write(arguments.output, result, &error) ? STATUS_DONE
                                                                         : fail(error);
}
