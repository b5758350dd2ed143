/* Streams: files, the standard descriptors, and text collected in memory.
 *
 * A stream is named by '$stream'(Number) or by an alias. Numbers are never reused, so a closed
 * stream stays closed. Text is UTF-8; a byte that is not is read as Latin-1. Only builtins of class
 * BUILTIN_EFFECT or BUILTIN_WRITES may touch streams. One of class BUILTIN_PRINTS may write to the
 * current output: in a task, that is a stand-in which holds the text until its turn. */
#pragma once

#include "runtime/builtins/arguments.h"
#include "runtime/builtins/sink.h"

enum {
    END_OF_STREAM = -1,
    STATUS_ERROR = 2,
};

typedef enum StreamMode {
    MODE_READ,
    MODE_WRITE,
    MODE_APPEND,
} StreamMode;

typedef enum EofAction {
    EOF_ERROR,
    EOF_CODE,
    EOF_RESET,
} EofAction;

typedef struct Stream {
    int64_t number;
    int descriptor; /* -1 for a stream in memory */
    StreamMode mode;
    bool binary;
    bool repositionable;
    bool flushes_lines;
    EofAction eof_action;
    const Atom *file_name; /* or NULL */

    /* Input */
    GString *buffer; /* also all that was written to a stream in memory */
    size_t next;     /* the first byte of the buffer that is not yet consumed */
    bool drained;    /* the descriptor has no more to give */
    bool past_end;

    /* Output */
    Sink *sink;
    size_t column;
} Stream;

void streams_start(void);
/* Flushes every stream. Returns the status, or after a message another if output was lost. */
int streams_finish(int status);

Stream *standard_output(void);
Stream *current_input(void);
Stream *current_output(void);
void select_stream(Machine *machine, Stream *stream);
bool stream_is_held(const Stream *stream);

/* The stream owns the descriptor. */
Stream *stream_open(int descriptor, StreamMode mode);
/* Does not flush. Returns 0 or an errno. The standard streams stay open. */
int stream_close(Stream *stream);
const GPtrArray *open_streams(void);

/* NULL if the cell is not an open stream or the alias of one. */
Stream *find_stream(Cell cell);
void add_alias(Stream *stream, const Atom *alias);
/* Appends them as atoms. */
void list_aliases(const Stream *stream, CellArray *found);
bool is_stream_term(Cell cell);
Cell stream_term(Machine *machine, const Stream *stream);

typedef enum StreamUse {
    USE_ANY = 0,
    USE_INPUT = 1,
    USE_OUTPUT = 2,
    USE_TEXT = 4,
    USE_BINARY = 8,
    USE_TEXT_INPUT = USE_INPUT | USE_TEXT,
    USE_TEXT_OUTPUT = USE_OUTPUT | USE_TEXT,
    USE_BINARY_INPUT = USE_INPUT | USE_BINARY,
    USE_BINARY_OUTPUT = USE_OUTPUT | USE_BINARY,
} StreamUse;

/* In place of a stream argument: the current input or output. */
#define CURRENT_STREAM NO_CELL

/* NULL, with the standard's error raised, unless the stream is fit for the use. */
Stream *get_stream(Machine *machine, Cell cell, StreamUse use);

bool get_path(Machine *machine, Cell name, GString *path);
bool raise_file_error(Machine *machine, const char *action, Cell name, int error);
bool raise_io_error(Machine *machine, const Stream *stream, int error);

/* These return false after raising an error. On standard output an error ends the run. */
bool stream_write(Machine *machine, Stream *stream, const char *bytes, size_t length);
bool stream_flush(Machine *machine, Stream *stream);

/* Where a line is, after this text was written at that column. */
size_t column_after(size_t column, const char *text, size_t length);

/* Applies the stream's eof_action, if it is past its end. Call before each read. */
bool stream_begin_read(Machine *machine, Stream *stream);
/* Reads on until so many bytes are waiting, or the stream is drained. */
bool stream_fill(Machine *machine, Stream *stream, size_t wanted);
/* The character `offset` bytes ahead, or END_OF_STREAM, and its size in bytes. */
bool stream_peek(Machine *machine, Stream *stream, size_t offset, int32_t *code, size_t *size);

static inline size_t stream_waiting(const Stream *stream)
{
    return stream->buffer->len - stream->next;
}

/* Defines a builtin that takes a stream first, and one that uses the current stream, from
 *     bool name(Machine *machine, Cell stream, const Cell *other_arguments). */
#define DEFINE_STREAM_BUILTINS(name)                                \
    static bool name##_current(Machine *machine, const Cell *args)  \
    {                                                               \
        return name(machine, CURRENT_STREAM, args);                 \
    }                                                               \
    static bool name##_explicit(Machine *machine, const Cell *args) \
    {                                                               \
        return name(machine, args[0], args + 1);                    \
    }

/* clang-format off */
#define STREAM_BUILTINS(name, arity, function)         \
    {name, arity, function##_current, BUILTIN_EFFECT}, \
    {name, (arity) + 1, function##_explicit, BUILTIN_EFFECT}

/* The same, for output of text. */
#define PRINTING_BUILTINS(name, arity, function)       \
    {name, arity, function##_current, BUILTIN_PRINTS}, \
    {name, (arity) + 1, function##_explicit, BUILTIN_EFFECT}
/* clang-format on */
