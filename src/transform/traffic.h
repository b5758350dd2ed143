/* SWI-Prolog copies a goal to the thread that takes it, and its answer back. */
#pragma once

#include "analyses/cost/cost.h"

/* Makes light each goal of a clause that does too little work for the data that it reads and makes.
 * The graphs are as graphs_of_clause gives them, with their costs filled in. */
void traffic_discount(Costs *costs, const GPtrArray *graphs);
