/* The one checker of schedules. It knows nothing of the algorithms, and trusts none of them. */
#pragma once

#include "annotators/annotator.h"

/* NULL if the schedule respects every edge of the graph and keeps the annotator's promises.
 * Otherwise what is wrong, with goals numbered from 1, for the caller to free. */
char *schedule_check(const Graph *graph, const Schedule *schedule, const Annotator *annotator);
