#include "views/printable.h"

#include "syntax/characters.h"

static bool changes_direction(gunichar character)
{
    return (character >= 0x202A && character <= 0x202E) ||
           (character >= 0x2066 && character <= 0x2069);
}

static bool is_harmless(gunichar character)
{
    bool in_xml = character != 0xFFFE && character != 0xFFFF && g_unichar_validate(character);
    return in_xml && !g_unichar_iscntrl(character) && !changes_direction(character);
}

static char *escape(const char *text, gssize length, bool keep_layout)
{
    const char *end = text + (length < 0 ? strlen(text) : (size_t)length);
    GString *out = g_string_sized_new(end - text);
    while (text < end) {
        unsigned char byte = *text;
        gunichar character = character_next(&text, end);
        bool is_layout = character == '\n' || character == '\t';
        if (is_harmless(character) || (is_layout && keep_layout))
            g_string_append_unichar(out, character);
        else if (is_layout)
            g_string_append(out, character == '\n' ? "\\n" : "\\t");
        else
            g_string_append_printf(out, "\\x%x\\", character == NOT_A_CHARACTER ? byte : character);
    }
    return g_string_free(out, false);
}

char *printable(const char *text, gssize length)
{
    return escape(text, length, false);
}

char *printable_lines(const char *text, gssize length)
{
    return escape(text, length, true);
}
