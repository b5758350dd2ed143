/* Cuts text into tokens. Private to src/syntax/.
 *
 * A malformed token is a token too, so that the end of a bad clause can still be found. */
#pragma once

#include "syntax/reader.h"

typedef enum TokenKind {
    /* These can start a term. */
    TOKEN_NAME,
    TOKEN_VARIABLE,
    TOKEN_NUMBER,
    TOKEN_DOUBLE_QUOTED,
    TOKEN_BACK_QUOTED,
    TOKEN_OPEN,
    TOKEN_OPEN_LIST,
    TOKEN_OPEN_CURLY,
    TOKEN_OPEN_QUOTATION, /* the {| of a quasi-quotation */
    /* These cannot. */
    TOKEN_QUOTATION_TEXT, /* from its || through its |} */
    TOKEN_CLOSE,
    TOKEN_CLOSE_LIST,
    TOKEN_CLOSE_CURLY,
    TOKEN_COMMA,
    TOKEN_BAR,
    TOKEN_FULL_STOP,
    TOKEN_END_OF_TEXT,
    TOKEN_ERROR,
} TokenKind;

typedef struct Text {
    const char *bytes;
    size_t length;
} Text;

typedef struct Token {
    TokenKind kind;
    bool quoted;
    char follower; /* the byte just after the token, or NUL */
    Span span;
    union {
        const Atom *atom;
        Term *number;
        Text text; /* of a variable, or between quotes with its escapes undone */
        const char *message;
    };
} Token;

typedef struct Lexer {
    const char *start, *at, *end;
    const Syntax *syntax;
    Arena *arena;     /* holds the numbers and texts of tokens */
    GArray *comments; /* if not NULL, gets the span of each comment */
    GString *scratch;
    char line_end;
    bool ends_in_quotes; /* the text ran out inside a quoted token */
    const char *read_twice_until;
    const char *no_quotation_after; /* spares a second search for a |} that is not there */
} Lexer;

/* The text need not end in a NUL, nor be valid UTF-8. */
Lexer lexer_start(const char *text, size_t length, const Syntax *syntax, Arena *arena);
void lexer_clear(Lexer *lexer);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Lexer, lexer_clear)

void lexer_next(Lexer *lexer, Token *token);
/* Reads on until the token, which is the last one read, ends a clause. */
void lexer_skip_clause(Lexer *lexer, Token *token);

/* Changes the sign of a number token's term. */
void number_negate(Arena *arena, Term *number);

static inline bool token_starts_term(const Token *token)
{
    return token->kind <= TOKEN_OPEN_QUOTATION;
}

static inline bool token_ends_clause(const Token *token)
{
    return token->kind == TOKEN_FULL_STOP || token->kind == TOKEN_END_OF_TEXT;
}

/* The rest is shared by lexer.c, numbers.c and quotes.c. */

/* Steps over white space and comments. */
void lexer_skip_layout(Lexer *lexer);
void lex_number(Lexer *lexer, Token *token);
void lex_quoted(Lexer *lexer, Token *token);
/* Reads what follows a backslash. Returns NULL, or what is wrong with it. */
const char *lex_escape(Lexer *lexer, gunichar *character);

static inline char lexer_peek(const Lexer *lexer, size_t ahead)
{
    return ahead < (size_t)(lexer->end - lexer->at) ? lexer->at[ahead] : '\0';
}

static inline bool lexer_accept(Lexer *lexer, const char *text)
{
    size_t length = strlen(text);
    if (length > (size_t)(lexer->end - lexer->at) || memcmp(lexer->at, text, length) != 0)
        return false;
    lexer->at += length;
    return true;
}

static inline bool lexer_reads_swi(const Lexer *lexer)
{
    return lexer->syntax->dialect == DIALECT_SWI;
}

static inline bool lexer_reads_escapes(const Lexer *lexer)
{
    return !lexer_reads_swi(lexer) || !lexer->syntax->plain_backslashes;
}

static inline void token_fail(Token *token, const char *message)
{
    token->kind = TOKEN_ERROR;
    token->message = message;
}

/* The value of a digit in any radix; 36 for what is no digit. */
static inline unsigned digit_value(char digit)
{
    if (g_ascii_isdigit(digit))
        return digit - '0';
    return g_ascii_isalpha(digit) ? g_ascii_tolower(digit) - 'a' + 10 : 36;
}
