/* annotate --lint: the options of its own, and its run from paths to a status. */
#pragma once

#include "lint/format.h"
#include "pipeline/pipeline.h"

/* As they were typed. What was left out is NULL. */
typedef struct LintArguments {
    char *format;
    char **disabled;
    char **excluded;
    char *baseline;
    char *new_baseline;
    char *jobs;
    char *colour;
} LintArguments;

typedef enum ColourChoice {
    COLOUR_AUTO,
    COLOUR_ALWAYS,
    COLOUR_NEVER,
} ColourChoice;

/* It borrows from the arguments. */
typedef struct LintRequest {
    const LintArguments *arguments;
    const char *const *paths;
    const char *output;
    const char *const *entries; /* each must be defined in one of the files */
    LintFormat format;
    ColourChoice colour;
    RuleSet disabled;
    unsigned threads;
} LintRequest;

typedef enum LintOutcome {
    LINT_CLEAN,
    LINT_FINDINGS,
    LINT_BAD_INPUT, /* the error is set, or some file's errors have been printed */
} LintOutcome;

void lint_arguments_clear(LintArguments *arguments);

LintOutcome lint_run(const LintRequest *request, const PipelineOptions *options, GError **error);
