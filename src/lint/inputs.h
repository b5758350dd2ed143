/* The files that a lint run is to check. */
#pragma once

#include "lint/finding.h"

/* Of FileReport: an empty one for each file, in the order of the paths and, within a directory, of
 * the bytes of the names. A file that is reached twice is listed once. What cannot be listed, and a
 * directory with no Prolog in it, get a report that has already failed.
 *
 * Below a directory only files with the usual endings are taken; hidden names and links to other
 * directories are passed over. So is whatever has a name or a path that fits one of the `excluded`
 * patterns, which may be NULL. */
GPtrArray *lint_inputs(const char *const *paths, const char *const *excluded);

bool has_prolog_ending(const char *name);
