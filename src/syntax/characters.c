/* ISO classes the ASCII characters; Unicode's general categories class the rest. */
#include "syntax/characters.h"

const unsigned char ascii_classes[128] = {
    ['\t' ... '\r'] = CHARACTER_LAYOUT, [' '] = CHARACTER_LAYOUT,
    ['\x1a'] = CHARACTER_LAYOUT, /* with which DOS editors end a file */
    ['a' ... 'z'] = CHARACTER_SMALL,    ['A' ... 'Z'] = CHARACTER_CAPITAL,
    ['_'] = CHARACTER_CAPITAL,          ['0' ... '9'] = CHARACTER_INNER,
    ['#' ... '$'] = CHARACTER_SYMBOL,   ['&'] = CHARACTER_SYMBOL,
    ['*' ... '+'] = CHARACTER_SYMBOL,   ['-' ... '/'] = CHARACTER_SYMBOL,
    [':'] = CHARACTER_SYMBOL,           ['<' ... '@'] = CHARACTER_SYMBOL,
    ['\\'] = CHARACTER_SYMBOL,          ['^'] = CHARACTER_SYMBOL,
    ['~'] = CHARACTER_SYMBOL,
};

CharacterClass character_class_beyond_ascii(gunichar character)
{
    enum {
        BYTE_ORDER_MARK = 0xFEFF /* left in the middle when files are joined */
    };
    if (character == NOT_A_CHARACTER)
        return CHARACTER_OTHER;
    if (g_unichar_isupper(character) || g_unichar_istitle(character))
        return CHARACTER_CAPITAL;
    if (g_unichar_isalpha(character) || g_unichar_type(character) == G_UNICODE_LETTER_NUMBER)
        return CHARACTER_SMALL;
    if (g_unichar_isalnum(character) || g_unichar_ismark(character))
        return CHARACTER_INNER;
    if (g_unichar_isspace(character) || character == BYTE_ORDER_MARK)
        return CHARACTER_LAYOUT;
    return g_unichar_ispunct(character) ? CHARACTER_SYMBOL : CHARACTER_OTHER;
}

gunichar character_next_beyond_ascii(const char **text, const char *end)
{
    gunichar character = g_utf8_get_char_validated(*text, end - *text);
    if (character >= NOT_A_CHARACTER) {
        ++*text;
        return NOT_A_CHARACTER;
    }
    *text = g_utf8_next_char(*text);
    return character;
}

const char *skip_alphanumerics(const char *text, const char *end)
{
    const char *next = text;
    while (text < end && class_is_alphanumeric(character_class(character_next(&next, end))))
        text = next;
    return text;
}

const char *skip_symbols(const char *text, const char *end)
{
    const char *next = text;
    while (text < end && character_class(character_next(&next, end)) == CHARACTER_SYMBOL)
        text = next;
    return text;
}

bool name_needs_quotes(const char *text, size_t length)
{
    if (length == 0)
        return true;
    const char *rest = text, *end = text + length;
    gunichar first = character_next(&rest, end);
    switch (character_class(first)) {
    case CHARACTER_SMALL:
        return skip_alphanumerics(rest, end) != end;
    case CHARACTER_SYMBOL:
        if (length == 1 ? first == '.' : first == '/' && *rest == '*')
            return true;
        return skip_symbols(rest, end) != end;
    default:
        if (length == 2)
            return memcmp(text, "[]", 2) != 0 && memcmp(text, "{}", 2) != 0;
        return length != 1 || (first != '!' && first != ';');
    }
}
