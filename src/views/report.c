#include "views/report.h"

#include "views/render.h"
#include "views/survey.h"

void report_write(GString *out, const Plan *plan, Selection selection, ReportFormat format,
                  Diagnostics *diagnostics)
{
    g_autoptr(GPtrArray) clauses = selection_clauses(selection, plan->program, diagnostics);
    if (diagnostics->error_count > 0)
        return;
    g_autoptr(Survey) survey = survey_new(plan, clauses);
    switch (format) {
    case REPORT_TEXT:
        survey_write_text(out, survey);
        break;
    case REPORT_XML:
        survey_write_xml(out, survey);
        break;
    case REPORT_JSON:
        survey_write_json(out, survey);
        break;
    case REPORT_HTML:
        if (!survey_write_html(out, survey))
            diagnostics_add(diagnostics, SEVERITY_ERROR, NULL, (Span){0, 0}, RENDER_FAILURE);
        break;
    }
}
