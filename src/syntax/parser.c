/* An operator-precedence parser (ISO 13211-1, 6.3) that keeps its own stack.
 *
 * Each unfinished term is a frame. The parser is in one of two states. With no operand, it starts
 * a term: an atomic one becomes the operand, and a bracket or prefix operator opens a frame. With
 * an operand, it extends it by an operator if the top frame allows that priority, and otherwise
 * gives it to the frame, which may then be finished and become the operand itself.
 *
 *     text read      frames                      operand
 *     a :- f(b       clause, a :- _, f(_)        b
 *     a :- f(b),     clause, a :- _, f(b) , _
 */
#include "syntax/parser.h"

#include "syntax/characters.h"
#include "syntax/writer.h"

enum {
    SEARCH_PRIORITY = 950
};

static bool accept(Reader *reader, TokenKind kind)
{
    if (reader->token.kind != kind)
        return false;
    reader_advance(reader);
    return true;
}

static bool is_operator(const Reader *reader, const Token *token, OperatorClass class)
{
    return reader_operator(reader, token, class).priority > 0;
}

/* Starting a term. */

static void read_dict_key(Reader *reader)
{
    Token key = reader->token;
    bool is_integer = key.kind == TOKEN_NUMBER && key.number->kind == TERM_INTEGER;
    if ((key.kind != TOKEN_NAME && !is_integer) || !token_is_name(reader_peek(reader), ATOM(":"))) {
        parse_error(reader, key.span, "expected `key: value` in this dict");
        return;
    }
    reader_advance(reader);
    set_leaf(reader, is_integer ? key.number : term_new_atom(reader->arena, key.atom),
             key.span.start);
    keep_operand(reader);
    reader_advance(reader);
}

/* The operand is the tag. */
static void start_dict(Reader *reader)
{
    reader_advance(reader);
    open_bracket(reader, FRAME_DICT, NULL, reader->operand.term->span.start);
    keep_operand(reader);
    if (accept(reader, TOKEN_CLOSE_CURLY))
        close_dict(reader);
    else
        read_dict_key(reader);
}

/* Whether the token just used is the tag of a dict. */
static bool dict_follows(const Reader *reader)
{
    const Token *tag = &reader->previous;
    if (tag->follower != '{' || reader->token.kind != TOKEN_OPEN_CURLY || !reads_swi(reader))
        return false;
    if (tag->kind == TOKEN_VARIABLE || tag->quoted || g_ascii_isalpha(*tag->atom->text))
        return true;
    return !is_operator(reader, tag, OPERATOR_PREFIX);
}

static Term *compound_without_arguments(Reader *reader, const Atom *name)
{
    g_autoptr(GString) text = g_string_new(NULL);
    write_quoted_atom(text, name);
    g_string_append(text, "()");
    return term_new_text(reader->arena, TERM_FOREIGN, atom_intern(text->str));
}

static void start_arguments(Reader *reader, const Atom *name, uint32_t start)
{
    reader_advance(reader);
    if (reads_swi(reader) && accept(reader, TOKEN_CLOSE))
        set_leaf(reader, compound_without_arguments(reader, name), start);
    else
        open_bracket(reader, FRAME_ARGUMENTS, name, start);
}

/* The operand is the variable. */
static void start_variable_call(Reader *reader, uint32_t start)
{
    reader_advance(reader);
    open_bracket(reader, FRAME_ARGUMENTS, ATOM("$apply"), start);
    keep_operand(reader);
}

/* Whether the token rather continues a term than starts one. */
static bool only_continues(const Reader *reader, const Token *token)
{
    return (is_operator(reader, token, OPERATOR_INFIX) ||
            is_operator(reader, token, OPERATOR_POSTFIX)) &&
           !is_operator(reader, token, OPERATOR_PREFIX) && token->follower != '(';
}

/* Like most systems, we take `X = \+ a` although \+ is too weak for its place. */
static bool prefix_is_allowed(const Reader *reader, Operator op)
{
    const Frame *frame = top_frame(reader);
    return reads_swi(reader) || op.priority <= OPERATOR_ARGUMENT_PRIORITY ||
           (op.priority <= frame->limit && frame->kind < FRAME_ARGUMENTS);
}

/* Whether the prefix operator just used has an operand, or is an atom. It has one in `- a`,
 * `f(- =)` and `\+ mod = a`, and none in `- = a` and `[table-1]`. */
static bool operand_follows(Reader *reader, Operator op)
{
    const Token *token = &reader->token;
    if (!token_starts_term(token))
        return false;
    Operator infix = reader_operator(reader, token, OPERATOR_INFIX);
    if (!only_continues(reader, token))
        return !infix.priority || prefix_is_allowed(reader, op);
    if (!infix.priority)
        return false;
    const Token *next = reader_peek(reader);
    if (reads_swi(reader) && is_operator(reader, next, OPERATOR_INFIX))
        return infix.priority <= operator_right_limit(op);
    return !token_starts_term(next) || only_continues(reader, next);
}

static void start_prefix(Reader *reader, const Token *name, Operator op)
{
    int limit = top_frame(reader)->limit;
    if (!prefix_is_allowed(reader, op))
        parse_error(reader, name->span, "a term whose operator is `%s` needs parentheses here",
                    name->atom->text);
    open_frame(reader, (Frame){.kind = FRAME_PREFIX,
                               .limit = MIN(operator_right_limit(op), limit),
                               .priority = MIN(op.priority, limit),
                               .name = name->atom,
                               .start = name->span.start});
}

static Term *atom_term(Reader *reader, const Token *name)
{
    if (name->atom == &atom_nil && name->quoted && reads_swi(reader))
        return term_new_text(reader->arena, TERM_FOREIGN, ATOM("'[]'"));
    return term_new_atom(reader->arena, name->atom);
}

/* In SWI-Prolog, needless quotes keep a name from being an operator. */
static Operator prefix_operator(const Reader *reader, const Token *name)
{
    if (name->quoted && reads_swi(reader) &&
        !name_needs_quotes(name->atom->text, name->atom->length))
        return (Operator){0};
    return reader_operator(reader, name, OPERATOR_PREFIX);
}

static void start_with_name(Reader *reader, const Token *name)
{
    uint32_t start = name->span.start;
    if (name->follower == '(') {
        start_arguments(reader, name->atom, start);
        return;
    }
    if (name->atom == ATOM("-") && !name->quoted && g_ascii_isdigit(name->follower) &&
        accept(reader, TOKEN_NUMBER)) {
        number_negate(reader->arena, reader->previous.number);
        set_leaf(reader, reader->previous.number, start);
        return;
    }
    bool is_tag = dict_follows(reader);
    Operator op = prefix_operator(reader, name);
    if (op.priority && !is_tag && operand_follows(reader, op)) {
        start_prefix(reader, name, op);
        return;
    }
    set_leaf(reader, atom_term(reader, name), start);
    if (is_tag)
        start_dict(reader);
}

/* A bracket that closes at once is a name: [] or {}. */
static void start_bracket(Reader *reader, FrameKind kind, TokenKind close, const Atom *name)
{
    uint32_t start = reader->previous.span.start;
    if (!accept(reader, close))
        open_bracket(reader, kind, name, start);
    else if (reader->previous.follower == '(')
        start_arguments(reader, name, start);
    else
        set_leaf(reader, term_new_atom(reader->arena, name), start);
}

static void start_term(Reader *reader)
{
    if (!token_starts_term(&reader->token)) {
        parse_error_no_term(reader);
        return;
    }
    const Syntax *syntax = reader->syntax;
    Token token = reader->token;
    uint32_t start = token.span.start;
    reader_advance(reader);
    switch (token.kind) {
    case TOKEN_NAME:
        start_with_name(reader, &token);
        break;
    case TOKEN_VARIABLE:
        set_leaf(reader, reader_variable(reader, token.text), start);
        if (dict_follows(reader))
            start_dict(reader);
        else if (syntax->variable_calls && token.follower == '(')
            start_variable_call(reader, start);
        break;
    case TOKEN_NUMBER:
        set_leaf(reader, token.number, start);
        break;
    case TOKEN_DOUBLE_QUOTED:
        set_leaf(reader, reader_quoted_text(reader, token.text, syntax->double_quotes), start);
        break;
    case TOKEN_BACK_QUOTED:
        set_leaf(reader, reader_quoted_text(reader, token.text, syntax->back_quotes), start);
        break;
    case TOKEN_OPEN_LIST:
        start_bracket(reader, FRAME_LIST, TOKEN_CLOSE_LIST, &atom_nil);
        break;
    case TOKEN_OPEN_CURLY:
        start_bracket(reader, FRAME_CURLY, TOKEN_CLOSE_CURLY, ATOM("{}"));
        break;
    case TOKEN_OPEN_QUOTATION:
        open_bracket(reader, FRAME_QUOTATION, ATOM("$quasi_quotation"), start);
        break;
    default:
        open_bracket(reader, FRAME_PARENTHESES, NULL, start);
    }
}

/* Extending a term. */

static bool operator_fits(const Reader *reader, Operator op)
{
    return op.priority && op.priority <= top_frame(reader)->limit &&
           reader->operand.priority <= operator_left_limit(op);
}

/* Opens a frame whose first part is the operand. */
static bool open_operator(Reader *reader, FrameKind kind, const Atom *name, Operator op)
{
    if (!operator_fits(reader, op))
        return false;
    open_frame(reader, (Frame){.kind = kind,
                               .limit = kind == FRAME_INFIX ? operator_right_limit(op) : -1,
                               .priority = op.priority,
                               .name = name,
                               .start = reader->operand.term->span.start});
    keep_operand(reader);
    return true;
}

static bool extend_infix(Reader *reader, const Atom *name, Operator op)
{
    if (!open_operator(reader, FRAME_INFIX, name, op))
        return false;
    reader_advance(reader);
    return true;
}

static bool extend_postfix(Reader *reader, Operator op)
{
    if (!operator_fits(reader, op))
        return false;
    reader_advance(reader);
    apply_postfix(reader, reader->previous.atom, op.priority);
    return true;
}

static bool extend_block(Reader *reader, const Atom *name)
{
    return reads_swi(reader) &&
           open_operator(reader, FRAME_BLOCK, name,
                         operators_find(reader->syntax->operators, name, OPERATOR_POSTFIX));
}

static bool extend_by_punctuation(Reader *reader, const Atom *name)
{
    return extend_infix(reader, name,
                        operators_find(reader->syntax->operators, name, OPERATOR_INFIX));
}

/* With no operand after it, the token &! is & and a cut, as the standard has it. */
static bool hides_cut(Reader *reader)
{
    if (reader->token.atom != ATOM("&!") || reader->token.quoted)
        return false;
    const Token *next = reader_peek(reader);
    return !token_starts_term(next) || only_continues(reader, next);
}

/* `A &* B` is read where it is not declared. It is not in the table of operators, so a program that
 * has its own use for the name reads and writes it as a plain atom everywhere else. */
static Operator infix_after_term(const Reader *reader, const Token *token)
{
    const Operator declared = reader_operator(reader, token, OPERATOR_INFIX);
    if (declared.priority || !token_is_name(token, ATOM("&*")) ||
        is_operator(reader, token, OPERATOR_POSTFIX))
        return declared;
    return (Operator){SEARCH_PRIORITY, OPERATOR_XFY};
}

static bool extend_by_name(Reader *reader)
{
    Token *token = &reader->token;
    Operator infix = infix_after_term(reader, token);
    Operator postfix = reader_operator(reader, token, OPERATOR_POSTFIX);
    if (postfix.priority && (!infix.priority || !token_starts_term(reader_peek(reader))))
        return extend_postfix(reader, postfix);
    if (!hides_cut(reader))
        return extend_infix(reader, token->atom, infix);
    if (!open_operator(reader, FRAME_INFIX, ATOM("&"), infix))
        return false;
    token->atom = ATOM("!");
    token->span.start++;
    return true;
}

static bool extend_term(Reader *reader)
{
    FrameKind bracket = top_frame(reader)->bracket;
    switch (reader->token.kind) {
    case TOKEN_NAME:
        return extend_by_name(reader);
    case TOKEN_COMMA:
        return bracket < FRAME_ARGUMENTS &&
               extend_infix(reader, ATOM(","), (Operator){1000, OPERATOR_XFY});
    case TOKEN_BAR:
        return bracket != FRAME_LIST && bracket != FRAME_LIST_TAIL &&
               extend_by_punctuation(reader, ATOM("|"));
    case TOKEN_OPEN_LIST:
        return extend_block(reader, &atom_nil);
    case TOKEN_OPEN_CURLY:
        return extend_block(reader, ATOM("{}"));
    default:
        return false;
    }
}

/* Giving a term to its frame. Each of these returns false if the token has no place there. */

static bool continue_arguments(Reader *reader)
{
    if (accept(reader, TOKEN_COMMA))
        keep_operand(reader);
    else if (accept(reader, TOKEN_CLOSE))
        close_compound(reader);
    else
        return false;
    return true;
}

static bool continue_list(Reader *reader)
{
    TokenKind kind = reader->token.kind;
    if (kind != TOKEN_COMMA && kind != TOKEN_BAR && kind != TOKEN_CLOSE_LIST)
        return false;
    reader_advance(reader);
    keep_operand(reader);
    if (kind == TOKEN_BAR)
        top_frame(reader)->kind = FRAME_LIST_TAIL;
    else if (kind == TOKEN_CLOSE_LIST)
        close_list(reader, nil_operand(reader));
    return true;
}

static bool continue_dict(Reader *reader)
{
    if (!accept(reader, TOKEN_COMMA) && !accept(reader, TOKEN_CLOSE_CURLY))
        return false;
    keep_operand(reader);
    if (reader->previous.kind == TOKEN_COMMA)
        read_dict_key(reader);
    else
        close_dict(reader);
    return true;
}

static bool continue_quotation(Reader *reader)
{
    if (!accept(reader, TOKEN_QUOTATION_TEXT))
        return false;
    keep_operand(reader);
    reader->operand =
        (Operand){.term = reader_quoted_text(reader, reader->previous.text, QUOTES_STRING)};
    reader->opaque = true;
    close_compound(reader);
    return true;
}

static bool continue_frame(Reader *reader, FrameKind kind)
{
    switch (kind) {
    case FRAME_PREFIX:
    case FRAME_INFIX:
        close_compound(reader);
        return true;
    case FRAME_BLOCK:
        close_block(reader);
        return true;
    case FRAME_PARENTHESES:
        if (!accept(reader, TOKEN_CLOSE))
            return false;
        reader->operand.term->parenthesised = true;
        close_frame(reader, reader->operand);
        return true;
    case FRAME_CURLY:
        if (!accept(reader, TOKEN_CLOSE_CURLY))
            return false;
        close_compound(reader);
        return true;
    case FRAME_LIST_TAIL:
        if (!accept(reader, TOKEN_CLOSE_LIST))
            return false;
        close_list(reader, reader->operand);
        return true;
    case FRAME_ARGUMENTS:
        return continue_arguments(reader);
    case FRAME_LIST:
        return continue_list(reader);
    case FRAME_DICT:
        return continue_dict(reader);
    case FRAME_QUOTATION:
        return continue_quotation(reader);
    default:
        return false;
    }
}

/* Arguments are read at any priority, as SWI-Prolog reads them, and only then held to the standard,
 * so that the message can name the cause. */
static void finish_term(Reader *reader)
{
    const Operand *operand = &reader->operand;
    FrameKind kind = top_frame(reader)->kind;
    if (kind >= FRAME_ARGUMENTS && operand->priority > OPERATOR_ARGUMENT_PRIORITY &&
        !reads_swi(reader))
        parse_error(reader, operand->term->span,
                    "a term whose operator is `%s` needs parentheses here",
                    operand->term->functor->name->text);
    else if (!continue_frame(reader, kind))
        parse_error_unclosed(reader, top_frame(reader));
}

Term *parse_clause(Reader *reader)
{
    reader->frames.count = reader->parts.count = 0;
    reader->nesting = 0;
    reader->operand.term = NULL;
    open_bracket(reader, FRAME_CLAUSE, NULL, reader->token.span.start);
    while (!reader->failed) {
        if (!reader->operand.term)
            start_term(reader);
        else if (reader->token.kind == TOKEN_FULL_STOP && reader->frames.count == 1)
            return reader->operand.term;
        else if (!extend_term(reader))
            finish_term(reader);
    }
    return NULL;
}
