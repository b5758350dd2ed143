/* The modes for which a predicate might get a special copy: one Mode for each argument.
 *
 * A wrong guess costs a test that fails, and never a result. */
#pragma once

#include "analyses/analysis.h"

Mode *modes_of_call(Arena *arena, const Variant *variant);
/* How many of its arguments are known to be ground or unbound. */
unsigned modes_known(const Variant *variant);
/* Whether all calls of the variant have the modes, and whether some may. */
bool modes_fit(const Mode *modes, const Variant *variant);
bool modes_may_fit(const Mode *modes, const Variant *variant);

/* Adds the modes that a predicate's unseen callers are likely to use, the likeliest first: those
 * of its PlDoc mode lines, and then the customary ones. */
void modes_guess(Arena *arena, Analysis *analysis, const Predicate *predicate, GPtrArray *guesses);
