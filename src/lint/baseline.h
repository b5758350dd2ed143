/* The findings that a code base has chosen to live with. A baseline names each by its file and its
 * fingerprint, and by no line, so it holds while code moves. Files are named from the baseline's
 * own folder, so it holds wherever the lint is run. docs/lint.md describes the format. */
#pragma once

#include "lint/finding.h"

typedef struct Baseline Baseline;

/* The error names the file and what is wrong with it. */
Baseline *baseline_load(const char *path, GError **error);
void baseline_free(Baseline *baseline);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Baseline, baseline_free)

/* Removes the findings that it lists, one for each entry. */
void baseline_excuse(Baseline *baseline, FileReport *report);

/* `reports` is of FileReport. */
bool baseline_save(const char *path, const GPtrArray *reports, GError **error);
