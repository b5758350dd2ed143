/* Workflow commands, which GitHub Actions turns into notes on a pull request. Each is one line, so
 * that no text from a file can start a command of its own. */
#include "lint/format.h"

#include "views/printable.h"

#include <string.h>

static const char SPECIAL_IN_MESSAGE[] = "%\r\n";
static const char SPECIAL_IN_PROPERTY[] = "%\r\n:,";

static void append_escaped(GString *out, const char *text, const char *special)
{
    for (; *text; text++) {
        if (strchr(special, *text))
            g_string_append_printf(out, "%%%02X", *text);
        else
            g_string_append_c(out, *text);
    }
}

static void start_command(GString *out, Severity severity, const char *path)
{
    g_autofree char *name = printable_lines(report_path_trimmed(path), -1);
    g_string_append_printf(out, "::%s file=", severity_name(severity));
    append_escaped(out, name, SPECIAL_IN_PROPERTY);
}

static void end_command(GString *out, const char *title, const char *message)
{
    g_string_append_printf(out, ",title=%s::", title);
    append_escaped(out, message, SPECIAL_IN_MESSAGE);
    g_string_append_c(out, '\n');
}

static void write_finding(GString *out, const FileReport *report, const Finding *finding)
{
    Position start = source_position(report->source, finding->span.start);
    Position end = source_position(report->source, finding->span.end);
    start_command(out, finding->severity, report->path);
    g_string_append_printf(out, ",line=%u,endLine=%u", start.line, end.line);
    if (start.line == end.line) /* columns are refused on a range of lines */
        g_string_append_printf(out, ",col=%u,endColumn=%u", start.column,
                               MAX(start.column, end.column - 1));
    g_autofree char *message = finding_full_text(finding);
    end_command(out, lint_rules[finding->rule].name, message);
}

static void write_problem(GString *out, const Problem *problem)
{
    start_command(out, problem->severity, problem->path);
    if (problem->position.line)
        g_string_append_printf(out, ",line=%u,col=%u", problem->position.line,
                               problem->position.column);
    end_command(out, "input", problem->message);
}

void lint_write_github(GString *out, const GPtrArray *reports)
{
    for (unsigned i = 0; i < reports->len; i++) {
        const FileReport *report = g_ptr_array_index(reports, i);
        for (unsigned j = 0; j < report->problems->len; j++)
            write_problem(out, &g_array_index(report->problems, Problem, j));
        for (unsigned j = 0; j < report->findings->len; j++)
            write_finding(out, report, g_ptr_array_index(report->findings, j));
    }
}
