/* The goals of a committed-choice body, as processes.
 *
 * A builtin is a process too: it waits until its inputs are ground. Its last argument is its output
 * and the others are inputs, unless it is a test or only has an effect. */
#pragma once

#include "notations/committed/processes.h"

/* The term may be NULL. With `sequences`, A & B is Parlog's. A goal that has no place in a flat
 * body adds an error, and is left out. */
ProcessBody body_read(Processes *processes, Term *term, bool sequences);
