/* Opening, closing, selecting, positioning and describing streams. */
#include "runtime/builtins/builtins.h"
#include "runtime/builtins/stream.h"
#include "runtime/builtins/text.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

static const char *const mode_names[] = {"read", "write", "append", NULL};
static const char *const type_names[] = {"text", "binary", NULL};
static const char *const eof_action_names[] = {"error", "eof_code", "reset", NULL};
static const char *const encoding_names[] = {"utf8", "ascii", "text", NULL};

static const int open_flags[] = {
    [MODE_READ] = O_RDONLY,
    [MODE_WRITE] = O_WRONLY | O_CREAT | O_TRUNC,
    [MODE_APPEND] = O_WRONLY | O_CREAT | O_APPEND,
};

typedef enum OpenOption {
    OPEN_TYPE,
    OPEN_REPOSITION,
    OPEN_EOF_ACTION,
    OPEN_ALIAS,
    OPEN_ENCODING,
    OPEN_OPTION_COUNT
} OpenOption;

static bool check_alias(Machine *machine, Cell option)
{
    if (option == NO_CELL)
        return true;
    const Cell alias = argument(option, 0);
    if (!is_atom(alias))
        return check_bound(machine, alias) && raise_domain_error(machine, "stream_option", option);
    return !find_stream(alias) || raise_permission_error(machine, "open", "source_sink", option);
}

static bool check_openable(Machine *machine, Cell name, const char *path, StreamMode mode,
                           const Option *reposition)
{
    struct stat status;
    const bool exists = stat(path, &status) == 0;
    if (exists && S_ISDIR(status.st_mode))
        return raise_file_error(machine, "open", name, EISDIR);
    if (reposition->choice && (mode == MODE_APPEND || (exists && !S_ISREG(status.st_mode))))
        return raise_permission_error(machine, "open", "source_sink", reposition->term);
    return true;
}

static void skip_byte_order_mark(Stream *stream)
{
    static const char mark[] = "\xEF\xBB\xBF";
    char start[sizeof mark] = "";
    if (pread(stream->descriptor, start, strlen(mark), 0) > 0 && strcmp(start, mark) == 0)
        lseek(stream->descriptor, (off_t)strlen(mark), SEEK_SET);
}

static void apply_options(Stream *stream, const Option *options)
{
    stream->binary = options[OPEN_TYPE].choice;
    stream->repositionable = options[OPEN_REPOSITION].choice;
    stream->eof_action = options[OPEN_EOF_ACTION].choice;
    if (options[OPEN_ALIAS].term != NO_CELL)
        add_alias(stream, atom_of(argument(options[OPEN_ALIAS].term, 0)));
    if (stream->mode == MODE_READ && !stream->binary)
        skip_byte_order_mark(stream);
}

static bool open_4(Machine *machine, const Cell *args)
{
    Option options[OPEN_OPTION_COUNT + 1] = {
        [OPEN_TYPE] = {.name = "type", .choices = type_names},
        [OPEN_REPOSITION] = {.name = "reposition", .choices = boolean_names},
        [OPEN_EOF_ACTION] = {.name = "eof_action", .choices = eof_action_names},
        [OPEN_ALIAS] = {.name = "alias"},
        [OPEN_ENCODING] = {.name = "encoding", .choices = encoding_names},
    };
    g_autoptr(GString) path = g_string_new(NULL);
    const Atom *mode_name;
    if (!get_path(machine, args[0], path) || !get_atom(machine, args[1], &mode_name) ||
        !get_options(machine, args[3], "stream_option", options))
        return false;
    if (!is_variable(args[2]))
        return raise_error(machine, MAKE(machine, "uninstantiation_error", args[2]));
    const int mode = find_choice(args[1], mode_names);
    if (mode < 0)
        return raise_domain_error(machine, "io_mode", args[1]);
    if (!check_alias(machine, options[OPEN_ALIAS].term) ||
        !check_openable(machine, args[0], path->str, mode, &options[OPEN_REPOSITION]))
        return false;

    const int descriptor = open(path->str, open_flags[mode] | O_CLOEXEC, DEFFILEMODE);
    if (descriptor < 0)
        return raise_file_error(machine, "open", args[0], errno);
    Stream *stream = stream_open(descriptor, mode);
    stream->file_name = atom_of(string_cell(path));
    apply_options(stream, options);
    return unify(machine, args[2], stream_term(machine, stream));
}

static bool open_3(Machine *machine, const Cell *args)
{
    return open_4(machine, (Cell[]){args[0], args[1], args[2], NIL});
}

/* The stream is closed even if its last bytes cannot be written. */
static bool close_2(Machine *machine, const Cell *args)
{
    Option force[] = {{.name = "force", .choices = boolean_names}, {0}};
    if (!check_bound(machine, args[0]) || !get_options(machine, args[1], "close_option", force))
        return false;
    Stream *stream = get_stream(machine, args[0], USE_ANY);
    if (!stream)
        return false;
    const Stream closed = *stream;
    const int flush_error = stream->sink ? sink_flush(stream->sink) : 0;
    const int close_error = stream_close(stream);
    const int error = flush_error != 0 ? flush_error : close_error;
    return error == 0 || force->choice || raise_io_error(machine, &closed, error);
}

static bool close_1(Machine *machine, const Cell *args)
{
    return close_2(machine, (Cell[]){args[0], NIL});
}

static bool flush_output(Machine *machine, Cell name, const Cell *args G_GNUC_UNUSED)
{
    Stream *stream = get_stream(machine, name, USE_OUTPUT);
    return stream && stream_flush(machine, stream);
}

DEFINE_STREAM_BUILTINS(flush_output)

/* Streams in memory, for with_output_to/2 */

static bool open_memory_1(Machine *machine, const Cell *args)
{
    return unify(machine, args[0], stream_term(machine, stream_open(-1, MODE_WRITE)));
}

/* '$memory_text'(+Stream, +Form, -Text), where Form is atom, codes or chars. */
static bool memory_text_3(Machine *machine, const Cell *args)
{
    const Stream *stream = get_stream(machine, args[0], USE_TEXT_OUTPUT);
    if (!stream || stream->sink)
        return false;
    if (args[1] == SYMBOL("atom"))
        return unify(machine, args[2], string_cell(stream->buffer));
    return unify_spelled(machine, args[2], stream->buffer->str, stream->buffer->len,
                         args[1] == SYMBOL("codes") ? AS_CODES : AS_CHARACTERS);
}

/* The current streams */

static bool check_stream_or_variable(Machine *machine, Cell cell)
{
    return is_variable(cell) || is_stream_term(cell) || raise_domain_error(machine, "stream", cell);
}

static bool unify_with_stream(Machine *machine, Cell cell, const Stream *stream)
{
    return check_stream_or_variable(machine, cell) &&
           unify(machine, cell, stream_term(machine, stream));
}

static bool current_input_1(Machine *machine, const Cell *args)
{
    return unify_with_stream(machine, args[0], current_input());
}

static bool current_output_1(Machine *machine, const Cell *args)
{
    return unify_with_stream(machine, args[0], current_output());
}

static bool select_for(Machine *machine, Cell name, StreamUse use)
{
    Stream *stream = get_stream(machine, name, use);
    if (stream)
        select_stream(machine, stream);
    return stream != NULL;
}

static bool set_input_1(Machine *machine, const Cell *args)
{
    return select_for(machine, args[0], USE_INPUT);
}

static bool set_output_1(Machine *machine, const Cell *args)
{
    return select_for(machine, args[0], USE_OUTPUT);
}

/* Positions */

static bool at_end_of_stream(Machine *machine, Cell name, const Cell *args G_GNUC_UNUSED)
{
    Stream *stream = get_stream(machine, name, USE_INPUT);
    return stream && stream_fill(machine, stream, 1) && stream_waiting(stream) == 0;
}

DEFINE_STREAM_BUILTINS(at_end_of_stream)

static bool set_stream_position_2(Machine *machine, const Cell *args)
{
    Stream *stream = get_stream(machine, args[0], USE_ANY);
    if (!stream || !check_bound(machine, args[1]))
        return false;
    if (!has_functor(args[1], FUNCTOR("$stream_position", 1)) || !is_small(argument(args[1], 0)))
        return raise_domain_error(machine, "stream_position", args[1]);
    if (!stream->repositionable)
        return raise_permission_error(machine, "reposition", "stream", args[0]);
    if (!stream_flush(machine, stream))
        return false;
    if (lseek(stream->descriptor, small_of(argument(args[1], 0)), SEEK_SET) < 0)
        return raise_domain_error(machine, "stream_position", args[1]);
    if (stream->mode == MODE_READ)
        stream->next = stream->buffer->len;
    stream->drained = stream->past_end = false;
    return true;
}

/* Properties */

static bool add_position(Machine *machine, Stream *stream, CellArray *properties)
{
    if (!stream_flush(machine, stream))
        return false;
    const size_t unread = stream->mode == MODE_READ ? stream_waiting(stream) : 0;
    const Cell offset = small_cell(lseek(stream->descriptor, 0, SEEK_CUR) - (off_t)unread);
    cell_array_add(properties,
                   MAKE(machine, "position", MAKE(machine, "$stream_position", offset)));
    return true;
}

/* Looks ahead only where that cannot make the program wait. */
static bool add_end_of_stream(Machine *machine, Stream *stream, CellArray *properties)
{
    const bool is_file = lseek(stream->descriptor, 0, SEEK_CUR) >= 0 && stream->file_name;
    if (is_file && !stream_fill(machine, stream, 1))
        return false;
    const Cell place =
        stream->drained && stream_waiting(stream) == 0 ? SYMBOL("at") : SYMBOL("not");
    cell_array_add(properties,
                   MAKE(machine, "end_of_stream", stream->past_end ? SYMBOL("past") : place));
    return true;
}

static bool stream_properties_2(Machine *machine, const Cell *args)
{
    Stream *stream = find_stream(args[0]);
    if (!stream)
        return false;
    g_autoptr(CellArray) list = cell_array_new();
    list_aliases(stream, list);
    for (size_t i = 0; i < list->len; i++)
        g_array_index(list, Cell, i) = MAKE(machine, "alias", cell_array_at(list, i));
    if (stream->file_name)
        cell_array_add(list, MAKE(machine, "file_name", atom_cell(stream->file_name)));
    cell_array_add(list, MAKE(machine, "mode", text_cell(mode_names[stream->mode])));
    cell_array_add(list, stream->mode == MODE_READ ? SYMBOL("input") : SYMBOL("output"));
    cell_array_add(list,
                   MAKE(machine, "eof_action", text_cell(eof_action_names[stream->eof_action])));
    cell_array_add(list,
                   MAKE(machine, "reposition", text_cell(boolean_names[stream->repositionable])));
    cell_array_add(list, MAKE(machine, "type", text_cell(type_names[stream->binary])));
    return (!stream->repositionable || add_position(machine, stream, list)) &&
           (stream->mode != MODE_READ || add_end_of_stream(machine, stream, list)) &&
           unify_with_list(machine, args[1], list);
}

/* '$streams'(?Stream, -Candidates) */
static bool streams_2(Machine *machine, const Cell *args)
{
    const Stream *named = find_stream(args[0]);
    if (!named && !check_stream_or_variable(machine, args[0]))
        return false;
    g_autoptr(CellArray) terms = cell_array_new();
    if (named)
        cell_array_add(terms, args[0]);
    for (unsigned i = 0; is_variable(args[0]) && i < open_streams()->len; i++)
        cell_array_add(terms, stream_term(machine, g_ptr_array_index(open_streams(), i)));
    return unify_with_list(machine, args[1], terms);
}

static bool line_position_2(Machine *machine, const Cell *args)
{
    const Stream *stream = get_stream(machine, args[0], USE_OUTPUT);
    return stream && unify(machine, args[1], small_cell(stream->column));
}

const RuntimeBuiltin stream_builtins[] = {
    {"open", 3, open_3, BUILTIN_EFFECT},
    {"open", 4, open_4, BUILTIN_EFFECT},
    {"close", 1, close_1, BUILTIN_EFFECT},
    {"close", 2, close_2, BUILTIN_EFFECT},
    PRINTING_BUILTINS("flush_output", 0, flush_output),
    STREAM_BUILTINS("at_end_of_stream", 0, at_end_of_stream),
    {"current_input", 1, current_input_1, BUILTIN_EFFECT},
    {"current_output", 1, current_output_1, BUILTIN_EFFECT},
    {"set_input", 1, set_input_1, BUILTIN_EFFECT},
    {"set_output", 1, set_output_1, BUILTIN_EFFECT},
    {"set_stream_position", 2, set_stream_position_2, BUILTIN_EFFECT},
    {"line_position", 2, line_position_2, BUILTIN_EFFECT},
    {"$open_memory", 1, open_memory_1, BUILTIN_EFFECT},
    {"$memory_text", 3, memory_text_3, BUILTIN_EFFECT},
    {"$streams", 2, streams_2, BUILTIN_EFFECT},
    {"$stream_properties", 2, stream_properties_2, BUILTIN_EFFECT},
    {0},
};
