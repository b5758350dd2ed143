/* What both commands need of their process before they start. */
#pragma once

typedef int CommandMain(char **argv);

/* Runs the command, and returns its exit status.
 *
 * Walks of syntax trees recurse, so the command and every thread that it starts get a C stack that
 * holds TERM_DEPTH_LIMIT levels, whatever `ulimit -s` says. If g_print, which also prints --help,
 * cannot write, the process says so and ends with status 2. */
int process_run(const char *name, CommandMain *command, char **argv);
