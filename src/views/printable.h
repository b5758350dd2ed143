/* Any bytes as text that is safe to show: valid UTF-8 that is legal in XML and JSON, and cannot
 * command a terminal or reorder a line. What is not becomes a Prolog escape, such as \n or \x1b\.
 *
 * Quoting for a format is still the job of its writer. A length of -1 reads to the NUL, and the
 * caller frees the result. */
#pragma once

#include <glib.h>

/* On one line. */
char *printable(const char *text, gssize length);
/* With its line feeds and tabs kept. */
char *printable_lines(const char *text, gssize length);
