/* Where a result goes. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Writes to a file, or to standard output for NULL or "-". A regular file is replaced in one step
 * and keeps its permissions, so after a failure it is as it was. The error names the file. */
bool destination_write(const char *path, GBytes *bytes, GError **error);
