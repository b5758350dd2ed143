#include "runtime/compiler/optimisations.h"

#include <glib.h>

typedef struct OptimisationRow {
    const char *name;
    const char *summary;
    bool is_off;
    unsigned long count;
} OptimisationRow;

#define AS_ENTRY(constant, its_name, its_summary) {.name = (its_name), .summary = (its_summary)},
static OptimisationRow entries[] = {OPTIMISATIONS(AS_ENTRY)};

static bool counts;

bool optimisation_disable(const char *name)
{
    bool is_known = false;
    for (OptimisationRow *entry = entries; entry < entries + OPTIMISATION_COUNT; entry++) {
        if (g_str_equal(name, entry->name) || g_str_equal(name, "all"))
            entry->is_off = is_known = true;
    }
    return is_known;
}

char *optimisation_names(void)
{
    GString *names = g_string_new(entries[0].name);
    for (size_t i = 1; i < OPTIMISATION_COUNT; i++)
        g_string_append_printf(names, ", %s", entries[i].name);
    return g_string_free(names, false);
}

bool optimisation_is_on(Optimisation optimisation)
{
    return !entries[optimisation].is_off;
}

bool optimisation_applies(Optimisation optimisation)
{
    OptimisationRow *entry = &entries[optimisation];
    entry->count += counts && !entry->is_off;
    return !entry->is_off;
}

void optimisations_set_counting(bool is_counting)
{
    counts = is_counting;
}

void print_optimisations(FILE *stream)
{
    for (const OptimisationRow *entry = entries; entry < entries + OPTIMISATION_COUNT; entry++) {
        if (entry->is_off)
            fprintf(stream, "%-18s %7s  %s\n", entry->name, "off", entry->summary);
        else
            fprintf(stream, "%-18s %7lu  %s\n", entry->name, entry->count, entry->summary);
    }
}
