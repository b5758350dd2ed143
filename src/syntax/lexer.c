/* Layout, names, variables and punctuation (ISO 13211-1, 6.4). */
#include "syntax/lexer.h"

#include "syntax/characters.h"

static void skip_line(Lexer *lexer)
{
    const char *start = lexer->at;
    const char *line_end = memchr(start, lexer->line_end, lexer->end - start);
    lexer->at = line_end ? line_end : lexer->end;
    if (lexer->at[-1] == '\r')
        lexer->at--;
}

Lexer lexer_start(const char *text, size_t length, const Syntax *syntax, Arena *arena)
{
    Lexer lexer = {.start = text, .at = text, .end = text + length};
    lexer.syntax = syntax;
    lexer.arena = arena;
    lexer.line_end = memchr(text, '\n', length) ? '\n' : '\r';
    lexer.read_twice_until = text;
    lexer.no_quotation_after = lexer.end;
    if (lexer_accept(&lexer, "#!"))
        skip_line(&lexer);
    return lexer;
}

void lexer_clear(Lexer *lexer)
{
    if (lexer->scratch)
        g_string_free(g_steal_pointer(&lexer->scratch), true);
}

static Span span_from(const Lexer *lexer, const char *start)
{
    return (Span){start - lexer->start, lexer->at - lexer->start};
}

/* Just after the block comment that starts here; NULL if it never ends. In SWI-Prolog they nest,
 * and a slash or a star inside may be part of both an opening and a closing. */
static const char *end_of_block_comment(const Lexer *lexer)
{
    const bool nests = lexer_reads_swi(lexer) && !lexer->syntax->flat_comments;
    size_t depth = 1;
    for (const char *at = lexer->at + 2; at + 1 < lexer->end; at++) {
        if (nests && at[0] == '/' && at[1] == '*')
            depth++;
        else if (at[0] == '*' && at[1] == '/' && --depth == 0)
            return at + 2;
    }
    return NULL;
}

/* Leaves a block comment that never ends where it is. */
static bool skip_comment(Lexer *lexer)
{
    const char *start = lexer->at;
    if (*start == '%') {
        skip_line(lexer);
    } else if (*start == '/' && lexer_peek(lexer, 1) == '*') {
        const char *end = end_of_block_comment(lexer);
        if (!end)
            return false;
        lexer->at = end;
    } else {
        return false;
    }
    Span span = span_from(lexer, start);
    if (lexer->comments)
        g_array_append_val(lexer->comments, span);
    return true;
}

void lexer_skip_layout(Lexer *lexer)
{
    while (lexer->at < lexer->end) {
        const char *next = lexer->at;
        if (character_class(character_next(&next, lexer->end)) == CHARACTER_LAYOUT)
            lexer->at = next;
        else if (!skip_comment(lexer))
            return;
    }
}

static bool at_full_stop(const Lexer *lexer)
{
    const char *next = lexer->at + 1;
    return *lexer->at == '.' &&
           (next == lexer->end || *next == '%' ||
            character_class(character_next(&next, lexer->end)) == CHARACTER_LAYOUT);
}

static void take_name(Lexer *lexer, Token *token, const char *end)
{
    token->kind = TOKEN_NAME;
    token->atom = atom_intern_length(lexer->at, end - lexer->at);
    lexer->at = end;
}

static void lex_symbols(Lexer *lexer, Token *token)
{
    const char *start = lexer->at;
    if (at_full_stop(lexer)) {
        token->kind = TOKEN_FULL_STOP;
        lexer->at++;
    } else if (lexer_accept(lexer, "/*")) {
        token_fail(token, "this comment is never closed by `*/`");
        lexer->at = lexer->end;
    } else if (lexer->syntax->ciao_tokens &&
               (lexer_accept(lexer, "&!>") || lexer_accept(lexer, "&!") ||
                lexer_accept(lexer, "<&!"))) {
        token->kind = TOKEN_NAME;
        token->atom = atom_intern_length(start, lexer->at - start);
    } else {
        take_name(lexer, token, skip_symbols(start, lexer->end));
    }
}

static void lex_variable(Lexer *lexer, Token *token)
{
    const char *start = lexer->at;
    lexer->at = skip_alphanumerics(start, lexer->end);
    token->kind = TOKEN_VARIABLE;
    token->text = (Text){start, lexer->at - start};
}

static void lex_quotation_text(Lexer *lexer, Token *token)
{
    const char *close = NULL;
    if (lexer->at < lexer->no_quotation_after)
        close = memmem(lexer->at, lexer->end - lexer->at, "|}", 2);
    if (!close) {
        lexer->no_quotation_after = lexer->at;
        token_fail(token, "this quasi-quotation is never closed by `|}`");
        return;
    }
    token->kind = TOKEN_QUOTATION_TEXT;
    token->text = (Text){lexer->at, close - lexer->at};
    lexer->at = close + 2;
}

static TokenKind punctuation_kind(gunichar character)
{
    switch (character) {
    case '(':
        return TOKEN_OPEN;
    case ')':
        return TOKEN_CLOSE;
    case '[':
        return TOKEN_OPEN_LIST;
    case ']':
        return TOKEN_CLOSE_LIST;
    case '{':
        return TOKEN_OPEN_CURLY;
    case '}':
        return TOKEN_CLOSE_CURLY;
    case ',':
        return TOKEN_COMMA;
    case '|':
        return TOKEN_BAR;
    default:
        return TOKEN_ERROR;
    }
}

/* In SWI-Prolog a number sign such as ½, or a mark with no letter before it, is an atom. */
static void lex_single_character(Lexer *lexer, Token *token)
{
    const char *end = lexer->at;
    const gunichar character = character_next(&end, lexer->end);
    if (lexer_reads_swi(lexer) &&
        (g_unichar_type(character) == G_UNICODE_OTHER_NUMBER || g_unichar_ismark(character))) {
        take_name(lexer, token, end);
        return;
    }
    lexer->at = end;
    token->kind = punctuation_kind(character);
    token->message = "this character may stand only in quotes or in a comment";
}

static void lex_other(Lexer *lexer, Token *token)
{
    char first = *lexer->at;
    if (g_ascii_isdigit(first)) {
        lex_number(lexer, token);
    } else if (first == '\'' || first == '"' || first == '`') {
        lex_quoted(lexer, token);
    } else if (first == '!' || first == ';') {
        take_name(lexer, token, lexer->at + 1);
    } else if (lexer_reads_swi(lexer) && lexer_accept(lexer, "{|")) {
        token->kind = TOKEN_OPEN_QUOTATION;
    } else if (lexer_reads_swi(lexer) && lexer_accept(lexer, "||")) {
        lex_quotation_text(lexer, token);
    } else {
        lex_single_character(lexer, token);
    }
}

static void lex_token(Lexer *lexer, Token *token)
{
    const char *rest = lexer->at;
    switch (character_class(character_next(&rest, lexer->end))) {
    case CHARACTER_SMALL:
        take_name(lexer, token, skip_alphanumerics(rest, lexer->end));
        break;
    case CHARACTER_CAPITAL:
        lex_variable(lexer, token);
        break;
    case CHARACTER_SYMBOL:
        lex_symbols(lexer, token);
        break;
    default:
        lex_other(lexer, token);
    }
}

void lexer_next(Lexer *lexer, Token *token)
{
    lexer_skip_layout(lexer);
    const char *start = lexer->at;
    *token = (Token){.kind = TOKEN_END_OF_TEXT};
    if (start < lexer->end)
        lex_token(lexer, token);
    if (token->span.end == 0) /* unless an error has a place of its own */
        token->span = span_from(lexer, start);
    token->follower = lexer_peek(lexer, 0);
}

void lexer_skip_clause(Lexer *lexer, Token *token)
{
    while (!token_ends_clause(token))
        lexer_next(lexer, token);
}
