/* The formats that findings are written in. Each has its own file. */
#pragma once

#include "lint/finding.h"

typedef enum LintFormat {
    LINT_TEXT,
    LINT_CHECKSTYLE,
    LINT_SARIF,
    LINT_GITHUB,
} LintFormat;

/* `reports` is of FileReport. The text has findings alone; the others also hold the problems. */
void lint_write_text(GString *out, const GPtrArray *reports, bool colour);
void lint_write_checkstyle(GString *out, const GPtrArray *reports);
void lint_write_sarif(GString *out, const GPtrArray *reports);
void lint_write_github(GString *out, const GPtrArray *reports);
