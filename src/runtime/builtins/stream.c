#include "runtime/builtins/stream.h"

#include "runtime/builtins/text.h"
#include "runtime/scheduler/held_output.h"
#include "runtime/scheduler/tasks.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

enum {
    READ_BYTES = 1 << 16,
    STANDARD_STREAMS = 3,
    TAB_WIDTH = 8,
    STATUS_CLOSED_PIPE = 128 + SIGPIPE, /* what a shell shows for any other command */
};

static GPtrArray *streams;  /* the open ones; the first three are in descriptor order */
static GHashTable *aliases; /* from Atom to Stream */
static int64_t next_number;
static Stream *input;
static Stream *output;

static Stream held_output = {.descriptor = -1, .mode = MODE_WRITE};
static atomic_bool output_may_be_binary; /* then to write text is an error, which needs its turn */

/* The table of streams */

static Stream *standard_stream(int descriptor)
{
    return g_ptr_array_index(streams, descriptor);
}

Stream *stream_open(int descriptor, StreamMode mode)
{
    Stream *stream = g_new(Stream, 1);
    *stream = (Stream){.number = next_number++, .descriptor = descriptor, .mode = mode};
    if (mode == MODE_READ || descriptor < 0)
        stream->buffer = g_string_new(NULL);
    else
        stream->sink = sink_new(descriptor);
    g_ptr_array_add(streams, stream);
    return stream;
}

void streams_start(void)
{
    sinks_start();
    streams = g_ptr_array_new();
    aliases = g_hash_table_new(NULL, NULL);
    input = stream_open(STDIN_FILENO, MODE_READ);
    output = stream_open(STDOUT_FILENO, MODE_APPEND);
    add_alias(input, ATOM("user_input"));
    add_alias(output, ATOM("user_output"));
    add_alias(stream_open(STDERR_FILENO, MODE_APPEND), ATOM("user_error"));
    for (int descriptor = 0; descriptor < STANDARD_STREAMS; descriptor++)
        standard_stream(descriptor)->eof_action = EOF_RESET;
    output->flushes_lines = isatty(STDOUT_FILENO);
}

static gboolean is_alias_of(void *alias G_GNUC_UNUSED, void *stream, void *wanted)
{
    return stream == wanted;
}

int stream_close(Stream *stream)
{
    if (stream->number < STANDARD_STREAMS)
        return 0;
    if (stream == input)
        input = standard_stream(STDIN_FILENO);
    if (stream == output)
        output = standard_output();
    g_hash_table_foreach_remove(aliases, is_alias_of, stream);
    g_ptr_array_remove(streams, stream);
    if (stream->sink)
        sink_free(stream->sink);
    else
        g_string_free(stream->buffer, TRUE);
    const int error = stream->descriptor >= 0 && close(stream->descriptor) != 0 ? errno : 0;
    g_free(stream);
    return error;
}

const GPtrArray *open_streams(void)
{
    return streams;
}

Stream *standard_output(void)
{
    return standard_stream(STDOUT_FILENO);
}

Stream *current_input(void)
{
    return input;
}

Stream *current_output(void)
{
    return output;
}

void select_stream(Machine *machine, Stream *stream)
{
    *(stream->mode == MODE_READ ? &input : &output) = stream;
    if (stream == output && stream->binary)
        tasks_recall_all(machine);
    atomic_store(&output_may_be_binary, output->binary);
}

bool stream_is_held(const Stream *stream)
{
    return stream == &held_output;
}

/* Names */

void add_alias(Stream *stream, const Atom *alias)
{
    g_hash_table_insert(aliases, (void *)alias, stream);
}

void list_aliases(const Stream *stream, CellArray *found)
{
    GHashTableIter entries;
    void *alias;
    void *owner;
    g_hash_table_iter_init(&entries, aliases);
    while (g_hash_table_iter_next(&entries, &alias, &owner))
        if (owner == stream)
            cell_array_add(found, atom_cell(alias));
}

bool is_stream_term(Cell cell)
{
    return has_functor(cell, FUNCTOR("$stream", 1)) && is_small(argument(cell, 0));
}

Cell stream_term(Machine *machine, const Stream *stream)
{
    return MAKE(machine, "$stream", small_cell(stream->number));
}

Stream *find_stream(Cell cell)
{
    if (is_atom(cell))
        return g_hash_table_lookup(aliases, atom_of(cell));
    for (unsigned i = 0; is_stream_term(cell) && i < streams->len; i++) {
        Stream *stream = g_ptr_array_index(streams, i);
        if (stream->number == small_of(argument(cell, 0)))
            return stream;
    }
    return NULL;
}

/* The kind of stream that a permission error names, or NULL if the use is allowed. */
static const char *objection_to(const Stream *stream, StreamUse use)
{
    if (use & (stream->mode == MODE_READ ? USE_OUTPUT : USE_INPUT))
        return "stream";
    if (use & (stream->binary ? USE_TEXT : USE_BINARY))
        return stream->binary ? "binary_stream" : "text_stream";
    return NULL;
}

Stream *get_stream(Machine *machine, Cell cell, StreamUse use)
{
    if (cell == CURRENT_STREAM && (use & USE_OUTPUT) && output_is_held(machine))
        return !atomic_load(&output_may_be_binary) || require_own_turn(machine) ? &held_output
                                                                                : NULL;
    Stream *current = use & USE_INPUT ? input : output;
    Stream *stream = cell == CURRENT_STREAM ? current : find_stream(cell);
    if (!stream) {
        if (is_atom(cell) || is_stream_term(cell))
            raise_existence_error(machine, "stream", cell);
        else if (check_bound(machine, cell))
            raise_domain_error(machine, "stream_or_alias", cell);
        return NULL;
    }
    const char *objection = objection_to(stream, use);
    if (!objection)
        return stream;
    raise_permission_error(machine, use & USE_INPUT ? "input" : "output", objection,
                           cell == CURRENT_STREAM ? stream_term(machine, stream) : cell);
    return NULL;
}

/* Errors of the system */

bool get_path(Machine *machine, Cell name, GString *path)
{
    if (!is_atom(name) && !is_list_cell(name))
        return check_bound(machine, name) && raise_domain_error(machine, "source_sink", name);
    return append_text(machine, path, name) &&
           (strlen(path->str) == path->len || raise_domain_error(machine, "source_sink", name));
}

bool raise_file_error(Machine *machine, const char *action, Cell name, int error)
{
    if (error == ENOENT || error == ENOTDIR)
        return raise_existence_error(machine, "source_sink", name);
    if (error == EMFILE || error == ENFILE)
        return raise_resource_error(machine, "open_files");
    return raise_permission_error(machine, action, "source_sink", name);
}

bool raise_io_error(Machine *machine, const Stream *stream, int error)
{
    const Cell action = stream->mode == MODE_READ ? SYMBOL("read") : SYMBOL("write");
    const Cell name =
        stream->file_name ? atom_cell(stream->file_name) : stream_term(machine, stream);
    return raise_error(machine,
                       MAKE(machine, "io_error", action, name, text_cell(g_strerror(error))));
}

/* Returns the exit status. A reader that has seen enough, as `head` has, deserves no message. */
static int report_lost_output(const Stream *stream, int error)
{
    if (error == EPIPE && stream == standard_output())
        return STATUS_CLOSED_PIPE;
    fprintf(stderr, "andrun: error: cannot write to %s: %s\n",
            stream->file_name ? stream->file_name->text : "standard output", g_strerror(error));
    return STATUS_ERROR;
}

/* Output */

int streams_finish(int status)
{
    for (unsigned i = 0; i < streams->len; i++) {
        const Stream *stream = g_ptr_array_index(streams, i);
        const int error = stream->sink ? sink_flush(stream->sink) : 0;
        if (error != 0)
            status = report_lost_output(stream, error);
    }
    return status;
}

static bool check_written(Machine *machine, const Stream *stream, int error)
{
    if (error == 0)
        return true;
    if (stream == standard_output())
        return raise_halt(machine, streams_finish(report_lost_output(stream, error)));
    return raise_io_error(machine, stream, error);
}

static bool show_flush(Machine *machine, const void *data G_GNUC_UNUSED, size_t size G_GNUC_UNUSED)
{
    return stream_flush(machine, output);
}

bool stream_flush(Machine *machine, Stream *stream)
{
    if (stream_is_held(stream))
        return output_hold(machine, show_flush, "", 0);
    return !stream->sink || check_written(machine, stream, sink_flush(stream->sink));
}

size_t column_after(size_t column, const char *text, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        if (text[i] == '\n' || text[i] == '\r')
            column = 0;
        else if (text[i] == '\t')
            column += TAB_WIDTH - column % TAB_WIDTH;
        else if ((text[i] & 0xC0) != 0x80) /* not inside a character */
            column++;
    }
    return column;
}

/* Messages keep their place among the output. One that cannot be shown is no reason to stop. */
static bool write_message(Machine *machine, Stream *stream, const char *bytes, size_t length)
{
    if (!stream_flush(machine, standard_output()))
        return false;
    sink_write(stream->sink, bytes, length);
    sink_flush(stream->sink);
    return true;
}

static bool show_text(Machine *machine, const void *text, size_t length)
{
    return stream_write(machine, output, text, length);
}

bool stream_write(Machine *machine, Stream *stream, const char *bytes, size_t length)
{
    if (stream_is_held(stream))
        return output_hold(machine, show_text, bytes, length);
    stream->column = column_after(stream->column, bytes, length);
    if (!stream->sink) {
        g_string_append_len(stream->buffer, bytes, length);
        return ensure_room(machine, stream->buffer->len / sizeof(Cell));
    }
    if (stream == standard_stream(STDERR_FILENO))
        return write_message(machine, stream, bytes, length);
    if (!check_written(machine, stream, sink_write(stream->sink, bytes, length)))
        return false;
    return !stream->flushes_lines || !memchr(bytes, '\n', length) || stream_flush(machine, stream);
}

/* Input */

bool stream_begin_read(Machine *machine, Stream *stream)
{
    if (stream->past_end && stream->eof_action == EOF_ERROR)
        return raise_permission_error(machine, "input", "past_end_of_stream",
                                      stream_term(machine, stream));
    if (stream->past_end && stream->eof_action == EOF_RESET)
        stream->past_end = stream->drained = false;
    return true;
}

static bool read_more(Machine *machine, Stream *stream)
{
    /* A prompt must be seen before its answer is awaited. */
    if (stream == standard_stream(STDIN_FILENO)) {
        if (!stream_flush(machine, standard_output()))
            return false;
        if (standard_output()->flushes_lines && isatty(STDIN_FILENO))
            standard_output()->column = 0; /* the terminal echoes the line's end */
    }
    GString *buffer = stream->buffer;
    g_string_erase(buffer, 0, stream->next);
    stream->next = 0;
    const size_t kept = buffer->len;
    if (!ensure_room(machine, kept / sizeof(Cell)))
        return false;
    const size_t room = MAX(kept, READ_BYTES);
    g_string_set_size(buffer, kept + room);
    const ssize_t count = read(stream->descriptor, buffer->str + kept, room);
    const int error = count < 0 ? errno : 0;
    g_string_truncate(buffer, kept + MAX(count, 0));
    stream->drained = count == 0;
    return error == 0 || error == EINTR || raise_io_error(machine, stream, error);
}

bool stream_fill(Machine *machine, Stream *stream, size_t wanted)
{
    while (stream_waiting(stream) < wanted && !stream->drained)
        if (!read_more(machine, stream))
            return false;
    return true;
}

bool stream_peek(Machine *machine, Stream *stream, size_t offset, int32_t *code, size_t *size)
{
    *code = END_OF_STREAM;
    *size = 0;
    if (!stream_fill(machine, stream, offset + 1))
        return false;
    if (stream_waiting(stream) <= offset)
        return true;
    const unsigned char first = stream->buffer->str[stream->next + offset];
    *code = first;
    *size = 1;
    const size_t encoded = (unsigned char)g_utf8_skip[first];
    if (stream->binary || encoded == 1)
        return true;

    if (!stream_fill(machine, stream, offset + encoded))
        return false;
    const gunichar character = g_utf8_get_char_validated(
        stream->buffer->str + stream->next + offset, stream_waiting(stream) - offset);
    if (character <= MAX_CODE_POINT) {
        *code = (int32_t)character;
        *size = encoded;
    }
    return true;
}
