/* Atoms and numbers as text. Lengths and positions count characters, not bytes. As in most
 * systems, a number may stand where the standard asks for the text of an atom. */
#include "runtime/builtins/builtins.h"
#include "runtime/builtins/text.h"

static bool get_name(Machine *machine, Cell atomic, const Atom **name)
{
    if (!is_number(atomic))
        return get_atom(machine, atomic, name);
    g_autoptr(GString) text = g_string_new(NULL);
    append_atomic(machine, text, atomic);
    *name = atom_of(string_cell(text));
    return true;
}

static bool atom_length_2(Machine *machine, const Cell *args)
{
    const Atom *name;
    int64_t length;
    return get_name(machine, args[0], &name) &&
           (is_variable(args[1]) || get_count(machine, args[1], &length)) &&
           unify(machine, args[1], small_cell(name->characters));
}

static bool spell(Machine *machine, Cell atomic, Cell list, Spelling spelling)
{
    g_autoptr(GString) text = g_string_new(NULL);
    return append_atomic(machine, text, atomic) && check_partial_list(machine, list) &&
           unify_spelled(machine, list, text->str, text->len, spelling);
}

static bool convert_atom(Machine *machine, const Cell *args, Spelling spelling)
{
    if (!is_variable(args[0]))
        return spell(machine, args[0], args[1], spelling);
    g_autoptr(GString) text = g_string_new(NULL);
    return append_spelled(machine, text, args[1], spelling) &&
           unify(machine, args[0], string_cell(text));
}

static bool atom_codes_2(Machine *machine, const Cell *args)
{
    return convert_atom(machine, args, AS_CODES);
}

static bool atom_chars_2(Machine *machine, const Cell *args)
{
    return convert_atom(machine, args, AS_CHARACTERS);
}

static bool convert_number(Machine *machine, const Cell *args, Spelling spelling)
{
    if (!is_variable(args[0]) && !is_number(args[0]))
        return raise_type_error(machine, "number", args[0]);
    if (is_number(args[0]) && !is_ground(args[1]))
        return spell(machine, args[0], args[1], spelling);
    g_autoptr(GString) text = g_string_new(NULL);
    if (!append_spelled(machine, text, args[1], spelling))
        return false;
    const Cell number = parse_number(machine, text->str, text->len);
    return number != NO_CELL ? unify(machine, args[0], number)
                             : raise_syntax_error(machine, "illegal_number");
}

static bool number_codes_2(Machine *machine, const Cell *args)
{
    return convert_number(machine, args, AS_CODES);
}

static bool number_chars_2(Machine *machine, const Cell *args)
{
    return convert_number(machine, args, AS_CHARACTERS);
}

static bool name_2(Machine *machine, const Cell *args)
{
    if (!is_variable(args[0]))
        return spell(machine, args[0], args[1], AS_CODES);
    g_autoptr(GString) text = g_string_new(NULL);
    if (!append_spelled(machine, text, args[1], AS_CODES))
        return false;
    const Cell number = parse_number(machine, text->str, text->len);
    return unify(machine, args[0], number != NO_CELL ? number : string_cell(text));
}

static bool atom_number_2(Machine *machine, const Cell *args)
{
    const Atom *name;
    if (is_variable(args[0])) {
        if (!is_number(args[1]))
            return raise_expected(machine, "number", args[1]);
        return get_name(machine, args[1], &name) && unify(machine, args[0], atom_cell(name));
    }
    g_autoptr(GString) text = g_string_new(NULL);
    if (!append_text(machine, text, args[0]))
        return false;
    const Cell number = parse_number(machine, text->str, text->len);
    return number != NO_CELL && unify(machine, args[1], number);
}

static bool char_code_2(Machine *machine, const Cell *args)
{
    gunichar character;
    if (!is_variable(args[1]) && !get_code(machine, args[1], &character))
        return false;
    if (is_variable(args[0]) && !is_variable(args[1]))
        return unify(machine, args[0], character_cell(character));
    return get_character(machine, args[0], &character) &&
           unify(machine, args[1], small_cell(character));
}

static bool map_characters(Machine *machine, const Cell *args, gunichar (*map)(gunichar))
{
    const Atom *name;
    if (!get_name(machine, args[0], &name))
        return false;
    g_autoptr(GString) text = g_string_new(NULL);
    for (const char *at = name->text; at < name->text + name->length; at = g_utf8_next_char(at))
        g_string_append_unichar(text, map(g_utf8_get_char(at)));
    return unify(machine, args[1], string_cell(text));
}

static bool upcase_atom_2(Machine *machine, const Cell *args)
{
    return map_characters(machine, args, g_unichar_toupper);
}

static bool downcase_atom_2(Machine *machine, const Cell *args)
{
    return map_characters(machine, args, g_unichar_tolower);
}

/* Joining and splitting */

static bool join(Machine *machine, Cell list, const Atom *separator, Cell result)
{
    if (!check_list(machine, list, NULL))
        return false;
    g_autoptr(GString) text = g_string_new(NULL);
    FOR_EACH_CELL (rest, list) {
        if (rest != list)
            g_string_append_len(text, separator->text, separator->length);
        if (!append_atomic(machine, text, argument(rest, 0)))
            return false;
    }
    if (is_number(result))
        return get_name(machine, result, &separator) && atom_cell(separator) == string_cell(text);
    return unify(machine, result, string_cell(text));
}

static const char *find_text(const Atom *whole, const char *from, const Atom *part)
{
    return memmem(from, whole->text + whole->length - from, part->text, part->length);
}

static bool split(Machine *machine, const Atom *whole, const Atom *separator, Cell list)
{
    g_autoptr(CellArray) parts = cell_array_new();
    const char *start = whole->text;
    for (const char *end; (end = find_text(whole, start, separator));) {
        cell_array_add(parts, atom_cell(atom_intern_length(start, end - start)));
        start = end + separator->length;
    }
    cell_array_add(parts,
                   atom_cell(atom_intern_length(start, whole->text + whole->length - start)));
    return unify_with_list(machine, list, parts);
}

static bool atomic_list_concat_2(Machine *machine, const Cell *args)
{
    return join(machine, args[0], ATOM(""), args[1]);
}

static bool atomic_list_concat_3(Machine *machine, const Cell *args)
{
    const Atom *separator;
    const Atom *whole;
    if (!get_name(machine, args[1], &separator))
        return false;
    if (separator->length == 0 || is_ground(args[0]))
        return join(machine, args[0], separator, args[2]);
    return get_name(machine, args[2], &whole) && split(machine, whole, separator, args[0]);
}

/* The steps of atom_concat/3 and sub_atom/5 */

/* '$name'(+Atomic, -Atom) */
static bool name_of_2(Machine *machine, const Cell *args)
{
    const Atom *name;
    return get_name(machine, args[0], &name) && unify(machine, args[1], atom_cell(name));
}

/* '$concatenate'(+Front, +Back, -Whole) */
static bool concatenate_3(Machine *machine, const Cell *args)
{
    g_autoptr(GString) text = g_string_new(NULL);
    return append_atomic(machine, text, args[0]) && append_atomic(machine, text, args[1]) &&
           unify(machine, args[2], string_cell(text));
}

static const char *skip_characters(const Atom *atom, const char *from, int64_t count)
{
    return atom->length == atom->characters ? from + count : g_utf8_offset_to_pointer(from, count);
}

/* '$slice'(+Atom, +Before, +Length, -Part) fails if the part is not within the atom. */
static bool slice_4(Machine *machine, const Cell *args)
{
    const Atom *whole;
    int64_t before;
    int64_t length;
    if (!get_atom(machine, args[0], &whole) || !get_integer(machine, args[1], &before) ||
        !get_integer(machine, args[2], &length))
        return false;
    if (before < 0 || length < 0 || (size_t)(before + length) > whole->characters)
        return false;
    const char *start = skip_characters(whole, whole->text, before);
    const char *end = skip_characters(whole, start, length);
    return unify(machine, args[3], atom_cell(atom_intern_length(start, end - start)));
}

/* '$search'(+Atom, +Part, +From, -Before) finds the first occurrence at From or later. */
static bool search_4(Machine *machine, const Cell *args)
{
    const Atom *whole;
    const Atom *part;
    int64_t position;
    if (!get_atom(machine, args[0], &whole) || !get_atom(machine, args[1], &part) ||
        !get_count(machine, args[2], &position) || (size_t)position > whole->characters)
        return false;
    const char *from = skip_characters(whole, whole->text, position);
    const char *found = find_text(whole, from, part);
    return found &&
           unify(machine, args[3], small_cell(position + g_utf8_pointer_to_offset(from, found)));
}

/* Classes of characters */

static gboolean is_symbol_start(gunichar character)
{
    return character == '_' || g_unichar_isalpha(character);
}

static gboolean is_symbol_part(gunichar character)
{
    return character == '_' || g_unichar_isalnum(character);
}

static gboolean is_space(gunichar character)
{
    return character == '\v' || g_unichar_isspace(character);
}

static const struct {
    const char *name;
    gboolean (*holds)(gunichar character);
} character_classes[] = {
    {"alnum", g_unichar_isalnum}, {"alpha", is_symbol_part},    {"csym", is_symbol_part},
    {"csymf", is_symbol_start},   {"cntrl", g_unichar_iscntrl}, {"digit", g_unichar_isdigit},
    {"graph", g_unichar_isgraph}, {"lower", g_unichar_islower}, {"print", g_unichar_isprint},
    {"punct", g_unichar_ispunct}, {"space", is_space},          {"upper", g_unichar_isupper},
};

/* '$in_class'(+Class, +Code) */
static bool in_class_2(Machine *machine, const Cell *args)
{
    const Atom *class;
    if (!get_atom(machine, args[0], &class))
        return false;
    for (size_t i = 0; i < G_N_ELEMENTS(character_classes); i++)
        if (strcmp(character_classes[i].name, class->text) == 0)
            return is_code(args[1]) && character_classes[i].holds(small_of(args[1]));
    return raise_domain_error(machine, "char_type", args[0]);
}

/* '$cases'(+Code, -Lower, -Upper) */
static bool cases_3(Machine *machine, const Cell *args)
{
    return is_code(args[0]) &&
           unify(machine, args[1], small_cell(g_unichar_tolower(small_of(args[0])))) &&
           unify(machine, args[2], small_cell(g_unichar_toupper(small_of(args[0]))));
}

const RuntimeBuiltin atom_builtins[] = {
    {"atom_length", 2, atom_length_2, BUILTIN_PURE},
    {"atom_codes", 2, atom_codes_2, BUILTIN_PURE},
    {"atom_chars", 2, atom_chars_2, BUILTIN_PURE},
    {"number_codes", 2, number_codes_2, BUILTIN_PURE},
    {"number_chars", 2, number_chars_2, BUILTIN_PURE},
    {"name", 2, name_2, BUILTIN_PURE},
    {"atom_number", 2, atom_number_2, BUILTIN_PURE},
    {"char_code", 2, char_code_2, BUILTIN_PURE},
    {"upcase_atom", 2, upcase_atom_2, BUILTIN_PURE},
    {"downcase_atom", 2, downcase_atom_2, BUILTIN_PURE},
    {"atomic_list_concat", 2, atomic_list_concat_2, BUILTIN_PURE},
    {"atomic_list_concat", 3, atomic_list_concat_3, BUILTIN_PURE},
    {"$name", 2, name_of_2, BUILTIN_PURE},
    {"$concatenate", 3, concatenate_3, BUILTIN_PURE},
    {"$slice", 4, slice_4, BUILTIN_PURE},
    {"$search", 4, search_4, BUILTIN_PURE},
    {"$in_class", 2, in_class_2, BUILTIN_PURE},
    {"$cases", 3, cases_3, BUILTIN_PURE},
    {0},
};
