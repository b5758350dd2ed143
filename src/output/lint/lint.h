/* The lint of one file: the rules of finding.h, applied to its plan. */
#pragma once

#include "annotators/plan.h"
#include "output/lint/finding.h"
#include "output/vocabulary.h"

/* Adds the findings of the rules that neither the set nor a comment turns off. The report holds the
 * file as a person wrote it. A comment that names no rule adds a warning. */
void lint_plan(FileReport *report, const Plan *plan, const Vocabulary *vocabulary, RuleSet disabled,
               Diagnostics *diagnostics);
