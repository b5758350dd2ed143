/* The lint of one file: the rules of finding.h, applied to its plan. */
#pragma once

#include "lint/finding.h"
#include "pipeline/pipeline.h"

/* Runs the pipeline on the report's source. Adds the findings of the rules that neither the set nor
 * a comment turns off, the file's errors and warnings, and the entries that it defines. */
void lint_file(FileReport *report, const PipelineOptions *options, RuleSet disabled);
