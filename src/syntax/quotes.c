/* Quoted tokens and their escape sequences (ISO 13211-1, 6.4.2). */
#include "syntax/characters.h"
#include "syntax/lexer.h"

/* Reads up to `most` digits, and says how many there were. */
static unsigned lex_code(Lexer *lexer, unsigned radix, unsigned most, gunichar *code)
{
    unsigned count = 0;
    for (*code = 0; count < most && digit_value(lexer_peek(lexer, 0)) < radix; count++) {
        gunichar longer = *code * radix + digit_value(*lexer->at++);
        *code = MIN(longer, NOT_A_CHARACTER);
    }
    return count;
}

static const char *check_code(gunichar code)
{
    return g_unichar_validate(code) ? NULL : "this escape is not the code of a Unicode character";
}

static const char *lex_closed_code(Lexer *lexer, unsigned radix, gunichar *code)
{
    if (lex_code(lexer, radix, UINT_MAX, code) == 0)
        return "`\\x` needs hexadecimal digits";
    if (!lexer_accept(lexer, "\\") && !lexer_reads_swi(lexer))
        return "a numeric escape ends in a backslash, as in `\\x41\\`";
    return check_code(*code);
}

static const char *lex_fixed_code(Lexer *lexer, unsigned digits, gunichar *code)
{
    if (lex_code(lexer, 16, digits, code) < digits)
        return "`\\u` needs four hexadecimal digits, and `\\U` eight";
    return check_code(*code);
}

const char *lex_escape(Lexer *lexer, gunichar *character)
{
    static const char letters[] = "abfnrtves\\'\"`";
    static const char meanings[] = "\a\b\f\n\r\t\v\033 \\'\"`";
    char first = lexer_peek(lexer, 0);
    const char *letter = first ? strchr(letters, first) : NULL;
    if (letter) {
        *character = (unsigned char)meanings[letter - letters];
        lexer->at++;
        return NULL;
    }
    if (digit_value(first) < 8)
        return lex_closed_code(lexer, 8, character);
    if (lexer_accept(lexer, "x"))
        return lex_closed_code(lexer, 16, character);
    if (lexer_accept(lexer, "u") || lexer_accept(lexer, "U"))
        return lex_fixed_code(lexer, first == 'u' ? 4 : 8, character);
    return "unknown escape sequence; write `\\\\` for a backslash";
}

static bool accept_line_end(Lexer *lexer)
{
    return lexer_accept(lexer, "\n") || lexer_accept(lexer, "\r\n") ||
           (lexer->line_end == '\r' && lexer_accept(lexer, "\r"));
}

/* The escapes that stand for no character. SWI-Prolog drops the indentation after them too. */
static bool skip_continuation(Lexer *lexer)
{
    if (lexer_reads_swi(lexer) && lexer_accept(lexer, "c")) {
        while (g_ascii_isspace(lexer_peek(lexer, 0)))
            lexer->at++;
        return true;
    }
    if (!accept_line_end(lexer))
        return false;
    while (lexer_reads_swi(lexer) && (lexer_accept(lexer, " ") || lexer_accept(lexer, "\t")))
        continue;
    return true;
}

/* The first bad escape becomes the token's error, but the text is still read to its end. */
static void append_escape(Lexer *lexer, Token *token)
{
    uint32_t backslash = lexer->at - 1 - lexer->start;
    if (skip_continuation(lexer))
        return;
    gunichar character;
    const char *fault = lex_escape(lexer, &character);
    if (!fault) {
        g_string_append_unichar(lexer->scratch, character);
    } else if (token->kind != TOKEN_ERROR) {
        token_fail(token, fault);
        token->span = (Span){backslash, lexer->at - lexer->start};
    }
}

/* Gathers the text in the scratch string. Returns whether the closing quote was found. */
static bool gather_text(Lexer *lexer, Token *token, char quote)
{
    while (lexer->at < lexer->end) {
        if (accept_line_end(lexer)) {
            if (!lexer_reads_swi(lexer))
                return false;
            g_string_append_c(lexer->scratch, '\n');
            continue;
        }
        char byte = *lexer->at++;
        if (byte == quote && lexer_peek(lexer, 0) != quote)
            return true;
        lexer->at += byte == quote;
        if (byte == '\\' && lexer_reads_escapes(lexer))
            append_escape(lexer, token);
        else
            g_string_append_c(lexer->scratch, byte);
    }
    lexer->ends_in_quotes = true;
    return false;
}

/* After a quote that is not closed, the full stop is likely to be in what seemed quoted. That text
 * is read again, but only once, so that the time stays linear. */
static void back_up(Lexer *lexer, const char *inside)
{
    if (inside < lexer->read_twice_until)
        return;
    lexer->read_twice_until = lexer->at;
    lexer->at = inside;
}

void lex_quoted(Lexer *lexer, Token *token)
{
    char quote = *lexer->at++;
    const char *inside = lexer->at;
    GString *text = lexer->scratch ? g_string_truncate(lexer->scratch, 0) : g_string_new(NULL);
    lexer->scratch = text;
    if (!gather_text(lexer, token, quote)) {
        back_up(lexer, inside);
        token->span = (Span){0, 0};
        token_fail(token, lexer_reads_swi(lexer) ? "this quote is never closed"
                                                 : "this quote is not closed on its line");
    } else if (token->kind == TOKEN_ERROR) {
        return;
    } else if (quote == '\'') {
        token->kind = TOKEN_NAME;
        token->quoted = true;
        token->atom = atom_intern_length(text->str, text->len);
    } else {
        token->kind = quote == '"' ? TOKEN_DOUBLE_QUOTED : TOKEN_BACK_QUOTED;
        token->text = (Text){arena_strndup(lexer->arena, text->str, text->len), text->len};
    }
}
