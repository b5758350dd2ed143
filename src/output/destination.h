/* Where a result goes. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Writes to a file, or to standard output for NULL or "-". The error names the file.
 *
 * Links are followed, even to a file that is not there yet. A device, a pipe or an open stream such
 * as /dev/stdout is written through. A regular file keeps its owner and mode. It is replaced in one
 * step, so that after a failure it is as it was, unless a new file could not stand in for it. */
bool destination_write(const char *path, GBytes *bytes, GError **error);
