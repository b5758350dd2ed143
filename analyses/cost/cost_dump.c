#include "analyses/cost/cost.h"

#include "syntax/writer.h"

static void dump_cost(GString *out, const Cost *cost)
{
    g_string_append(out, cost_class_name(cost));
    if (cost->class == COST_UNKNOWN)
        return;
    cost_write(g_string_append(out, ", "), cost);
    g_autoptr(GString) sizes = g_string_new(NULL);
    cost_write_sizes(sizes, cost);
    if (sizes->len > 0)
        g_string_append_printf(out, " where %s", sizes->str);
}

static void dump_predicate(Costs *costs, const Predicate *predicate, double grain, GString *out)
{
    const Cost *cost = costs_of_predicate(costs, predicate);
    write_quoted_atom(out, predicate->functor->name);
    g_string_append_printf(out, "/%u: ", predicate->functor->arity);
    dump_cost(out, cost);
    g_string_append_printf(out, "; weight %g", costs_tick_weight(costs, predicate));
    uint64_t threshold = cost_threshold(cost, grain);
    if (threshold > 0 && threshold < UINT64_MAX)
        g_string_append_printf(out, "; threshold %" G_GUINT64_FORMAT, threshold);
    g_string_append_c(out, '\n');
}

/* The variants that differ in kind from the predicate, each cost once. */
static void dump_variants(Costs *costs, const Predicate *predicate, const GPtrArray *variants,
                          GString *out)
{
    const Cost *usual = costs_of_predicate(costs, predicate);
    g_autoptr(GHashTable) shown = g_hash_table_new(NULL, NULL);
    for (unsigned i = 0; i < variants->len; i++) {
        const Variant *variant = g_ptr_array_index(variants, i);
        const Cost *cost = costs_of_variant(costs, variant);
        bool alike = cost->class == usual->class && cost->argument == usual->argument;
        if (alike || !g_hash_table_add(shown, (void *)cost))
            continue;
        pattern_write(g_string_append(out, "  "), variant->call, predicate->functor->arity);
        dump_cost(g_string_append(out, ": "), cost);
        g_string_append_c(out, '\n');
    }
}

void costs_dump(Costs *costs, const Analysis *analysis, double grain, GString *out)
{
    const GPtrArray *predicates = analysis_program(analysis)->predicates;
    for (unsigned id = 0; id < predicates->len; id++) {
        const Predicate *predicate = g_ptr_array_index(predicates, id);
        if (predicate->library)
            continue;
        dump_predicate(costs, predicate, grain, out);
        dump_variants(costs, predicate, analysis_variants(analysis, predicate), out);
    }
}
