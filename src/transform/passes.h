/* The passes that turn the facts about a program into its plan. passes.c shows their order. */
#pragma once

#include "transform/plan.h"

/* A schedule that fails its check adds a warning, unless `diagnostics` is NULL. */
Plan *plan_new(Analysis *analysis, const PlanOptions *options, Diagnostics *diagnostics);
