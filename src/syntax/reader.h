/* Reads terms from a source, one clause at a time. */
#pragma once

#include "syntax/diagnostic.h"
#include "syntax/operators.h"
#include "syntax/term.h"

typedef enum QuoteMeaning {
    QUOTES_CODES,
    QUOTES_CHARS,
    QUOTES_ATOM,
    QUOTES_STRING,
} QuoteMeaning;

/* What directives can change. The caller owns it, and may change it between clauses. */
typedef struct Syntax {
    Operators *operators;
    QuoteMeaning double_quotes;
} Syntax;

/* A term with its full stop. */
typedef struct Sentence {
    Term *term;
    Span span;        /* from the first token through the full stop */
    Term **variables; /* the first occurrence of each, by index */
    unsigned variable_count;
    Span *comments; /* those inside the span, in order */
    unsigned comment_count;
} Sentence;

typedef enum ReadStatus {
    READ_TERM,
    READ_ERROR, /* one diagnostic was added, and the rest of the clause skipped */
    READ_END,
} ReadStatus;

typedef struct Reader Reader;

/* All three must outlive the reader. */
Reader *reader_new(const Source *source, const Syntax *syntax, Diagnostics *diagnostics);
void reader_free(Reader *reader);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Reader, reader_free)

/* The sentence lives in the arena. After an error only its span is set. */
ReadStatus reader_next(Reader *reader, Arena *arena, Sentence *sentence);

/* Whether the text holds a whole clause, valid or not; if so, its length through the full stop.
 * With this, a stream is read no further than a term needs. */
bool reader_find_full_stop(const char *text, size_t length, size_t *clause_length);

/* A whole text as a number, by the rules of number_codes/2; NULL if it is not one. */
Term *reader_parse_number(Arena *arena, const char *text, size_t length);
