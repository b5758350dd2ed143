/* The XML that Checkstyle writes: a <file> for each file checked, with an <error> for each finding
 * whatever its severity. */
#include "config.h"

#include "lint/format.h"

#include "views/printable.h"

#include <libxml/xmlwriter.h>

static void write_attribute(xmlTextWriter *writer, const char *name, const char *value)
{
    xmlTextWriterWriteAttribute(writer, BAD_CAST name, BAD_CAST value);
}

static void write_error(xmlTextWriter *writer, Position position, Severity severity,
                        const char *message, const char *rule)
{
    xmlTextWriterStartElement(writer, BAD_CAST "error");
    xmlTextWriterWriteFormatAttribute(writer, BAD_CAST "line", "%u", MAX(position.line, 1));
    if (position.line)
        xmlTextWriterWriteFormatAttribute(writer, BAD_CAST "column", "%u", position.column);
    write_attribute(writer, "severity", severity_name(severity));
    write_attribute(writer, "message", message);
    xmlTextWriterWriteFormatAttribute(writer, BAD_CAST "source", PACKAGE_TARNAME ".%s", rule);
    xmlTextWriterEndElement(writer);
}

static void write_problem(xmlTextWriter *writer, const FileReport *report, const Problem *problem)
{
    bool elsewhere = !g_str_equal(problem->path, report->path);
    g_autofree char *path = printable(problem->path, -1);
    g_autofree char *message =
        elsewhere ? g_strdup_printf("%s:%u: %s", path, problem->position.line, problem->message)
                  : g_strdup(problem->message);
    write_error(writer, elsewhere ? (Position){0} : problem->position, problem->severity, message,
                "input");
}

static void write_file(xmlTextWriter *writer, const FileReport *report)
{
    g_autofree char *name = printable(report->path, -1);
    xmlTextWriterStartElement(writer, BAD_CAST "file");
    write_attribute(writer, "name", name);
    for (unsigned i = 0; i < report->problems->len; i++)
        write_problem(writer, report, &g_array_index(report->problems, Problem, i));
    for (unsigned i = 0; i < report->findings->len; i++) {
        const Finding *finding = g_ptr_array_index(report->findings, i);
        g_autofree char *message = finding_full_text(finding);
        write_error(writer, source_position(report->source, finding->span.start), finding->severity,
                    message, lint_rules[finding->rule].name);
    }
    xmlTextWriterEndElement(writer);
}

void lint_write_checkstyle(GString *out, const GPtrArray *reports)
{
    xmlBuffer *buffer = xmlBufferCreate();
    xmlTextWriter *writer = xmlNewTextWriterMemory(buffer, false);
    xmlTextWriterSetIndent(writer, true);
    xmlTextWriterSetIndentString(writer, BAD_CAST "  ");
    xmlTextWriterStartDocument(writer, "1.0", "UTF-8", NULL);
    xmlTextWriterStartElement(writer, BAD_CAST "checkstyle");
    write_attribute(writer, "version", "8.0"); /* of the Checkstyle whose format this is */
    for (unsigned i = 0; i < reports->len; i++)
        write_file(writer, g_ptr_array_index(reports, i));
    xmlTextWriterEndDocument(writer);
    xmlFreeTextWriter(writer);
    g_string_append_len(out, (const char *)xmlBufferContent(buffer), xmlBufferLength(buffer));
    xmlBufferFree(buffer);
}
