/* From the text of one file to its plan, in one call. The command, the lint and any other tool
 * start here.
 *
 *     text -> plain Prolog -> program -> facts -> plan
 *
 * It stops after the stage that was asked for, or at the first that finds an error. Pipelines share
 * only the atoms and constant tables, so each thread may run its own. */
#pragma once

#include "notations/notation.h"
#include "output/vocabulary.h"
#include "transform/plan.h"

typedef enum PipelineStage {
    PIPELINE_PLAN,
    PIPELINE_FACTS,
    PIPELINE_PROGRAM,
} PipelineStage;

/* For a buffer that is being edited. It may turn the errors so far into warnings, so that the
 * pipeline goes on without the clauses that could not be read. It returns whether it did. */
typedef bool ErrorExcuse(const Program *program, Diagnostics *diagnostics, const void *context);

typedef struct PipelineOptions {
    NotationOptions notation;
    ProgramOptions program;
    AnalysisOptions analysis;
    PlanOptions plan;
    const Annotator *for_committed_choice; /* the algorithm for such a program; or NULL */

    PipelineStage last;
    bool strips_generated; /* the predicates that an earlier run added are taken out first */
    bool renews_stale; /* a file with a copy that no longer matches its original is erased first */
    bool skips_absent_entries; /* an entry that the file does not define is meant for another */
    ErrorExcuse *excuse;       /* or NULL */
    const void *excuse_context;
} PipelineOptions;

/* What belongs to a stage that was not reached is NULL. */
typedef struct Pipeline {
    const Source *source; /* as plain Prolog */
    const Program *program;
    Vocabulary vocabulary;
    const char *const *entries; /* those that the analysis was given; it ends in NULL, or is NULL */
    Analysis *analysis;
    const Plan *plan;
    Arena *arena; /* owns all of these */
} Pipeline;

/* Never NULL. The last stage was completed if `diagnostics` has no error. They may point into the
 * pipeline's sources, so print them before freeing it. */
Pipeline *pipeline_run(const Source *written, const PipelineOptions *options,
                       Diagnostics *diagnostics);
void pipeline_free(Pipeline *pipeline);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Pipeline, pipeline_free)
