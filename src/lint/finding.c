#include "lint/finding.h"

#include "views/printable.h"

const RuleText lint_rules[LINT_RULE_COUNT] = {
    [LINT_OPPORTUNITY] = {"opportunity", SEVERITY_WARNING,
                          "Goals can run in parallel, and are worth it.",
                          "Run annotate on the file. The result does exactly what the file did."},
    [LINT_NEAR_MISS] = {"near-miss", SEVERITY_WARNING,
                        "Two costly goals are held apart by one thing.",
                        "Add the declaration or flag, or make the edit, that the message names. "
                        "Then annotate can run the goals in parallel."},
    [LINT_UNSAFE_ANNOTATION] = {"unsafe-annotation", SEVERITY_ERROR,
                                "An annotation may change what the program does.",
                                "Goals that overlap must share no unbound variable, a published "
                                "goal must have no effects, and a handle must be joined once. "
                                "Erase the annotation, and let annotate write a safe one."},
    [LINT_FINE_GRAIN] = {"fine-grain", SEVERITY_WARNING, "An annotation costs more than it gains.",
                         "Run the goals in sequence, or publish a larger piece of work."},
    [LINT_STALE_COPY] = {"stale-copy", SEVERITY_ERROR,
                         "A generated copy no longer matches its original.",
                         "Make the edit in the original, and run annotate on the file again."},
};

bool rule_set_parse(RuleSet *set, const char *names, GError **error)
{
    g_auto(GStrv) list = g_strsplit(*names ? names : ",", ",", 0);
    for (char **name = list; *name; name++) {
        LintRule rule = 0;
        while (rule < LINT_RULE_COUNT && !g_str_equal(g_strstrip(*name), lint_rules[rule].name))
            rule++;
        if (rule < LINT_RULE_COUNT) {
            *set |= 1U << rule;
            continue;
        }
        g_autoptr(GString) known = g_string_new(NULL);
        for (rule = 0; rule < LINT_RULE_COUNT; rule++)
            g_string_append_printf(known, "%s%s", rule ? ", " : "", lint_rules[rule].name);
        g_autofree char *shown = printable(*name, -1);
        g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
                    "no rule is called '%s'; there are %s", shown, known->str);
        return false;
    }
    return true;
}

static void finding_free(Finding *finding)
{
    g_free(finding->message);
    g_free(finding->advice);
    g_free(finding->code);
    g_free(finding->predicate);
    g_free(finding->fingerprint);
    g_ptr_array_unref(finding->aliases);
    g_free(finding);
}

char *finding_sentence(const Finding *finding)
{
    return g_strjoin("; ", finding->message, finding->advice, NULL);
}

void finding_write_code(GString *out, const Finding *finding)
{
    g_auto(GStrv) lines = g_strsplit(finding->code, "\n", 0);
    for (char **line = lines; *line; line++)
        g_string_append_printf(out, "%s%s\n", **line ? "    " : "", *line);
}

char *finding_full_text(const Finding *finding)
{
    g_autofree char *sentence = finding_sentence(finding);
    return g_strjoin("\n", sentence, finding->code, NULL);
}

const char *report_path_trimmed(const char *path)
{
    while (g_str_has_prefix(path, "./") && path[2] != '/')
        path += 2;
    return path;
}

static void problem_clear(void *data)
{
    Problem *problem = data;
    g_free(problem->path);
    g_free(problem->message);
    g_free(problem->text);
}

FileReport *file_report_new(const char *path)
{
    FileReport *report = g_new0(FileReport, 1);
    report->path = g_strdup(path);
    report->findings = g_ptr_array_new_with_free_func((GDestroyNotify)finding_free);
    report->problems = g_array_new(false, false, sizeof(Problem));
    g_array_set_clear_func(report->problems, problem_clear);
    report->entries = g_hash_table_new(NULL, NULL);
    return report;
}

void file_report_free(FileReport *report)
{
    g_free(report->path);
    g_clear_pointer(&report->source, source_free);
    g_ptr_array_unref(report->findings);
    g_array_unref(report->problems);
    g_hash_table_unref(report->entries);
    g_free(report);
}

static void add_problem(FileReport *report, const Diagnostic *diagnostic)
{
    const Source *source = diagnostic->source;
    GString *text = g_string_new(source ? NULL : "annotate: ");
    diagnostic_write(text, diagnostic);
    Problem problem = {
        .severity = diagnostic->severity,
        .path = g_strdup(source ? source->name : report->path),
        .position = source ? source_position(source, diagnostic->span.start) : (Position){0},
        .message = printable(diagnostic->message, -1),
        .text = g_string_free(text, false),
    };
    g_array_append_val(report->problems, problem);
    report->failed |= diagnostic->severity == SEVERITY_ERROR;
}

void file_report_fail(FileReport *report, const char *message)
{
    add_problem(report, &(Diagnostic){.severity = SEVERITY_ERROR, .message = (char *)message});
}

void file_report_add_problems(FileReport *report, const Diagnostics *diagnostics)
{
    for (unsigned i = 0; i < diagnostics->items->len; i++) {
        const Diagnostic *diagnostic = &g_array_index(diagnostics->items, Diagnostic, i);
        if (diagnostic->severity != SEVERITY_NOTE)
            add_problem(report, diagnostic);
    }
}
