/* The evidence for an encoding, from the strongest: a byte-order mark; the zero bytes of UTF-16;
 * an encoding/1 directive; being mostly UTF-8. Any other file is in Windows-1252 or, if it has one
 * of the five bytes that this leaves out, in Latin-1. Each conversion can be undone exactly. */
#include "syntax/encoding.h"

#include "syntax/characters.h"
#include "syntax/lexer.h"
#include "syntax/source.h"

#include <string.h>

enum {
    SAMPLE_SIZE = 4096 /* the bytes from which a file's kind is guessed */
};

const Encoding encoding_utf8 = {"UTF-8", "", 0};
static const Encoding latin_1 = {"ISO-8859-1", "", 0};
static const Encoding windows_1252 = {"WINDOWS-1252", "", 0};

static const Encoding marked[] = {
    {"UTF-8", "\xEF\xBB\xBF", 3}, {"UTF-32LE", "\xFF\xFE\0\0", 4}, {"UTF-32BE", "\0\0\xFE\xFF", 4},
    {"UTF-16LE", "\xFF\xFE", 2},  {"UTF-16BE", "\xFE\xFF", 2},
};

static bool find_mark(const char *bytes, size_t size, Encoding *encoding)
{
    for (size_t i = 0; i < G_N_ELEMENTS(marked); i++) {
        size_t length = marked[i].mark_length;
        if (size >= length && memcmp(bytes, marked[i].mark, length) == 0) {
            *encoding = marked[i];
            return true;
        }
    }
    return false;
}

/* Prolog is largely ASCII, so in UTF-16 its zero bytes are many, and nearly all on one side. */
static bool find_unmarked_utf16(const char *bytes, size_t size, Encoding *encoding)
{
    size_t sample = MIN(size, SAMPLE_SIZE), zeros[2] = {0, 0};
    for (size_t i = 0; i < sample; i++)
        zeros[i % 2] += bytes[i] == '\0';
    size_t most = MAX(zeros[0], zeros[1]), least = MIN(zeros[0], zeros[1]);
    if (size % 2 != 0 || most <= sample / 8 || least > most / 8)
        return false;
    *encoding = (Encoding){most == zeros[1] ? "UTF-16LE" : "UTF-16BE", "", 0};
    return true;
}

/* NULL for a name that leaves the choice to the bytes, as text and ascii do. */
static const Encoding *encoding_named(const Atom *name)
{
    if (name == ATOM("utf8") || name == ATOM("UTF-8") || name == ATOM("utf-8"))
        return &encoding_utf8;
    if (name == ATOM("iso_latin_1") || name == ATOM("octet") || name == ATOM("ISO-8859-1"))
        return &latin_1;
    return NULL;
}

static bool next_is_name(Lexer *lexer, const Atom *name, Token *token)
{
    lexer_next(lexer, token);
    return token->kind == TOKEN_NAME && (!name || token->atom == name);
}

/* Reads one clause, and gives the encoding that it declares, if any. */
static const Encoding *read_directive(Lexer *lexer)
{
    const Encoding *declared = NULL;
    Token token;
    if (next_is_name(lexer, ATOM(":-"), &token) && next_is_name(lexer, ATOM("encoding"), &token)) {
        lexer_next(lexer, &token);
        if (token.kind == TOKEN_OPEN && next_is_name(lexer, NULL, &token))
            declared = encoding_named(token.atom);
    }
    lexer_skip_clause(lexer, &token);
    return declared;
}

/* Sets *declared if the file declares an encoding. Fails if it declares two. */
static bool find_directive(const char *bytes, size_t size, const Encoding **declared,
                           GError **error)
{
    if (!memmem(bytes, size, "encoding", strlen("encoding")))
        return true;
    g_autoptr(Arena) arena = arena_new();
    g_auto(Lexer) lexer =
        lexer_start(bytes, size, &(Syntax){.dialect = DIALECT_SWI, .flat_comments = true}, arena);
    while (lexer.at < lexer.end) {
        const Encoding *found = read_directive(&lexer);
        if (found && *declared && found != *declared) {
            g_set_error(error, SOURCE_ERROR, SOURCE_ERROR_ENCODING,
                        "declares both %s and %s; save it in one encoding", (*declared)->name,
                        found->name);
            return false;
        }
        *declared = found ? found : *declared;
    }
    return true;
}

static bool is_ascii(const char *bytes, size_t size)
{
    unsigned char all = 0;
    for (size_t i = 0; i < size; i++)
        all |= (unsigned char)bytes[i];
    return all < 128;
}

/* Unlike GLib's check, this one lets a NUL pass. */
static size_t valid_utf8_length(const char *bytes, size_t size)
{
    const char *at = bytes, *end = bytes + size;
    while (!g_utf8_validate_len(at, end - at, &at) && *at == '\0')
        at++;
    return at - bytes;
}

/* UTF-8 with a damaged byte is refused: read in a code page, all its other letters would change. */
static bool is_mostly_utf8(const char *bytes, size_t size)
{
    size_t well_formed = 0, malformed = 0;
    for (const char *at = bytes, *end = bytes + size; at < end;) {
        gunichar character = character_next(&at, end);
        malformed += character == NOT_A_CHARACTER;
        well_formed += character >= 128 && character != NOT_A_CHARACTER;
    }
    return well_formed >= malformed;
}

static bool fits_windows_1252(const char *bytes, size_t size)
{
    for (const char *unused = "\x81\x8D\x8F\x90\x9D"; *unused; unused++)
        if (memchr(bytes, *unused, size))
            return false;
    return true;
}

/* Only the start is judged: there are real programs with a stray NUL in a comment. */
static bool refuse_binary(const char *text, size_t length, GError **error)
{
    size_t sample = MIN(length, SAMPLE_SIZE), controls = 0;
    for (size_t i = 0; i < sample; i++)
        controls += g_ascii_iscntrl(text[i]) && !g_ascii_isspace(text[i]);
    bool binary = memchr(text, '\0', sample) || controls > 4 + sample / 16;
    if (binary)
        g_set_error(error, SOURCE_ERROR, SOURCE_ERROR_BINARY, "is a binary file, not Prolog text");
    return binary;
}

static bool detect(const char *bytes, size_t size, Encoding *encoding, GError **error)
{
    if (find_mark(bytes, size, encoding) || find_unmarked_utf16(bytes, size, encoding))
        return true;
    if (refuse_binary(bytes, size, error))
        return false;
    const Encoding *declared = is_ascii(bytes, size) ? &encoding_utf8 : NULL;
    if (!declared && !find_directive(bytes, size, &declared, error))
        return false;
    if (declared)
        *encoding = *declared;
    else if (is_mostly_utf8(bytes, size))
        *encoding = encoding_utf8;
    else
        *encoding = fits_windows_1252(bytes, size) ? windows_1252 : latin_1;
    return true;
}

static bool is_utf8(const Encoding *encoding)
{
    return strcmp(encoding->name, encoding_utf8.name) == 0;
}

/* On failure, *valid counts the bytes before the fault. */
static GString *convert(const char *bytes, size_t size, const Encoding *encoding, size_t *valid)
{
    if (is_utf8(encoding)) {
        *valid = valid_utf8_length(bytes, size);
        return *valid == size ? g_string_new_len(bytes, size) : NULL;
    }
    size_t length;
    g_autofree char *text = g_convert(bytes, size, "UTF-8", encoding->name, valid, &length, NULL);
    return text && *valid == size ? g_string_new_len(text, length) : NULL;
}

static void refuse_malformed(const char *bytes, size_t valid, const Encoding *encoding,
                             GError **error)
{
    g_autoptr(GString) before = convert(bytes, valid, encoding, &valid);
    unsigned line = 1;
    for (size_t i = 0; before && i < before->len; i++)
        line += before->str[i] == '\n';
    g_set_error(error, SOURCE_ERROR, SOURCE_ERROR_ENCODING, "line %u is not valid %s", line,
                encoding->name);
}

GString *encoding_decode(const char *bytes, size_t size, Encoding *encoding, GError **error)
{
    if (!detect(bytes, size, encoding, error))
        return NULL;
    bytes += encoding->mark_length;
    size_t valid = 0;
    g_autoptr(GString) text = convert(bytes, size - encoding->mark_length, encoding, &valid);
    if (!text) {
        refuse_malformed(bytes, valid, encoding, error);
        return NULL;
    }
    return refuse_binary(text->str, text->len, error) ? NULL : g_steal_pointer(&text);
}

GBytes *encoding_encode(const Encoding *encoding, const char *text, size_t length, GError **error)
{
    g_autofree char *converted = NULL;
    if (!is_utf8(encoding) && length > 0) {
        text = converted = g_convert(text, length, encoding->name, "UTF-8", NULL, &length, NULL);
        if (!converted) {
            g_set_error(error, SOURCE_ERROR, SOURCE_ERROR_ENCODING,
                        "the output has a character that %s lacks", encoding->name);
            return NULL;
        }
    }
    GString *bytes = g_string_new_len(encoding->mark, encoding->mark_length);
    return g_string_free_to_bytes(g_string_append_len(bytes, text, length));
}
