/* Buffered output to a file descriptor, which survives Ctrl-C.
 *
 * stdio cannot be flushed from a signal handler. A sink can: the handler writes out every sink and
 * then lets the signal end the process. Only one thread at a time may use sinks. */
#pragma once

#include <stddef.h>

typedef struct Sink Sink;

/* Installs the handlers, and turns a closed pipe into an error of write. */
void sinks_start(void);

Sink *sink_new(int descriptor);
/* Neither flushes nor closes. */
void sink_free(Sink *sink);

/* These return 0, or an errno. After an error the bytes that were waiting are gone. */
int sink_write(Sink *sink, const char *bytes, size_t length);
int sink_flush(Sink *sink);
