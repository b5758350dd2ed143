#include "pipeline/pipeline.h"

#include "output/annotated.h"
#include "output/declarations.h"
#include "output/generated.h"
#include "output/stale.h"
#include "program/declarations.h"
#include "transform/passes.h"

/* A step that has nothing to change in a source returns NULL for it. */
static const Source *latest(Pipeline *pipeline, const Source *before, Source *after)
{
    return after ? arena_adopt(pipeline->arena, after, (GDestroyNotify)source_free) : before;
}

/* The source erased, if it has a stale copy and can be erased; else NULL. */
static Source *erased_if_stale(const Source *source, const PipelineOptions *options,
                               Diagnostics *diagnostics)
{
    g_autoptr(GHashTable) stale = stale_copies(source, &options->program);
    if (g_hash_table_size(stale) == 0)
        return NULL;
    const PipelineOptions erasing = {options->notation, options->program, .last = PIPELINE_PROGRAM,
                                     .strips_generated = true};
    g_autoptr(Diagnostics) faults = diagnostics_new();
    g_autoptr(Pipeline) plain = pipeline_run(source, &erasing, faults);
    g_autoptr(GString) text = g_string_new(NULL);
    if (faults->error_count == 0)
        erased_write(text, plain->source, &plain->vocabulary, faults);
    const bool is_erased = faults->error_count == 0;
    diagnostics_add(diagnostics, is_erased ? SEVERITY_NOTE : SEVERITY_ERROR, source, (Span){0, 0},
                    "a generated copy no longer matches its original, %s",
                    is_erased ? "so the file is annotated anew" : "and --erase fails on the file");
    return is_erased ? source_from_text(source->name, text->str, text->len) : NULL;
}

static void load(Pipeline *pipeline, const Source *written, const PipelineOptions *options,
                 Diagnostics *diagnostics)
{
    const Source *source =
        latest(pipeline, written, notation_translate(written, &options->notation, diagnostics));
    if (options->renews_stale)
        source = latest(pipeline, source, erased_if_stale(source, options, diagnostics));
    if (options->strips_generated) {
        source = latest(pipeline, source, generated_strip(source));
        source = latest(pipeline, source, declarations_uncover(source, false));
    }
    pipeline->source = source;
    source = latest(pipeline, source, frame_hide_definitions(source));
    pipeline->program =
        arena_adopt(pipeline->arena, program_load_with(source, &options->program, diagnostics),
                    (GDestroyNotify)program_free);
}

/* A malformed entry is kept, for the analysis to refuse. */
static const char *const *present_entries(Pipeline *pipeline, const char *const *entries)
{
    g_autoptr(Diagnostics) unheard = diagnostics_new();
    GPtrArray *present = g_ptr_array_new();
    for (; entries && *entries; entries++) {
        const Declaration *entry = declaration_parse_entry(pipeline->arena, *entries, unheard);
        if (!entry || program_find(pipeline->program, entry->functor))
            g_ptr_array_add(present, (void *)*entries);
    }
    g_ptr_array_add(present, NULL);
    return arena_adopt(pipeline->arena, g_ptr_array_free(present, false), g_free);
}

static void analyse(Pipeline *pipeline, const PipelineOptions *options, Diagnostics *diagnostics)
{
    AnalysisOptions asked = options->analysis;
    if (options->skips_absent_entries)
        asked.entries = present_entries(pipeline, asked.entries);
    pipeline->entries = asked.entries;
    pipeline->analysis =
        arena_adopt(pipeline->arena, analysis_run(pipeline->program, &asked, diagnostics),
                    (GDestroyNotify)analysis_free);
}

static void make_plan(Pipeline *pipeline, const PipelineOptions *options, Diagnostics *diagnostics)
{
    PlanOptions allowed = options->plan;
    if (options->for_committed_choice && notation_was_committed_choice(pipeline->source))
        allowed.annotator = options->for_committed_choice;
    annotated_restrict(&allowed, &pipeline->vocabulary);
    if (allowed.no_ampersand && allowed.no_handles)
        diagnostics_add(
            diagnostics, SEVERITY_NOTE, pipeline->source, (Span){0, 0},
            "nothing is annotated: the program has its own uses for & and for &> or <&");
    pipeline->plan =
        arena_adopt(pipeline->arena, plan_new(pipeline->analysis, &allowed, diagnostics),
                    (GDestroyNotify)plan_free);
}

Pipeline *pipeline_run(const Source *written, const PipelineOptions *options,
                       Diagnostics *diagnostics)
{
    Arena *arena = arena_new();
    Pipeline *pipeline = ARENA_NEW(arena, Pipeline);
    pipeline->arena = arena;

    load(pipeline, written, options, diagnostics);
    bool incomplete =
        options->excuse && options->excuse(pipeline->program, diagnostics, options->excuse_context);
    if (diagnostics->error_count > 0)
        return pipeline;
    vocabulary_survey(&pipeline->vocabulary, pipeline->program);
    if (options->last == PIPELINE_PROGRAM)
        return pipeline;

    analyse(pipeline, options, diagnostics);
    if (incomplete) /* an entry may be among what was left out */
        options->excuse(pipeline->program, diagnostics, options->excuse_context);
    if (diagnostics->error_count == 0 && options->last == PIPELINE_PLAN)
        make_plan(pipeline, options, diagnostics);
    return pipeline;
}

void pipeline_free(Pipeline *pipeline)
{
    arena_free(pipeline->arena);
}
