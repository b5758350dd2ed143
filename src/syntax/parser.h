/* The state of a reader. Private to reader.c, parser.c, frames.c and parse_errors.c. */
#pragma once

#include "syntax/lexer.h"
#include "syntax/stack.h"

/* What an unfinished term is waiting for. */
typedef enum FrameKind {
    FRAME_PREFIX, /* the operand of a prefix operator */
    FRAME_INFIX,  /* the right operand */
    FRAME_BLOCK,  /* the list or curly term that is a postfix operator, as in a[1] */
    /* The others are brackets: a token of their own ends them. */
    FRAME_CLAUSE,
    FRAME_PARENTHESES,
    FRAME_CURLY,
    FRAME_QUOTATION,
    /* In the rest, a comma parts arguments. */
    FRAME_ARGUMENTS,
    FRAME_LIST,
    FRAME_LIST_TAIL,
    FRAME_DICT,
} FrameKind;

typedef struct Frame {
    FrameKind kind;
    FrameKind bracket; /* the innermost, which says whether commas and bars are operators */
    int limit;         /* the highest priority that the awaited term may have */
    int priority;      /* that the finished term will have */
    const Atom *name;
    uint32_t start;      /* of the finished term's span */
    unsigned first_part; /* in Reader.parts */
} Frame;

/* A finished term. */
typedef struct Operand {
    Term *term;
    int priority;
    unsigned depth; /* as TERM_DEPTH_LIMIT counts it */
} Operand;

struct Reader {
    const Source *source;
    const Syntax *syntax;
    Diagnostics *diagnostics;
    Lexer lexer;
    uint32_t retried_until; /* no text is read in vain as SWI-Prolog's twice */

    /* The clause being read. */
    Arena *arena;
    Token token;     /* the first that is not yet used */
    Token lookahead; /* the one after it, if has_lookahead */
    bool has_lookahead;
    Token previous;
    STACK_OF(Frame) frames;
    STACK_OF(Operand) parts; /* the finished arguments of all frames */
    Operand operand;         /* the term just read; none while one is awaited */
    unsigned nesting;        /* the open brackets */
    GPtrArray *variables;
    GHashTable *variables_by_name; /* NULL while there are few */
    bool opaque;
    bool foreign; /* it holds a TERM_FOREIGN */
    bool too_deep;
    bool failed;
};

/* Reads from the current token up to a full stop. Returns NULL after reporting an error. */
Term *parse_clause(Reader *reader);

/* In reader.c. */
void reader_advance(Reader *reader);
const Token *reader_peek(Reader *reader);
Term *reader_variable(Reader *reader, Text name);
Term *reader_quoted_text(Reader *reader, Text text, QuoteMeaning meaning);
/* What the token means as an operator of that class. */
Operator reader_operator(const Reader *reader, const Token *token, OperatorClass class);

/* In frames.c. A term that these finish ends with the token last used, and becomes the operand. */
void open_frame(Reader *reader, Frame frame);
void open_bracket(Reader *reader, FrameKind kind, const Atom *name, uint32_t start);
void keep_operand(Reader *reader); /* as the next part of the top frame */
void set_leaf(Reader *reader, Term *term, uint32_t start);
void apply_postfix(Reader *reader, const Atom *name, int priority);
void close_frame(Reader *reader, Operand result);
void close_compound(Reader *reader); /* the operand is the last argument */
void close_block(Reader *reader);    /* the operand is the block */
void close_list(Reader *reader, Operand tail);
void close_dict(Reader *reader); /* the parts are the tag, and then keys and values in turn */
Operand nil_operand(Reader *reader);

/* In parse_errors.c. Only the first error of a clause is reported. */
void parse_error(Reader *reader, Span span, const char *format, ...) G_GNUC_PRINTF(3, 4);
void parse_error_no_term(Reader *reader);
void parse_error_unclosed(Reader *reader, const Frame *bracket);
void parse_error_too_deep(Reader *reader, Span span);

static inline Frame *top_frame(const Reader *reader)
{
    return &reader->frames.items[reader->frames.count - 1];
}

static inline bool reads_swi(const Reader *reader)
{
    return reader->syntax->dialect == DIALECT_SWI;
}

static inline bool token_is_name(const Token *token, const Atom *name)
{
    return token->kind == TOKEN_NAME && token->atom == name;
}
