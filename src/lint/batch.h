/* Checks many files at once. Each has a report of its own, so the order of the output does not
 * depend on which thread took which. The threads share nothing but the tables of atoms and
 * builtins, which any thread may use. */
#pragma once

#include "lint/finding.h"

typedef void FileCheck(FileReport *report, const void *context);

/* Calls `check` on each FileReport that has not failed. If standard error is a terminal and the
 * work is slow, a line there counts the files, and is wiped at the end. */
void batch_run(GPtrArray *reports, unsigned threads, FileCheck *check, const void *context);
