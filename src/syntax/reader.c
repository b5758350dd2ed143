/* The reader around the parser: clauses, their variables and comments, and recovery from errors. */
#include "syntax/characters.h"
#include "syntax/parser.h"

enum {
    FEW_VARIABLES = 16 /* are searched in order; a table finds those after them */
};

Reader *reader_new(const Source *source, const Syntax *syntax, Diagnostics *diagnostics)
{
    Reader *reader = g_new0(Reader, 1);
    reader->source = source;
    reader->syntax = syntax;
    reader->diagnostics = diagnostics;
    reader->lexer = lexer_start(source->text, source->length, syntax, NULL);
    reader->lexer.comments = g_array_new(false, false, sizeof(Span));
    reader->variables = g_ptr_array_new();
    return reader;
}

void reader_free(Reader *reader)
{
    if (!reader)
        return;
    lexer_clear(&reader->lexer);
    g_array_unref(reader->lexer.comments);
    g_free(reader->frames.items);
    g_free(reader->parts.items);
    g_ptr_array_unref(reader->variables);
    g_free(reader);
}

void reader_advance(Reader *reader)
{
    reader->previous = reader->token;
    if (reader->has_lookahead)
        reader->token = reader->lookahead;
    else
        lexer_next(&reader->lexer, &reader->token);
    reader->has_lookahead = false;
}

const Token *reader_peek(Reader *reader)
{
    if (!reader->has_lookahead)
        lexer_next(&reader->lexer, &reader->lookahead);
    reader->has_lookahead = true;
    return &reader->lookahead;
}

static const Term *find_variable(const Reader *reader, Text name)
{
    for (unsigned i = 0; i < MIN(reader->variables->len, FEW_VARIABLES); i++) {
        const Term *first = reader->variables->pdata[i];
        const char *known = first->variable->name;
        if (known && *known == *name.bytes && strncmp(known, name.bytes, name.length) == 0 &&
            !known[name.length])
            return first;
    }
    if (!reader->variables_by_name)
        return NULL;
    g_autofree char *key = g_strndup(name.bytes, name.length);
    return g_hash_table_lookup(reader->variables_by_name, key);
}

Term *reader_variable(Reader *reader, Text name)
{
    bool anonymous = name.length == 1 && *name.bytes == '_';
    const Term *first = anonymous ? NULL : find_variable(reader, name);
    if (first) {
        Term *term = ARENA_NEW(reader->arena, Term);
        *term = (Term){.kind = TERM_VARIABLE, .variable = first->variable};
        return term;
    }
    char *copy = anonymous ? NULL : arena_strndup(reader->arena, name.bytes, name.length);
    Term *term = term_add_variable(reader->arena, copy, reader->variables);
    if (copy && reader->variables->len > FEW_VARIABLES) {
        if (!reader->variables_by_name)
            reader->variables_by_name = g_hash_table_new(g_str_hash, g_str_equal);
        g_hash_table_insert(reader->variables_by_name, copy, term);
    }
    return term;
}

Term *reader_quoted_text(Reader *reader, Text text, QuoteMeaning meaning)
{
    Arena *arena = reader->arena;
    if (meaning == QUOTES_ATOM || meaning == QUOTES_STRING)
        return term_new_text(arena, meaning == QUOTES_ATOM ? TERM_ATOM : TERM_STRING,
                             atom_intern_length(text.bytes, text.length));
    Term *list, **tail = &list;
    for (const char *at = text.bytes, *end = at + text.length; at < end;) {
        const char *start = at;
        gunichar code = character_next(&at, end);
        Term *element = meaning == QUOTES_CODES
                            ? term_new_integer(arena, code)
                            : term_new_atom(arena, atom_intern_length(start, at - start));
        *tail = term_new(arena, functor_list, element, NULL);
        tail = &(*tail)->args[1];
    }
    *tail = term_new_atom(arena, &atom_nil);
    list->quoted = true;
    return list;
}

static const Atom *plain_form(const Atom *name)
{
    if (name == ATOM("&!"))
        return ATOM("&");
    if (name == ATOM("&!>"))
        return ATOM("&>");
    return name == ATOM("<&!") ? ATOM("<&") : NULL;
}

Operator reader_operator(const Reader *reader, const Token *token, OperatorClass class)
{
    if (token->kind != TOKEN_NAME || token->atom == ATOM(","))
        return (Operator){0};
    const Syntax *syntax = reader->syntax;
    Operator op = operators_find(syntax->operators, token->atom, class);
    if (!op.priority && syntax->ciao_tokens && plain_form(token->atom))
        return operators_find(syntax->operators, plain_form(token->atom), class);
    /* Only newer versions of SWI-Prolog have it, so it stays out of the table that writers use. */
    if (!op.priority && class == OPERATOR_INFIX && token->atom == ATOM("==>") && reads_swi(reader))
        return (Operator){1200, OPERATOR_XFX};
    return op;
}

static void start_clause(Reader *reader, Arena *arena)
{
    reader->arena = reader->lexer.arena = arena;
    reader->failed = reader->opaque = reader->foreign = reader->too_deep = false;
    g_ptr_array_set_size(reader->variables, 0);
    reader_advance(reader);
    g_array_set_size(reader->lexer.comments, 0);
}

/* A program that declares ==> as an operator, as CHR does, has its own use for it. */
static bool is_single_sided_grammar_rule(const Reader *reader, const Term *term)
{
    return reads_swi(reader) && term_is(term, FUNCTOR("==>", 2)) &&
           !operators_find(reader->syntax->operators, ATOM("==>"), OPERATOR_INFIX).priority;
}

static void describe_clause(const Reader *reader, Sentence *sentence)
{
    const GPtrArray *variables = reader->variables;
    const GArray *comments = reader->lexer.comments;
    sentence->variable_count = variables->len;
    sentence->variables =
        (Term **)arena_copy(reader->arena, variables->pdata, variables->len * sizeof(Term *));
    sentence->comment_count = comments->len;
    sentence->comments = arena_copy(reader->arena, comments->data, comments->len * sizeof(Span));
    sentence->opaque = reader->opaque || is_single_sided_grammar_rule(reader, sentence->term);
    sentence->swi_only = sentence->opaque || reader->foreign ||
                         (reads_swi(reader) && term_is(sentence->term, FUNCTOR("=>", 2)));
}

/* In `H <&.` the dot is part of a name, but whoever wrote it meant the clause to end there. */
static bool at_end_of_bad_clause(const Reader *reader)
{
    const Token *token = &reader->token;
    return token_ends_clause(token) ||
           (token_is_name(token, ATOM("<&.")) && !token->quoted && !reader->has_lookahead);
}

static ReadStatus read_clause(Reader *reader, Arena *arena, Sentence *sentence)
{
    start_clause(reader, arena);
    *sentence = (Sentence){.span = reader->token.span};
    if (reader->token.kind == TOKEN_END_OF_TEXT)
        return READ_END;
    sentence->term = parse_clause(reader);
    g_clear_pointer(&reader->variables_by_name, g_hash_table_unref);
    while (!at_end_of_bad_clause(reader))
        reader_advance(reader);
    sentence->span.end = reader->token.span.end;
    sentence->too_deep = reader->too_deep;
    if (!sentence->term)
        return READ_ERROR;
    describe_clause(reader, sentence);
    return READ_TERM;
}

/* One reading of a clause, whose error is kept apart until it is known to count. */
typedef struct Attempt {
    ReadStatus status;
    Sentence sentence;
    Diagnostics *errors;
    const char *end;
} Attempt;

static Attempt attempt(Reader *reader, Arena *arena, const Syntax *syntax, Diagnostics *errors)
{
    const Syntax *usual_syntax = reader->syntax;
    Diagnostics *usual_errors = reader->diagnostics;
    reader->syntax = reader->lexer.syntax = syntax;
    reader->diagnostics = errors;
    Attempt result = {.errors = errors};
    result.status = read_clause(reader, arena, &result.sentence);
    result.end = reader->lexer.at;
    reader->syntax = reader->lexer.syntax = usual_syntax;
    reader->diagnostics = usual_errors;
    return result;
}

static Attempt attempt_as_swi(Reader *reader, Arena *arena, Span clause, Diagnostics *errors)
{
    g_autoptr(Operators) operators = operators_copy(reader->syntax->operators);
    operators_add_swi(operators);
    Syntax syntax = *reader->syntax;
    syntax.operators = operators;
    syntax.dialect = DIALECT_SWI;
    syntax.flat_comments = true; /* as those between the clauses are */
    reader->lexer.at = reader->lexer.start + clause.start;
    reader->has_lookahead = false;
    return attempt(reader, arena, &syntax, errors);
}

static uint32_t place_of_error(const Attempt *failed)
{
    return g_array_index(failed->errors->items, Diagnostic, 0).span.start;
}

/* Of two errors in the same clause, the later is the more likely to be the real one. */
static bool is_better(const Attempt *second, const Attempt *first)
{
    return second->status == READ_TERM ||
           (second->status == READ_ERROR && second->end == first->end &&
            place_of_error(second) >= place_of_error(first));
}

static ReadStatus read_in_either_dialect(Reader *reader, Arena *arena, Sentence *sentence)
{
    g_autoptr(Diagnostics) standard_errors = diagnostics_new();
    g_autoptr(Diagnostics) swi_errors = NULL;
    Attempt best = attempt(reader, arena, reader->syntax, standard_errors);
    if (best.status == READ_ERROR && best.sentence.span.start >= reader->retried_until) {
        swi_errors = diagnostics_new();
        Attempt second = attempt_as_swi(reader, arena, best.sentence.span, swi_errors);
        reader->retried_until = second.sentence.span.end;
        best = is_better(&second, &best) ? second : best;
        reader->lexer.at = best.end;
        reader->has_lookahead = false;
    }
    diagnostics_move(reader->diagnostics, best.errors, SEVERITY_ERROR);
    *sentence = best.sentence;
    return best.status;
}

ReadStatus reader_next(Reader *reader, Arena *arena, Sentence *sentence)
{
    return reader->syntax->swi_fallback && !reads_swi(reader)
               ? read_in_either_dialect(reader, arena, sentence)
               : read_clause(reader, arena, sentence);
}

static bool is_neck(const Token *token)
{
    return token_is_name(token, ATOM(":-")) || token_is_name(token, ATOM("-->")) ||
           token_is_name(token, ATOM("=>")) || token_is_name(token, ATOM("==>"));
}

void reader_each_name(const Source *source, Span clause, NameVisitor *visit, void *context)
{
    g_autoptr(Arena) arena = arena_new();
    g_auto(Lexer) lexer =
        lexer_start(source->text + clause.start, clause.end - clause.start,
                    &(Syntax){.dialect = DIALECT_SWI, .flat_comments = true}, arena);
    Token token;
    lexer_next(&lexer, &token);
    bool directive = is_neck(&token), past_neck = false;
    for (int depth = 0; token.kind != TOKEN_END_OF_TEXT; lexer_next(&lexer, &token)) {
        depth += token.kind >= TOKEN_OPEN && token.kind <= TOKEN_OPEN_CURLY;
        depth -= token.kind >= TOKEN_CLOSE && token.kind <= TOKEN_CLOSE_CURLY;
        past_neck |= is_neck(&token);
        if (token.kind == TOKEN_NAME)
            visit(token.atom, directive || (!past_neck && depth == 0), context);
    }
}

static const Syntax standard_syntax = {.dialect = DIALECT_ISO};

bool reader_find_full_stop(const char *text, size_t length, size_t *clause_length)
{
    if (length == 0)
        return false;
    g_autoptr(Arena) arena = arena_new();
    g_auto(Lexer) lexer = lexer_start(text, length, &standard_syntax, arena);
    Token token;
    lexer_next(&lexer, &token);
    lexer_skip_clause(&lexer, &token);
    if (token.kind != TOKEN_FULL_STOP || lexer.ends_in_quotes)
        return false;
    *clause_length = token.span.end;
    return true;
}

Term *reader_parse_number(Arena *arena, const char *text, size_t length)
{
    if (length == 0 || *text == '#')
        return NULL;
    g_auto(Lexer) lexer = lexer_start(text, length, &standard_syntax, arena);
    Token token;
    lexer_next(&lexer, &token);
    bool negative = token_is_name(&token, ATOM("-"));
    bool is_sign = negative || token_is_name(&token, ATOM("+"));
    if (is_sign && !token.quoted && g_ascii_isdigit(token.follower))
        lexer_next(&lexer, &token);
    if (token.kind != TOKEN_NUMBER || lexer.at != lexer.end)
        return NULL;
    if (negative)
        number_negate(arena, token.number);
    return token.number;
}
