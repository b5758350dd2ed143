/* Each pass makes something new, and leaves the versions that it was given as they were. */
#include "pipeline/pipeline.h"
#include "program/host.h"
#include "transform/granularity/saturation.h"
#include "transform/granularity/thresholds.h"
#include "transform/search/choose.h"
#include "transform/specialise/specialise.h"

#include <string.h>

/* It has work for every pass. */
static const char TEXT[] =
    "fib(N, F) :- N < 2, !, F = N.\n"
    "fib(N, F) :- A is N - 1, B is N - 2, fib(A, X), fib(B, Y), F is X + Y.\n"
    "size(leaf, 1).\n"
    "size(t(L, R), N) :- size(L, A), size(R, B), N is A + B.\n"
    "busy :- forall(between(1, 3, _), fib(30, _)), fib(30, _).\n"
    "odd(N) :- between(1, 100000, N), fib(N, F), F mod 2 =:= 1.\n";

static void record_version(GString *out, const Version *version)
{
    g_string_append_printf(out, "%s %d %u\n", version->name->text, version->threshold.kind,
                           g_hash_table_size(version->targets));
    for (unsigned number = 0; number < version->predicate->clauses->len; number++) {
        const ClausePlan *clause = version->clauses[number];
        if (!clause)
            continue;
        g_string_append_printf(out, "%d %d %u ", clause->rewritten, clause->saturated,
                               clause->search_count);
        for (unsigned id = 0; id < clause->graphs->len; id++)
            if (clause->schedules[id])
                schedule_write(out, clause->schedules[id]);
    }
}

static char *record(const Versions *versions)
{
    GString *out = g_string_new(NULL);
    g_autoptr(GPtrArray) list = versions_list(versions);
    for (unsigned i = 0; i < list->len; i++)
        record_version(out, list->pdata[i]);
    return g_string_free(out, false);
}

typedef const Versions *Pass(const Planner *planner, const Versions *earlier, Arena *arena);

static const Versions *specialise_quietly(const Planner *planner, const Versions *earlier,
                                          Arena *arena)
{
    return specialise(planner, earlier, arena, NULL);
}

static void check_passes(const Planner *planner, unsigned *changes)
{
    static Pass *const passes[] = {specialise_quietly, omit_needless_forks, share_searches,
                                   add_thresholds};
    g_autoptr(Arena) arena = arena_new();
    const Versions *earlier = versions_as_written(planner, arena, NULL);
    for (unsigned i = 0; i < G_N_ELEMENTS(passes); i++) {
        g_autofree char *before = record(earlier);
        const Versions *result = passes[i](planner, earlier, arena);
        g_autofree char *after = record(earlier), *made = record(result);
        g_assert_cmpstr(after, ==, before);
        *changes |= g_str_equal(made, before) ? 0 : 1U << i;
        earlier = result;
    }
}

static void test_inputs_stay(void)
{
    g_autoptr(Source) source = source_from_text("passes.pl", TEXT, strlen(TEXT));
    unsigned changes = 0;
    for (const Target *target = targets; target->name; target++) {
        g_autoptr(Diagnostics) diagnostics = diagnostics_new();
        const PipelineOptions options = {.notation.host = &prolog_host,
                                         .plan = {annotators, target, .grain = 100}};
        g_autoptr(Pipeline) pipeline = pipeline_run(source, &options, diagnostics);
        g_assert_nonnull(pipeline->plan);
        const Planner planner = plan_planner(pipeline->plan);
        check_passes(&planner, &changes);
    }
    g_assert_cmphex(changes, ==, 0xF); /* each of the four found its work */
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/passes/inputs-stay", test_inputs_stay);
    return g_test_run();
}
