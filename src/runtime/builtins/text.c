#include "runtime/builtins/text.h"

#include "syntax/reader.h"
#include "syntax/writer.h"

Cell character_cell(gunichar character)
{
    char bytes[UTF8_MAX_BYTES];
    const int length = g_unichar_to_utf8(character, bytes);
    return atom_cell(atom_intern_length(bytes, length));
}

Cell text_cell(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    return atom_cell(atom_intern(valid));
}

Cell string_cell(const GString *text)
{
    return atom_cell(atom_intern_length(text->str, text->len));
}

Cell make_atom_list(Machine *machine, const char *const *texts)
{
    g_autoptr(CellArray) atoms = cell_array_new();
    for (; *texts; texts++)
        cell_array_add(atoms, text_cell(*texts));
    return make_list(machine, (const Cell *)atoms->data, atoms->len, NIL);
}

void append_integer(GString *out, Cell integer, int base)
{
    IntegerView view;
    mpz_srcptr value = view_integer(&view, integer);
    const size_t start = out->len;
    g_string_set_size(out, start + mpz_sizeinbase(value, ABS(base)) + sizeof "-");
    mpz_get_str(out->str + start, base, value);
    g_string_truncate(out, start + strlen(out->str + start));
}

bool append_atomic(Machine *machine, GString *out, Cell atomic)
{
    if (is_atom(atomic))
        g_string_append_len(out, atom_of(atomic)->text, atom_of(atomic)->length);
    else if (is_integer(atomic))
        append_integer(out, atomic, 10);
    else if (is_float(atomic))
        write_float(out, float_of(atomic));
    else
        return raise_expected(machine, "atom", atomic);
    return true;
}

static bool get_element(Machine *machine, Cell element, Spelling expected, gunichar *character)
{
    if (is_character(element) || (expected == AS_CHARACTERS && !is_code(element)))
        return get_character(machine, element, character);
    return get_code(machine, element, character);
}

bool append_spelled(Machine *machine, GString *out, Cell list, Spelling expected)
{
    if (!check_list(machine, list, NULL))
        return false;
    FOR_EACH_CELL (rest, list) {
        gunichar character;
        if (!get_element(machine, argument(rest, 0), expected, &character))
            return false;
        g_string_append_unichar(out, character);
    }
    return true;
}

bool append_text(Machine *machine, GString *out, Cell text)
{
    if (text == NIL || is_list_cell(text))
        return append_spelled(machine, out, text, AS_CODES);
    return append_atomic(machine, out, text);
}

bool unify_spelled(Machine *machine, Cell cell, const char *text, size_t length, Spelling spelling)
{
    g_autoptr(CellArray) items = cell_array_new();
    for (const char *next = text; next < text + length; next = g_utf8_next_char(next)) {
        const gunichar character = g_utf8_get_char(next);
        cell_array_add(items,
                       spelling == AS_CODES ? small_cell(character) : character_cell(character));
    }
    return unify_with_list(machine, cell, items);
}

Cell parse_number(Machine *machine, const char *text, size_t length)
{
    g_autoptr(Arena) arena = arena_new();
    const Term *number = reader_parse_number(arena, text, length);
    return number ? make_from_syntax(machine, number, NULL) : NO_CELL;
}

bool raise_syntax_error(Machine *machine, const char *message)
{
    static const char heading[] = "syntax error: "; /* the reader's; the term says as much */
    if (g_str_has_prefix(message, heading))
        message += strlen(heading);
    return raise_error(machine, MAKE(machine, "syntax_error", text_cell(message)));
}
