/* The entry of the pass that shares searches; search.h tells what it does. */
#pragma once

#include "transform/search/search.h"

const Versions *share_searches(const Planner *planner, const Versions *earlier, Arena *arena);
