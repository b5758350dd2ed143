/* Input and output of one character, code or byte at a time. */
#include "runtime/builtins/builtins.h"
#include "runtime/builtins/stream.h"
#include "runtime/builtins/text.h"

#include <limits.h>

typedef enum Unit {
    UNIT_CHARACTER,
    UNIT_CODE,
    UNIT_BYTE,
} Unit;

static bool is_byte(Cell cell)
{
    return is_small(cell) && small_of(cell) >= 0 && small_of(cell) <= UCHAR_MAX;
}

static Cell unit_cell(Unit unit, int32_t code)
{
    if (unit != UNIT_CHARACTER)
        return small_cell(code);
    return code == END_OF_STREAM ? SYMBOL("end_of_file") : character_cell(code);
}

static bool check_expected_input(Machine *machine, Cell cell, Unit unit)
{
    if (is_variable(cell) || cell == unit_cell(unit, END_OF_STREAM))
        return true;
    if (unit == UNIT_CHARACTER)
        return is_character(cell) || raise_type_error(machine, "in_character", cell);
    if (unit == UNIT_BYTE)
        return is_byte(cell) || raise_type_error(machine, "in_byte", cell);
    if (!is_integer(cell))
        return raise_type_error(machine, "integer", cell);
    return is_code(cell) || raise_representation_error(machine, "in_character_code");
}

static bool read_unit(Machine *machine, Cell name, Cell result, Unit unit, bool consume)
{
    Stream *stream =
        get_stream(machine, name, unit == UNIT_BYTE ? USE_BINARY_INPUT : USE_TEXT_INPUT);
    int32_t code;
    size_t size;
    if (!stream || !check_expected_input(machine, result, unit) ||
        !stream_begin_read(machine, stream) || !stream_peek(machine, stream, 0, &code, &size))
        return false;
    if (consume) {
        stream->next += size;
        stream->past_end = code == END_OF_STREAM;
    }
    return unify(machine, result, unit_cell(unit, code));
}

#define DEFINE_READER(name, unit, consume)                            \
    static bool name(Machine *machine, Cell stream, const Cell *args) \
    {                                                                 \
        return read_unit(machine, stream, args[0], unit, consume);    \
    }                                                                 \
    DEFINE_STREAM_BUILTINS(name)

DEFINE_READER(take_character, UNIT_CHARACTER, true)
DEFINE_READER(take_code, UNIT_CODE, true)
DEFINE_READER(take_byte, UNIT_BYTE, true)
DEFINE_READER(peek_character, UNIT_CHARACTER, false)
DEFINE_READER(peek_code, UNIT_CODE, false)
DEFINE_READER(peek_byte, UNIT_BYTE, false)

static bool write_character(Machine *machine, Stream *stream, gunichar character)
{
    char bytes[UTF8_MAX_BYTES];
    return stream_write(machine, stream, bytes, g_unichar_to_utf8(character, bytes));
}

static bool put_char(Machine *machine, Cell name, const Cell *args)
{
    Stream *stream = get_stream(machine, name, USE_TEXT_OUTPUT);
    gunichar character;
    return stream && get_character(machine, args[0], &character) &&
           write_character(machine, stream, character);
}

static bool put_code(Machine *machine, Cell name, const Cell *args)
{
    Stream *stream = get_stream(machine, name, USE_TEXT_OUTPUT);
    gunichar code;
    return stream && get_code(machine, args[0], &code) && write_character(machine, stream, code);
}

static bool put_byte(Machine *machine, Cell name, const Cell *args)
{
    Stream *stream = get_stream(machine, name, USE_BINARY_OUTPUT);
    if (!stream)
        return false;
    if (!is_byte(args[0]))
        return raise_expected(machine, "byte", args[0]);
    const char byte = (char)small_of(args[0]);
    return stream_write(machine, stream, &byte, 1);
}

static bool nl(Machine *machine, Cell name, const Cell *args G_GNUC_UNUSED)
{
    Stream *stream = get_stream(machine, name, USE_TEXT_OUTPUT);
    return stream && stream_write(machine, stream, "\n", 1);
}

DEFINE_STREAM_BUILTINS(put_char)
DEFINE_STREAM_BUILTINS(put_code)
DEFINE_STREAM_BUILTINS(put_byte)
DEFINE_STREAM_BUILTINS(nl)

const RuntimeBuiltin character_builtins[] = {
    STREAM_BUILTINS("get_char", 1, take_character),
    STREAM_BUILTINS("get_code", 1, take_code),
    STREAM_BUILTINS("get_byte", 1, take_byte),
    STREAM_BUILTINS("peek_char", 1, peek_character),
    STREAM_BUILTINS("peek_code", 1, peek_code),
    STREAM_BUILTINS("peek_byte", 1, peek_byte),
    PRINTING_BUILTINS("put_char", 1, put_char),
    PRINTING_BUILTINS("put_code", 1, put_code),
    STREAM_BUILTINS("put_byte", 1, put_byte),
    PRINTING_BUILTINS("nl", 0, nl),
    {0},
};
