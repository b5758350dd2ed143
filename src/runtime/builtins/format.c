/* format/1,2,3.
 *
 * The whole text is made before any is written, so an error writes nothing. Columns work on the
 * text since the last column stop: `~t` notes a place in it, and the next stop shares the missing
 * width among those places.
 *
 *     format("~w~t~8|~t~d~4+", [name, 42])       name......42      (dots for spaces) */
#include "runtime/builtins/builtins.h"
#include "runtime/builtins/stream.h"
#include "runtime/builtins/text.h"
#include "runtime/builtins/write.h"
#include "runtime/machine/inspect.h"
#include "runtime/numbers/arithmetic_functions.h"
#include "runtime/scheduler/held_output.h"

enum {
    NO_COUNT = -1,
    LARGEST_COUNT = 1 << 24,
    DEFAULT_PRECISION = 6,
    DEFAULT_COLUMN_WIDTH = 8,
    GROUP_DIGITS = 3,
    LARGEST_RADIX = 36,
};

typedef struct Fill {
    size_t offset;
    gunichar character;
} Fill;

/* Where the text starts in its line. */
typedef struct Margin {
    size_t column;
    bool has_mattered; /* another column might have given another text */
} Margin;

typedef struct Formatter {
    Machine *machine;
    const char *next; /* in the template */
    const char *end;
    Cell arguments; /* those not yet used */
    GString *out;
    GArray *fills;        /* of Fill, since the last column stop */
    size_t stop_offset;   /* in `out`: the last column stop, or the start of the text */
    size_t offset_column; /* the column at stop_offset */
    size_t stop_column;   /* what `~+` counts from */
    Margin *margin;       /* NULL once a new line has begun */
} Formatter;

static bool raise_format_error(const Formatter *formatter, const char *message)
{
    return raise_error(formatter->machine, MAKE(formatter->machine, "format", text_cell(message)));
}

static bool take_argument(Formatter *formatter, Cell *cell)
{
    *cell = NIL;
    if (!is_list_cell(formatter->arguments))
        return raise_format_error(formatter, "too few arguments");
    *cell = argument(formatter->arguments, 0);
    formatter->arguments = argument(formatter->arguments, 1);
    return true;
}

static bool take_character(Formatter *formatter, gunichar *character)
{
    *character = 0;
    if (formatter->next == formatter->end)
        return raise_format_error(formatter, "the format ends inside a directive");
    *character = g_utf8_get_char(formatter->next);
    formatter->next = g_utf8_next_char(formatter->next);
    return true;
}

static void insert_repeated(GString *out, size_t offset, gunichar character, int64_t count)
{
    g_autoptr(GString) run = g_string_new(NULL);
    for (int64_t i = 0; i < count; i++)
        g_string_append_unichar(run, character);
    g_string_insert_len(out, offset, run->str, run->len);
}

static void append_repeated(GString *out, gunichar character, int64_t count)
{
    insert_repeated(out, out->len, character, count);
}

static int64_t or_default(int64_t count, int64_t fallback)
{
    return count == NO_COUNT ? fallback : count;
}

/* Columns */

static size_t current_column(const Formatter *formatter)
{
    return column_after(formatter->offset_column, formatter->out->str + formatter->stop_offset,
                        formatter->out->len - formatter->stop_offset);
}

/* The current column, where what is written depends on it. */
static size_t deciding_column(const Formatter *formatter)
{
    if (formatter->margin)
        formatter->margin->has_mattered = true;
    return current_column(formatter);
}

static void start_column(Formatter *formatter, size_t stop)
{
    formatter->offset_column = current_column(formatter);
    formatter->stop_offset = formatter->out->len;
    formatter->stop_column = stop;
    g_array_set_size(formatter->fills, 0);
}

static void start_line(Formatter *formatter)
{
    start_column(formatter, 0);
    if (formatter->out->len > 0 && formatter->out->str[formatter->out->len - 1] == '\n')
        formatter->margin = NULL;
}

static void add_fill(Formatter *formatter, gunichar character)
{
    const Fill fill = {formatter->out->len, character};
    g_array_append_val(formatter->fills, fill);
}

/* What cannot be shared equally goes to the last places. */
static void stop_at(Formatter *formatter, size_t stop)
{
    const size_t column = deciding_column(formatter);
    if (formatter->fills->len == 0)
        add_fill(formatter, ' ');
    size_t missing = stop > column ? stop - column : 0;
    for (size_t places = formatter->fills->len; places > 0; places--) {
        const Fill *fill = &g_array_index(formatter->fills, Fill, places - 1);
        const size_t share = (missing + places - 1) / places;
        insert_repeated(formatter->out, fill->offset, fill->character, share);
        missing -= share;
    }
    start_column(formatter, MAX(stop, column));
}

/* Numbers */

/* Shows `decimals` of the integer's digits after a point. */
static void append_decimal(GString *out, Cell integer, size_t decimals, bool grouped)
{
    const size_t start = out->len + (sign_of_number(integer) < 0);
    append_integer(out, integer, 10);
    if (out->len - start <= decimals)
        insert_repeated(out, start, '0', decimals + 1 - (out->len - start));
    size_t point = out->len - decimals;
    if (decimals > 0)
        g_string_insert_c(out, point, '.');
    while (grouped && point > start + GROUP_DIGITS) {
        point -= GROUP_DIGITS;
        g_string_insert_c(out, point, ',');
    }
}

static bool format_integer(Formatter *formatter, gunichar directive, int64_t count, Cell integer)
{
    if (!is_integer(integer))
        return raise_expected(formatter->machine, "integer", integer);
    if (directive == 'd' || directive == 'D')
        append_decimal(formatter->out, integer, or_default(count, 0), directive == 'D');
    else if (count >= 2 && count <= LARGEST_RADIX)
        append_integer(formatter->out, integer, (int)(directive == 'r' ? count : -count));
    else
        return raise_format_error(formatter, "~r needs a radix from 2 to 36");
    return true;
}

static bool format_float(Formatter *formatter, gunichar directive, int precision, Cell expression)
{
    const Cell number = evaluate(formatter->machine, expression);
    if (number == NO_CELL)
        return false;
    if (directive == 'f' && is_integer(number)) {
        append_integer(formatter->out, number, 10);
        append_repeated(formatter->out, '.', precision > 0);
        append_repeated(formatter->out, '0', precision);
        return true;
    }
    double value;
    if (!to_double(formatter->machine, number, &value))
        return false;
    if (directive == 'f')
        g_string_append_printf(formatter->out, "%.*f", precision, value);
    else
        g_string_append_printf(formatter->out, directive == 'e' ? "%.*e" : "%.*g", precision,
                               value);
    return true;
}

/* Directives */

static bool format_argument(Formatter *formatter, gunichar directive, int64_t count, Cell cell)
{
    Machine *machine = formatter->machine;
    gunichar code;
    Cell options;
    switch (directive) {
    case 'w':
        append_term(formatter->out, cell, STYLE_PLAIN);
        return true;
    case 'p':
    case 'q':
        append_term(formatter->out, cell, STYLE_QUOTED);
        return true;
    case 'k':
        append_term(formatter->out, cell, STYLE_CANONICAL);
        return true;
    case 'W':
        return take_argument(formatter, &options) &&
               append_term_with(machine, formatter->out, cell, options);
    case 'a':
        return is_list_cell(cell) ? append_text(machine, formatter->out, cell)
                                  : append_atomic(machine, formatter->out, cell);
    case 's':
        return append_text(machine, formatter->out, cell);
    case 'c':
        if (!get_code(machine, cell, &code))
            return false;
        append_repeated(formatter->out, code, or_default(count, 1));
        return true;
    case 'e':
    case 'f':
    case 'g':
        return format_float(formatter, directive, (int)or_default(count, DEFAULT_PRECISION), cell);
    case 'i':
        return true;
    default:
        return format_integer(formatter, directive, count, cell);
    }
}

/* Returns false if the directive is not one of layout. */
static bool format_layout(Formatter *formatter, gunichar directive, int64_t count)
{
    switch (directive) {
    case '~':
        g_string_append_c(formatter->out, '~');
        return true;
    case 'n':
    case 'N':
        append_repeated(formatter->out, '\n',
                        directive == 'n' ? or_default(count, 1) : deciding_column(formatter) > 0);
        start_line(formatter);
        return true;
    case 't':
        add_fill(formatter, or_default(count, ' '));
        return true;
    case '|':
        stop_at(formatter, or_default(count, current_column(formatter)));
        return true;
    case '+':
        stop_at(formatter, formatter->stop_column + or_default(count, DEFAULT_COLUMN_WIDTH));
        return true;
    default:
        return false;
    }
}

/* Reads a directive's count, which is digits, `*` or a back-quoted character, and its letter. */
static bool parse_directive(Formatter *formatter, int64_t *count, gunichar *directive)
{
    *count = NO_COUNT;
    if (!take_character(formatter, directive))
        return false;
    if (*directive == '*') {
        Cell cell;
        return take_argument(formatter, &cell) && get_count(formatter->machine, cell, count) &&
               take_character(formatter, directive);
    }
    if (*directive == '`') {
        const bool has_character = take_character(formatter, directive);
        *count = *directive;
        return has_character && take_character(formatter, directive);
    }
    while (*directive >= '0' && *directive <= '9' && *count <= LARGEST_COUNT) {
        *count = 10 * or_default(*count, 0) + (*directive - '0');
        if (!take_character(formatter, directive))
            return false;
    }
    return true;
}

static bool format_directive(Formatter *formatter)
{
    int64_t count;
    gunichar directive;
    if (!parse_directive(formatter, &count, &directive))
        return false;
    if (count > LARGEST_COUNT || (directive == 't' && count > 0 && !is_code(small_cell(count))))
        return raise_format_error(formatter, "a directive's count is too large");
    if (format_layout(formatter, directive, count))
        return true;
    if (directive == 0 || !g_utf8_strchr("wpqkWascefgidDrR", -1, directive)) {
        g_autoptr(GString) message = g_string_new("unknown directive ~");
        return raise_format_error(formatter, g_string_append_unichar(message, directive)->str);
    }
    Cell cell;
    return take_argument(formatter, &cell) && format_argument(formatter, directive, count, cell);
}

static bool format_all(Formatter *formatter)
{
    while (formatter->next < formatter->end) {
        const char byte = *formatter->next++;
        if (byte != '~')
            g_string_append_c(formatter->out, byte);
        else if (!format_directive(formatter))
            return false;
        if (byte == '\n')
            start_line(formatter);
    }
    return formatter->arguments == NIL || raise_format_error(formatter, "too many arguments");
}

/* `args` are the template, and a list of arguments or a single one. */
static bool format_text(Machine *machine, GString *out, Margin *margin, const Cell *args)
{
    g_autoptr(GString) template = g_string_new(NULL);
    if (!append_text(machine, template, args[0]))
        return false;
    size_t length;
    const bool is_list = skip_list(args[1], &length) == NIL;
    g_autoptr(GArray) fills = g_array_new(FALSE, FALSE, sizeof(Fill));
    return format_all(&(Formatter){
        .machine = machine,
        .next = template->str,
        .end = template->str + template->len,
        .arguments = is_list ? args[1] : make_list(machine, &args[1], 1, NIL),
        .out = out,
        .fills = fills,
        .offset_column = margin->column,
        .margin = margin,
    });
}

static bool format_to_stream(Machine *machine, Cell name, const Cell *args);

static bool show_formatted(Machine *machine, const void *record, size_t size G_GNUC_UNUSED)
{
    const Cell call = make_from_record(machine, record);
    return format_to_stream(machine, CURRENT_STREAM,
                            (Cell[]){argument(call, 0), argument(call, 1)});
}

/* A task cannot know its column, so where that matters it holds the call instead of the text. */
static bool hold_call(Machine *machine, const Cell *args)
{
    g_autofree Record *call = record_term(machine, MAKE(machine, "format", args[0], args[1]));
    return call && output_hold(machine, show_formatted, call, record_bytes(call));
}

static bool format_to_stream(Machine *machine, Cell name, const Cell *args)
{
    Stream *stream = get_stream(machine, name, USE_TEXT_OUTPUT);
    if (!stream || !afford_unfolding(machine, args[1]))
        return false;
    g_autoptr(GString) text = g_string_new(NULL);
    Margin margin = {.column = stream->column};
    if (!format_text(machine, text, &margin, args))
        return false;
    if (margin.has_mattered && stream_is_held(stream))
        return hold_call(machine, args);
    return stream_write(machine, stream, text->str, text->len);
}

static bool format_1(Machine *machine, const Cell *args)
{
    return format_to_stream(machine, CURRENT_STREAM, (Cell[]){args[0], NIL});
}

static bool format_2(Machine *machine, const Cell *args)
{
    return format_to_stream(machine, CURRENT_STREAM, args);
}

static bool format_3(Machine *machine, const Cell *args)
{
    const bool to_atom =
        has_functor(args[0], FUNCTOR("atom", 1)) || has_functor(args[0], FUNCTOR("string", 1));
    const bool to_codes = has_functor(args[0], FUNCTOR("codes", 1));
    if (!to_atom && !to_codes && !has_functor(args[0], FUNCTOR("chars", 1)))
        return require_own_turn(machine) && format_to_stream(machine, args[0], args + 1);

    g_autoptr(GString) text = g_string_new(NULL);
    if (!afford_unfolding(machine, args[2]) || !format_text(machine, text, &(Margin){0}, args + 1))
        return false;
    const Cell result = argument(args[0], 0);
    if (to_atom)
        return unify(machine, result, string_cell(text));
    return unify_spelled(machine, result, text->str, text->len,
                         to_codes ? AS_CODES : AS_CHARACTERS);
}

const RuntimeBuiltin format_builtins[] = {
    {"format", 1, format_1, BUILTIN_PRINTS},
    {"format", 2, format_2, BUILTIN_PRINTS},
    {"format", 3, format_3, BUILTIN_READS},
    {0},
};
