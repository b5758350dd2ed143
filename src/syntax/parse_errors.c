/* Words for syntax errors. The parser only knows that a token has no place; this file looks at the
 * token and the one before it for the likely cause. */
#include "syntax/parser.h"

enum {
    QUOTED_CHARACTERS = 30 /* of a token, in a message */
};

#define USE_SWI "`annotate --target=swi` reads SWI-Prolog's syntax"

void parse_error(Reader *reader, Span span, const char *format, ...)
{
    if (reader->failed)
        return;
    reader->failed = true;
    va_list args;
    va_start(args, format);
    g_autofree char *cause = g_strdup_vprintf(format, args);
    va_end(args);
    diagnostics_add(reader->diagnostics, SEVERITY_ERROR, reader->source, span, "syntax error: %s",
                    cause);
}

void parse_error_too_deep(Reader *reader, Span span)
{
    reader->too_deep = true;
    parse_error(reader, span, "this term is nested deeper than the limit of %d levels",
                TERM_DEPTH_LIMIT);
}

static char *describe(const Reader *reader, const Token *token)
{
    if (token->kind == TOKEN_END_OF_TEXT)
        return g_strdup("the end of the file");
    if (token->kind == TOKEN_FULL_STOP)
        return g_strdup("the full stop");
    Span span = token->span;
    g_autofree char *text =
        g_utf8_make_valid(reader->source->text + span.start, span.end - span.start);
    if (g_utf8_strlen(text, -1) <= QUOTED_CHARACTERS)
        return g_strdup_printf("`%s`", text);
    *g_utf8_offset_to_pointer(text, QUOTED_CHARACTERS) = '\0';
    return g_strdup_printf("`%s...`", text);
}

/* The end of a file is shown where its last token ends. */
static Span place_of_token(const Reader *reader)
{
    uint32_t end = reader->previous.span.end;
    return reader->token.kind == TOKEN_END_OF_TEXT ? (Span){end, end} : reader->token.span;
}

void parse_error_no_term(Reader *reader)
{
    const Token *token = &reader->token, *previous = &reader->previous;
    g_autofree char *found = describe(reader, token);
    if (token->kind == TOKEN_ERROR)
        parse_error(reader, token->span, "%s", token->message);
    else if (previous->kind == TOKEN_OPEN_CURLY && previous->follower == '|')
        parse_error(reader, previous->span, "quasi-quotations are not supported; " USE_SWI);
    else if (previous->kind == TOKEN_OPEN && token->kind == TOKEN_CLOSE)
        parse_error(reader, token->span, "expected a term between the parentheses");
    else
        parse_error(reader, place_of_token(reader), "expected a term before %s", found);
}

static bool is_word(const Token *token)
{
    return token->kind == TOKEN_VARIABLE ||
           (token->kind == TOKEN_NAME && (token->quoted || g_ascii_isalpha(*token->atom->text)));
}

static bool looks_like_dict(const Token *previous, const Token *token)
{
    if (token->kind == TOKEN_OPEN_CURLY)
        return is_word(previous) && previous->follower == '{';
    return previous->kind == TOKEN_VARIABLE && previous->follower == '.' &&
           token_is_name(token, functor_list->name);
}

/* The cause, if the token and the one before it make a well-known slip. */
static const char *known_slip(const Reader *reader)
{
    const Token *token = &reader->token, *previous = &reader->previous;
    if (token->kind == TOKEN_ERROR)
        return token->message;
    if (token_is_name(token, ATOM("<&.")))
        return "`<&.` is one name; write `<& .`, with a space before the full stop";
    if (!reads_swi(reader) && looks_like_dict(previous, token))
        return "dicts are not supported; " USE_SWI;
    if (token_is_name(token, functor_list->name) && !token->quoted)
        return "a full stop must be followed by a space or a line end";
    if (token->kind == TOKEN_OPEN && previous->kind == TOKEN_VARIABLE && previous->follower == '(')
        return "a variable cannot have arguments; use call/N or =../2";
    if (token->kind == TOKEN_OPEN && previous->kind == TOKEN_NAME)
        return "no space may stand between a name and the `(` of its arguments";
    return NULL;
}

static const char *expected_in(FrameKind bracket)
{
    switch (bracket) {
    case FRAME_PARENTHESES:
        return "an operator or `)`";
    case FRAME_CURLY:
        return "an operator or `}`";
    case FRAME_QUOTATION:
        return "`||`";
    case FRAME_ARGUMENTS:
        return "`,` or `)`";
    case FRAME_LIST:
        return "`,`, `|` or `]`";
    case FRAME_LIST_TAIL:
        return "`]`";
    case FRAME_DICT:
        return "`,` or `}`";
    default:
        return "an operator or a full stop";
    }
}

void parse_error_unclosed(Reader *reader, const Frame *bracket)
{
    const Token *token = &reader->token;
    const char *slip = known_slip(reader);
    g_autofree char *found = describe(reader, token);
    if (slip)
        parse_error(reader, token->span, "%s", slip);
    else if (reader_operator(reader, token, OPERATOR_INFIX).priority ||
             reader_operator(reader, token, OPERATOR_POSTFIX).priority)
        parse_error(reader, token->span, "operator priority clash at %s; add parentheses", found);
    else if (bracket->kind == FRAME_CLAUSE && token->kind >= TOKEN_CLOSE &&
             token->kind <= TOKEN_CLOSE_CURLY)
        parse_error(reader, token->span, "%s closes nothing", found);
    else
        parse_error(reader, place_of_token(reader), "expected %s before %s",
                    expected_in(bracket->kind), found);
}
