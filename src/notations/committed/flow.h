/* Producer and consumer analysis: which processes may bind a variable, and which may wait for it.
 *
 * A procedure both reads and writes a stream of requests that holds variables for the replies. Two
 * processes that so depend on each other can only be coroutines. */
#pragma once

#include "notations/committed/processes.h"
#include "notations/committed/variable_set.h"

/* Sets each procedure's `reads`, `writes` and `perpetual`. */
void flow_analyse(Processes *processes);

/* δ, the data dependencies of a body: element [consumer * body.count + producer]. Variables that
 * are ground from the start carry none. The caller frees it. */
bool *flow_dependencies(ProcessBody body, VariableSet *ground);

/* Whether a call of one procedure may lead to a call of the other. */
bool flow_leads_to(const Procedure *from, const Procedure *to);
