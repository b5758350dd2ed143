#include "transform/target.h"

enum {
    ANDRUN,
    ISO,
    SWI,
    TARGET_COUNT
};

const Target targets[TARGET_COUNT + 1] = {
    [ANDRUN] =
        {
            .name = "andrun",
            .has_safety_net = true,
            .has_operators = true,
            .strictest_host = &targets[ANDRUN],
        },
    [ISO] =
        {
            .name = "iso",
            .banner = "% Ampersand's annotations, defined to run in sequence.",
            .strictest_host = &targets[SWI],
        },
    [SWI] =
        {
            .name = "swi",
            .recomputes = true,
            .forks_in_threads = true,
            .checks_tables = true,
            .has_attributes = true,
            .copies_goals = true,
            .forks_have_price = true,
            .keeps_choice_points = true,
            .library = "ampersand",
            .banner = "% Ampersand's annotations, defined to run on SWI-Prolog's threads.",
            .has_modules = true,
            .reads_swi_dialect = true,
            .strictest_host = &targets[SWI],
        },
};

const Target *target_costliest(void)
{
    return &targets[SWI];
}
