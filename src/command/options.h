/* The command line of annotate: parsed, checked, and turned into a request.
 *
 * An option is a field of CommandLine and a row of a table in options.c. If its value has to be
 * checked or converted, it is also a field of AnnotateRequest and a `choose_` function there. */
#pragma once

#include "command/lint.h"
#include "pipeline/pipeline.h"
#include "views/picture.h"
#include "views/report.h"

/* What is to be written. The first are the stages of --dump. */
typedef enum View {
    VIEW_FACTS,
    VIEW_GRAPH,
    VIEW_SCHEDULE,
    VIEW_COSTS,
    VIEW_ANNOTATED,
    VIEW_ERASED,
    VIEW_LINT,
    VIEW_PICTURE,
    VIEW_REPORT,
} View;

/* The command line, as it was typed. What was left out is NULL or false. */
typedef struct CommandLine {
    char **files;
    char **entries;
    char **library_folders;
    char *output;
    char *algorithm;
    char *grain;
    char *target;
    char *syntax;
    char *dump;
    LintArguments lint;
    char *dot;
    char *report;
    char *predicate;
    char *line;
    char *link;
    gboolean det_ops;
    gboolean no_loops;
    gboolean no_searches;
    gboolean assume_total;
    gboolean any_order;
    gboolean erase;
    gboolean version;
} CommandLine;

/* What it asks for. It borrows from the arguments. */
typedef struct AnnotateRequest {
    View view;
    PipelineOptions pipeline;
    LintRequest lint;
    Selection selection;
    PictureOptions picture;
    ReportFormat report;
} AnnotateRequest;

/* Errors of both functions are in the domain G_OPTION_ERROR. --help is answered here, and exits. */
bool arguments_parse(CommandLine *to, char **argv, GError **error);
bool request_make(AnnotateRequest *request, const CommandLine *arguments, GError **error);

void arguments_clear(CommandLine *arguments);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CommandLine, arguments_clear)
