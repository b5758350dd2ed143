/* What is known of each predicate and each clause, as text, XML, JSON or a web page.
 * docs/reports.md tells what the figures mean, and docs/schemas/ how XML and JSON hold them. */
#pragma once

#include "transform/plan.h"
#include "views/selection.h"

typedef enum ReportFormat {
    REPORT_TEXT,
    REPORT_XML,
    REPORT_JSON,
    REPORT_HTML,
} ReportFormat;

/* The other algorithms are run on the plan's analysis, for comparison. Failure adds an error. */
void report_write(GString *out, const Plan *plan, Selection selection, ReportFormat format,
                  Diagnostics *diagnostics);
