/* The classes of characters that tokens are made of. They are the same in every locale. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef enum CharacterClass {
    CHARACTER_OTHER, /* punctuation, quotes, and whatever may not stand outside quotes */
    CHARACTER_LAYOUT,
    CHARACTER_SYMBOL,
    CHARACTER_SMALL,   /* starts a name */
    CHARACTER_CAPITAL, /* starts a variable, as the underscore does */
    CHARACTER_INNER,   /* only continues a name or a variable, as a digit or an accent does */
} CharacterClass;

#define NOT_A_CHARACTER ((gunichar)0x110000)

extern const unsigned char ascii_classes[128];
CharacterClass character_class_beyond_ascii(gunichar character);
gunichar character_next_beyond_ascii(const char **text, const char *end);

static inline CharacterClass character_class(gunichar character)
{
    return character < 128 ? ascii_classes[character] : character_class_beyond_ascii(character);
}

static inline bool class_is_alphanumeric(CharacterClass class)
{
    return class >= CHARACTER_SMALL;
}

/* Steps over one character of UTF-8. A malformed byte gives NOT_A_CHARACTER. */
static inline gunichar character_next(const char **text, const char *end)
{
    if (**text & 0x80)
        return character_next_beyond_ascii(text, end);
    return (unsigned char)*(*text)++;
}

static inline bool byte_starts_character(char byte)
{
    return (byte & 0xC0) != 0x80;
}

/* Where the name, variable or run of symbols that goes on at `text` ends. */
const char *skip_alphanumerics(const char *text, const char *end);
const char *skip_symbols(const char *text, const char *end);

/* Whether a name reads as itself only between quotes. */
bool name_needs_quotes(const char *text, size_t length);
