/* Number tokens (ISO 13211-1, 6.4.4 and 6.4.5). A sign is not part of the token. */
#include "syntax/characters.h"
#include "syntax/lexer.h"

#include <gmp.h>
#include <math.h>

static bool digit_ahead(const Lexer *lexer, size_t ahead, unsigned radix)
{
    return digit_value(lexer_peek(lexer, ahead)) < radix;
}

/* Steps over what parts two groups of digits: 1_000, or in SWI-Prolog 1 000. Layout may follow the
 * underscore; a comment there is part of the number's text, and is not listed. */
static bool skip_group_separator(Lexer *lexer, unsigned radix)
{
    const char separator = lexer_peek(lexer, 0);
    if (separator != '_' && (separator != ' ' || radix > 10 || !lexer_reads_swi(lexer)))
        return false;
    Lexer ahead = *lexer;
    ahead.comments = NULL;
    ahead.at++;
    if (separator == '_')
        lexer_skip_layout(&ahead);
    if (!digit_ahead(&ahead, 0, radix))
        return false;
    lexer->at = ahead.at;
    return true;
}

static bool reach_digit(Lexer *lexer, unsigned radix)
{
    return digit_ahead(lexer, 0, radix) || skip_group_separator(lexer, radix);
}

static Term *lex_big_integer(Lexer *lexer, unsigned radix)
{
    Arena *arena = lexer->arena;
    g_autoptr(GString) digits = g_string_new(NULL);
    while (reach_digit(lexer, radix))
        g_string_append_c(digits, *lexer->at++);
    mpz_t value;
    mpz_init_set_str(value, digits->str, (int)radix);
    Term *term = ARENA_NEW(arena, Term);
    term->kind = TERM_BIG_INTEGER;
    term->digits = mpz_get_str(arena_alloc(arena, mpz_sizeinbase(value, 10) + 2), 10, value);
    mpz_clear(value);
    return term;
}

static Term *lex_integer(Lexer *lexer, unsigned radix)
{
    const char *start = lexer->at;
    int64_t value = 0;
    while (reach_digit(lexer, radix)) {
        if (__builtin_mul_overflow(value, radix, &value) ||
            __builtin_add_overflow(value, digit_value(*lexer->at++), &value)) {
            lexer->at = start;
            return lex_big_integer(lexer, radix);
        }
    }
    return term_new_integer(lexer->arena, value);
}

/* What follows 0'. A quote is 0''' in the standard, and 0'' in many programs. */
static void lex_character_code(Lexer *lexer, Token *token)
{
    gunichar code = '\'';
    const char *fault = NULL;
    if (lexer_reads_escapes(lexer) && lexer_accept(lexer, "\\"))
        fault = lex_escape(lexer, &code);
    else if (lexer->at == lexer->end || *lexer->at == '\n' || *lexer->at == '\r')
        fault = "a character must follow `0'`; write `0'\\n` for a line end";
    else if (!lexer_accept(lexer, "''"))
        code = character_next(&lexer->at, lexer->end);
    if (fault)
        token_fail(token, fault);
    else
        token->number = term_new_integer(lexer->arena, code);
}

/* Steps over 0x, 0o, 0b or 16', if digits follow, and gives the radix; otherwise 0. */
static unsigned lex_radix(Lexer *lexer)
{
    char first = lexer_peek(lexer, 0), second = lexer_peek(lexer, 1);
    unsigned radix = 0, length = 2;
    if (first == '0' && g_ascii_isalpha(second)) {
        radix = second == 'x' ? 16 : second == 'o' ? 8 : second == 'b' ? 2 : 0;
    } else if (second == '\'') {
        radix = digit_value(first);
    } else if (g_ascii_isdigit(second) && lexer_peek(lexer, 2) == '\'') {
        radix = 10 * digit_value(first) + digit_value(second);
        length = 3;
    }
    if (radix < 2 || radix > 36 || !digit_ahead(lexer, length, radix))
        return 0;
    lexer->at += length;
    return radix;
}

static void skip_digits(Lexer *lexer)
{
    while (digit_ahead(lexer, 0, 10))
        lexer->at++;
}

static bool skip_fraction(Lexer *lexer)
{
    if (lexer_peek(lexer, 0) != '.' || !digit_ahead(lexer, 1, 10))
        return false;
    lexer->at++;
    skip_digits(lexer);
    return true;
}

static bool skip_exponent(Lexer *lexer)
{
    char letter = lexer_peek(lexer, 0), sign = lexer_peek(lexer, 1);
    size_t length = sign == '+' || sign == '-' ? 2 : 1;
    if ((letter != 'e' && letter != 'E') || !digit_ahead(lexer, length, 10))
        return false;
    lexer->at += length;
    skip_digits(lexer);
    return true;
}

/* Returns false, having moved nowhere, if the number is no float. */
static bool lex_float(Lexer *lexer, Token *token)
{
    const char *start = lexer->at;
    skip_digits(lexer);
    bool has_fraction = skip_fraction(lexer), has_exponent = skip_exponent(lexer);
    if (!has_fraction && !has_exponent) {
        lexer->at = start;
        return false;
    }
    double value = g_ascii_strtod(arena_strndup(lexer->arena, start, lexer->at - start), NULL);
    if (isinf(value))
        token_fail(token, "this number is too large for a float");
    else if (!has_exponent && lexer_accept(lexer, "Inf"))
        token->number = term_new_float(lexer->arena, INFINITY);
    else if (!has_exponent && value > 1.0 && value < 2.0 && lexer_accept(lexer, "NaN"))
        token->number = term_new_float(lexer->arena, NAN);
    else
        token->number = term_new_float(lexer->arena, value);
    return true;
}

static void set_big(mpz_t big, const Term *integer)
{
    if (integer->kind == TERM_BIG_INTEGER)
        mpz_set_str(big, integer->digits, 10);
    else
        mpz_import(big, 1, 1, sizeof integer->integer, 0, 0, &integer->integer);
}

/* In lowest terms, so that equal rationals are equal constants, and 4r2 is 2. */
static Term *rational(Lexer *lexer, const Term *numerator, const Term *denominator)
{
    mpq_t value;
    mpq_init(value);
    set_big(mpq_numref(value), numerator);
    set_big(mpq_denref(value), denominator);
    mpq_canonicalize(value);
    size_t size = mpz_sizeinbase(mpq_numref(value), 10) + mpz_sizeinbase(mpq_denref(value), 10) + 3;
    char *text = mpq_get_str(arena_alloc(lexer->arena, size), 10, value);
    mpq_clear(value);
    char *slash = strchr(text, '/');
    if (!slash)
        return reader_parse_number(lexer->arena, text, strlen(text));
    *slash = 'r';
    return term_new_text(lexer->arena, TERM_FOREIGN, atom_intern(text));
}

static void lex_decimal(Lexer *lexer, Token *token)
{
    token->number = lex_integer(lexer, 10);
    if (!lexer_reads_swi(lexer) || !digit_ahead(lexer, 1, 10))
        return;
    if (!lexer_accept(lexer, "r") &&
        !(lexer->syntax->natural_rationals && lexer_accept(lexer, "/")))
        return;
    const Term *denominator = lex_integer(lexer, 10);
    if (denominator->kind == TERM_INTEGER && denominator->integer == 0)
        token_fail(token, "this rational number divides by zero");
    else
        token->number = rational(lexer, token->number, denominator);
}

void lex_number(Lexer *lexer, Token *token)
{
    token->kind = TOKEN_NUMBER;
    unsigned radix = lex_radix(lexer);
    if (radix)
        token->number = lex_integer(lexer, radix);
    else if (lexer_accept(lexer, "0'"))
        lex_character_code(lexer, token);
    else if (!lex_float(lexer, token))
        lex_decimal(lexer, token);
}

static const char *with_minus(Arena *arena, const char *digits)
{
    size_t size = strlen(digits) + 2;
    char *text = arena_alloc(arena, size);
    g_snprintf(text, size, "-%s", digits);
    return text;
}

void number_negate(Arena *arena, Term *number)
{
    if (number->kind == TERM_INTEGER) {
        number->integer = -number->integer;
    } else if (number->kind == TERM_FLOAT) {
        number->real = -number->real;
    } else if (number->kind == TERM_FOREIGN) {
        number->atom = atom_intern(with_minus(arena, number->atom->text));
    } else if (strcmp(number->digits, "9223372036854775808") == 0) {
        number->kind = TERM_INTEGER;
        number->integer = INT64_MIN;
    } else {
        number->digits = with_minus(arena, number->digits);
    }
}
