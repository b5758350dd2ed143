/* annotate: finds the goals of a Prolog program that can run at the same time, and marks them.
 *
 * Data flows one way: text, program, facts, graphs, schedules, text. Each stage can be dumped. */
#include "config.h"

#include "command/options.h"
#include "lint/lint.h"
#include "output/destination.h"
#include "output/generated.h"
#include "syntax/process.h"
#include "transform/passes.h"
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

/* One file on its way through the stages. Each stops if it finds an error, or if it is the one
 * that the request wants to see, and otherwise calls the next. */
typedef struct Job {
    const Request *request;
    const Source *source; /* as plain Prolog */
    Vocabulary vocabulary;
    bool incomplete; /* clauses that could not be read were left out */
    Diagnostics *diagnostics;
    GString *out;
    FileReport *findings; /* under --lint, instead of `out` */
} Job;

/* For a person at a terminal; a build stays quiet. */
static void hint_if_unchanged(const Job *job)
{
    if (isatty(STDERR_FILENO) && !job->vocabulary.annotated &&
        g_str_equal(job->out->str, job->source->text))
        fputs("annotate: note: found nothing to run in parallel; --report says why\n", stderr);
}

static void write_annotated(const Job *job, const Plan *plan)
{
    g_autoptr(PlanCode) code = plan_code_new(plan);
    annotated_write(job->out, job->source, code, &plan->options, &job->vocabulary);
    hint_if_unchanged(job);
}

static void write_plan(const Job *job, const Plan *plan)
{
    const Request *request = job->request;
    switch (request->view) {
    case VIEW_SCHEDULE:
        schedules_write(job->out, plan);
        break;
    case VIEW_COSTS:
        costs_dump(plan->costs, plan->analysis, plan->options.grain, job->out);
        break;
    case VIEW_PICTURE:
        picture_write(job->out, plan, request->selection, &request->picture, job->diagnostics);
        break;
    case VIEW_REPORT:
        report_write(job->out, plan, request->selection, request->report, job->diagnostics);
        break;
    case VIEW_LINT:
        lint_plan(job->findings, plan, &job->vocabulary, request->lint.disabled, job->diagnostics);
        break;
    default:
        write_annotated(job, plan);
    }
}

static void schedule(const Job *job, Analysis *analysis)
{
    const Request *request = job->request;
    AnnotatorOptions options = request->annotator;
    if (request->for_committed_choice && notation_was_committed_choice(job->source))
        options.annotator = request->for_committed_choice;
    annotated_restrict(&options, &job->vocabulary);
    if (options.no_ampersand && options.no_handles)
        diagnostics_add(
            job->diagnostics, SEVERITY_NOTE, job->source, (Span){0, 0},
            "nothing is annotated: the program has its own uses for & and for &> or <&");
    g_autoptr(Plan) plan = plan_new(analysis, &options, job->diagnostics);
    write_plan(job, plan);
}

static void analyse(const Job *job, const Program *program)
{
    const Request *request = job->request;
    AnalysisOptions options = request->analysis;
    g_autofree const char **own_entries = NULL;
    if (job->findings)
        options.entries = own_entries = lint_pick_entries(job->findings, program, options.entries);
    g_autoptr(Analysis) analysis = analysis_run(program, &options, job->diagnostics);
    if (job->incomplete) /* an entry may be among what was left out */
        selection_excuse_errors(request->selection, program, job->diagnostics);
    if (job->diagnostics->error_count > 0)
        return;
    if (request->view == VIEW_FACTS)
        analysis_dump_facts(analysis, job->out);
    else if (request->view == VIEW_GRAPH)
        analysis_dump_graphs(analysis, job->out);
    else
        schedule(job, analysis);
}

static void process(Job *job, const Program *program)
{
    const Request *request = job->request;
    if (request->view == VIEW_PICTURE)
        job->incomplete = selection_excuse_errors(request->selection, program, job->diagnostics);
    if (job->diagnostics->error_count > 0)
        return;
    vocabulary_survey(&job->vocabulary, program);
    if (request->view == VIEW_ERASED)
        erased_write(job->out, job->source, &job->vocabulary, job->diagnostics);
    else
        analyse(job, program);
}

/* False if the source has errors, which have then been printed or added to the findings. */
static bool run(const Request *request, const Source *written, GString *out, FileReport *findings)
{
    g_autoptr(Diagnostics) diagnostics = diagnostics_new();
    g_autoptr(Source) translation = notation_translate(written, &request->notation, diagnostics);
    const Source *plain = translation ? translation : written;
    g_autoptr(Source) stripped = request->view == VIEW_ERASED ? generated_strip(plain) : NULL;
    const Source *source = stripped ? stripped : plain;
    g_autoptr(Source) without_definitions = frame_hide_definitions(source);
    g_autoptr(Program) program = program_load_with(
        without_definitions ? without_definitions : source, &request->program, diagnostics);

    process(&(Job){request, source, .diagnostics = diagnostics, out, findings}, program);
    if (findings)
        file_report_add_problems(findings, diagnostics);
    else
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

static void lint_file(FileReport *findings, const void *request)
{
    run(request, findings->source, NULL, findings);
}

static int lint(const Request *request)
{
    g_autoptr(GError) error = NULL;
    LintOutcome outcome = lint_run(&request->lint, lint_file, request, &error);
    if (outcome == LINT_BAD_INPUT)
        return fail(error);
    return outcome == LINT_FINDINGS ? STATUS_FINDINGS : STATUS_DONE;
}

/* Source goes out in the encoding that it came in, and any other view in UTF-8. */
static int write_view(const Request *request, const char *input, const char *output)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(Source) source = source_load(input, &error);
    g_autoptr(GString) out = g_string_new(NULL);
    if (!source || !run(request, source, out, NULL))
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
    g_auto(Arguments) arguments = {0};
    if (!arguments_parse(&arguments, argv, &error))
        return fail(error);
    if (arguments.version) {
        g_print("annotate (%s) %s\n", PACKAGE_NAME, PACKAGE_VERSION);
        return STATUS_DONE;
    }
    Request request;
    if (!request_make(&request, &arguments, &error))
        return fail(error);
    return request.view == VIEW_LINT ? lint(&request)
                                     : write_view(&request, arguments.files[0], arguments.output);
}

int main(G_GNUC_UNUSED int argc, char **argv)
{
    return process_run("annotate", obey, argv);
}
