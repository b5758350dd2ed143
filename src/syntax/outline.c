#include "syntax/outline.h"

#include "syntax/lexer.h"

static LexemeKind kind_of(const Token *token)
{
    switch (token->kind) {
    case TOKEN_NAME:
        return LEXEME_NAME;
    case TOKEN_VARIABLE:
        return LEXEME_VARIABLE;
    case TOKEN_NUMBER:
        return LEXEME_NUMBER;
    case TOKEN_OPEN:
        return LEXEME_OPEN;
    case TOKEN_CLOSE:
        return LEXEME_CLOSE;
    case TOKEN_COMMA:
        return LEXEME_COMMA;
    default:
        return LEXEME_OTHER;
    }
}

void outline_each_clause(const Source *source, bool comments_nest, OutlineVisitor *visit,
                         void *context)
{
    g_autoptr(Arena) arena = arena_new();
    g_autoptr(GArray) lexemes = g_array_new(false, false, sizeof(Lexeme));
    const Syntax syntax = {.dialect = DIALECT_SWI, .flat_comments = !comments_nest};
    g_auto(Lexer) lexer = lexer_start(source->text, source->length, &syntax, arena);
    Token token;
    for (lexer_next(&lexer, &token); token.kind != TOKEN_END_OF_TEXT; lexer_next(&lexer, &token)) {
        Lexeme lexeme = {kind_of(&token), token.span, token.kind == TOKEN_NAME ? token.atom : NULL};
        g_array_append_val(lexemes, lexeme);
        if (token.kind == TOKEN_FULL_STOP) {
            visit(&g_array_index(lexemes, Lexeme, 0), lexemes->len, context);
            g_array_set_size(lexemes, 0);
        }
    }
}
