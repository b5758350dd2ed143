/* Forks that the workers have no use for, because they are kept busy without them. */
#pragma once

#include "transform/plan.h"

/* Call once every version is planned. It leaves such conjunctions as they are written. */
void plan_drop_needless_forks(Plan *plan);
