/* The lint of one file: the rules of finding.h, applied to its plan. */
#pragma once

#include "lint/finding.h"
#include "output/vocabulary.h"
#include "transform/plan.h"

/* Adds the findings of the rules that neither the set nor a comment turns off. The report holds the
 * file as a person wrote it. A comment that names no rule adds a warning. */
void lint_plan(FileReport *report, const Plan *plan, const Vocabulary *vocabulary, RuleSet disabled,
               Diagnostics *diagnostics);

/* Those of the command line's entries that concern this file, which are noted in its report. The
 * caller frees the array, which ends in NULL, but not the strings. */
const char **lint_pick_entries(FileReport *report, const Program *program,
                               const char *const *entries);
