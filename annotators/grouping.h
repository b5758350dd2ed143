/* Light goals are never published alone. This attaches them to the heavy goals that they serve. */
#pragma once

#include "annotators/tasks.h"

/* Merges only neighbours, so it moves no goal, and tasks stay numbered in source order. */
void group_light_tasks(TaskGraph *graph);
