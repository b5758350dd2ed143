/* Which version each goal calls. One that is known to fit a special copy calls that. Any other goes
 * by the name written, and so through the entry test, unless it may run at each level of a
 * recursion: the test walks its terms, so such a goal goes straight to the general version. */
#pragma once

#include "transform/specialise/trials.h"

/* Whether some call of the variant may fit a special copy. */
bool routing_may_find_copy(const Versions *versions, const Variant *callee);
/* Whether the predicate has a goal whose callee has a special copy. */
bool routing_calls_specialised(const Versions *versions, const Predicate *predicate);
/* Fills an empty table with the special copy that each Goal of the version is known to fit. */
void routing_find_targets(Specialiser *specialiser, const Version *version, GHashTable *targets);
/* Routes every goal, places the entry tests, drops the copies that nothing calls, and names the
 * rest. */
void routing_finish(Specialiser *specialiser);
