/* SARIF 2.1.0, the OASIS format for the results of static analysis. */
#include "config.h"

#include "lint/format.h"

#include "lint/json.h"

#include <string.h>

static const char SCHEMA[] = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/"
                             "sarif-schema-2.1.0.json";

/* Braces would start a placeholder, and "[text](target)" a link. */
static void append_message(GString *out, const char *text, bool brackets_link)
{
    for (; *text; text++) {
        if (*text == '{' || *text == '}')
            g_string_append_c(out, *text);
        else if (brackets_link && strchr("[]\\", *text))
            g_string_append_c(out, '\\');
        g_string_append_c(out, *text);
    }
}

/* Markdown is given only to show code, which an indented block keeps as text. */
static void put_message(JsonBuilder *builder, const char *name, const char *text,
                        const char *markdown)
{
    g_autoptr(GString) escaped = g_string_new(NULL);
    json_open_object(builder, name);
    append_message(escaped, text, strstr(text, "]("));
    json_put_text(builder, "text", escaped->str);
    if (markdown) {
        append_message(g_string_truncate(escaped, 0), markdown, false);
        json_put_text(builder, "markdown", escaped->str);
    }
    json_builder_end_object(builder);
}

static char *markdown_of(const Finding *finding)
{
    g_autofree char *sentence = finding_sentence(finding);
    GString *text = g_string_new(NULL);
    for (const char *next = sentence; *next; next++) {
        if (strchr("\\`*_[]<>&~|#!$@:", *next))
            g_string_append_c(text, '\\');
        g_string_append_c(text, *next);
    }
    g_string_append(text, "\n\n");
    finding_write_code(text, finding);
    return g_string_free(text, false);
}

static void put_artifact(JsonBuilder *builder, const char *path)
{
    bool absolute = g_path_is_absolute(path);
    g_autofree char *escaped = g_uri_escape_string(report_path_trimmed(path), "/", false);
    g_autofree char *uri = g_strconcat(absolute ? "file://" : "", escaped, NULL);
    json_open_object(builder, "artifactLocation");
    json_put_text(builder, "uri", uri);
    if (!absolute)
        json_put_text(builder, "uriBaseId", "%SRCROOT%");
    json_builder_end_object(builder);
}

/* A position on line 0 is left out. */
static void put_physical_location(JsonBuilder *builder, const char *path, Position start,
                                  Position end)
{
    json_open_object(builder, "physicalLocation");
    put_artifact(builder, path);
    if (start.line) {
        json_open_object(builder, "region");
        json_put_number(builder, "startLine", start.line);
        json_put_number(builder, "startColumn", start.column);
        if (end.line) {
            json_put_number(builder, "endLine", end.line);
            json_put_number(builder, "endColumn", end.column);
        }
        json_builder_end_object(builder);
    }
    json_builder_end_object(builder);
}

static void put_span(JsonBuilder *builder, const FileReport *report, Span span)
{
    put_physical_location(builder, report->path, source_position(report->source, span.start),
                          source_position(report->source, span.end));
}

static void put_locations(JsonBuilder *builder, const FileReport *report, const Finding *finding)
{
    json_open_array(builder, "locations");
    json_builder_begin_object(builder);
    put_span(builder, report, finding->span);
    json_open_array(builder, "logicalLocations");
    json_builder_begin_object(builder);
    json_put_text(builder, "fullyQualifiedName", finding->predicate);
    json_put_text(builder, "kind", "function");
    json_builder_end_array(json_builder_end_object(builder));
    json_builder_end_array(json_builder_end_object(builder));
    if (finding->related.end == 0)
        return;
    json_open_array(builder, "relatedLocations");
    json_builder_begin_object(builder);
    put_span(builder, report, finding->related);
    put_message(builder, "message", "The other goal.", NULL);
    json_builder_end_array(json_builder_end_object(builder));
}

static void add_result(JsonBuilder *builder, const FileReport *report, const Finding *finding)
{
    g_autofree char *text = finding->code ? g_strdup(finding->message) : finding_sentence(finding);
    g_autofree char *markdown = finding->code ? markdown_of(finding) : NULL;
    json_builder_begin_object(builder);
    json_put_text(builder, "ruleId", lint_rules[finding->rule].name);
    json_put_number(builder, "ruleIndex", finding->rule);
    json_put_text(builder, "level", severity_name(finding->severity));
    put_message(builder, "message", text, markdown);
    put_locations(builder, report, finding);
    json_open_object(builder, "partialFingerprints");
    json_put_text(builder, "goalShape/v1", finding->fingerprint);
    json_builder_end_object(builder);
    json_builder_end_object(builder);
}

static void add_rule(JsonBuilder *builder, const RuleText *rule)
{
    json_builder_begin_object(builder);
    json_put_text(builder, "id", rule->name);
    put_message(builder, "shortDescription", rule->summary, NULL);
    put_message(builder, "fullDescription", rule->summary, NULL);
    put_message(builder, "help", rule->help, NULL);
    json_open_object(builder, "defaultConfiguration");
    json_put_text(builder, "level", severity_name(rule->severity));
    json_builder_end_object(builder);
    json_builder_end_object(builder);
}

static void put_tool(JsonBuilder *builder)
{
    json_open_object(builder, "tool");
    json_open_object(builder, "driver");
    json_put_text(builder, "name", PACKAGE_NAME);
    json_put_text(builder, "version", PACKAGE_VERSION);
    json_open_array(builder, "rules");
    for (LintRule rule = 0; rule < LINT_RULE_COUNT; rule++)
        add_rule(builder, &lint_rules[rule]);
    json_builder_end_array(builder);
    json_builder_end_object(builder);
    json_builder_end_object(builder);
}

static void add_notification(JsonBuilder *builder, const Problem *problem)
{
    json_builder_begin_object(builder);
    json_put_text(builder, "level", severity_name(problem->severity));
    put_message(builder, "message", problem->message, NULL);
    json_open_array(builder, "locations");
    json_builder_begin_object(builder);
    put_physical_location(builder, problem->path, problem->position, (Position){0});
    json_builder_end_array(json_builder_end_object(builder));
    json_builder_end_object(builder);
}

static void put_invocation(JsonBuilder *builder, const GPtrArray *reports)
{
    bool successful = true;
    json_open_array(builder, "invocations");
    json_builder_begin_object(builder);
    json_open_array(builder, "toolExecutionNotifications");
    for (unsigned i = 0; i < reports->len; i++) {
        const FileReport *report = g_ptr_array_index(reports, i);
        successful &= !report->failed;
        for (unsigned j = 0; j < report->problems->len; j++)
            add_notification(builder, &g_array_index(report->problems, Problem, j));
    }
    json_builder_end_array(builder);
    json_builder_set_member_name(builder, "executionSuccessful");
    json_builder_add_boolean_value(builder, successful);
    json_builder_end_array(json_builder_end_object(builder));
}

static void put_results(JsonBuilder *builder, const GPtrArray *reports)
{
    json_open_array(builder, "results");
    for (unsigned i = 0; i < reports->len; i++) {
        const FileReport *report = g_ptr_array_index(reports, i);
        for (unsigned j = 0; j < report->findings->len; j++)
            add_result(builder, report, g_ptr_array_index(report->findings, j));
    }
    json_builder_end_array(builder);
}

void lint_write_sarif(GString *out, const GPtrArray *reports)
{
    g_autoptr(JsonBuilder) builder = json_builder_new();
    json_builder_begin_object(builder);
    json_put_text(builder, "$schema", SCHEMA);
    json_put_text(builder, "version", "2.1.0");
    json_open_array(builder, "runs");
    json_builder_begin_object(builder);
    put_tool(builder);
    put_invocation(builder, reports);
    json_put_text(builder, "columnKind", "unicodeCodePoints");
    put_results(builder, reports);
    json_builder_end_array(json_builder_end_object(builder));
    json_builder_end_object(builder);
    json_write(out, builder);
}
