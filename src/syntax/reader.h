/* Reads terms from a source, one clause at a time.
 *
 * The text of a term's span reads as that term. The inner cells of a list and the characters of a
 * quoted text have no text of their own, and so have empty spans.
 *
 * SWI-Prolog's own terms are read, in its dialect, as:
 *
 *     Tag{k: V, ...}        '$dict'(Tag, [k-V, ...])
 *     Dict.Key              '$dot'(Dict, Key)
 *     {|Syntax||text|}      '$quasi_quotation'(Syntax, "text")
 *     f(), 1r3, '[]'        a TERM_FOREIGN with that text
 *     '[|]'(H, T)           [H|T]
 *
 * The first three only stand for what was written: dicts unify whatever the order of their keys, a
 * dot hides a call that runs before its goal, and a quotation may hold any variable of the clause.
 * A sentence with one of them is marked `opaque`. An analysis must take it as unknown, and it must
 * be copied from its source, since the writer does not restore these forms. */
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

typedef enum Dialect {
    DIALECT_ISO, /* with extensions that change the meaning of no standard text */
    DIALECT_SWI, /* goes with operators_add_swi and QUOTES_STRING */
} Dialect;

/* What directives can change. The caller owns it, and may change it between clauses. */
typedef struct Syntax {
    Operators *operators;
    QuoteMeaning double_quotes;
    QuoteMeaning back_quotes;
    Dialect dialect;
    /* Reads &!, &!> and <&! as names, and as operators like &, &> and <&. Where no operand follows,
     * as in `a &!, b`, it is still & and a cut. */
    bool ciao_tokens;
    /* A clause that is an error in the standard dialect is read again in SWI-Prolog's, with its
     * operators added. So standard text keeps its meaning, and both commands read source thus. */
    bool swi_fallback;
    bool variable_calls; /* reads P(X) as '$apply'(P, X) */

    /* SWI-Prolog's flags, which only its dialect heeds. */
    bool flat_comments;     /* iso: block comments do not nest */
    bool natural_rationals; /* rational_syntax: 1/2 is a number */
    bool plain_backslashes; /* character_escapes is false */
} Syntax;

/* A term with its full stop. */
typedef struct Sentence {
    Term *term;
    Span span;        /* from the first token through the full stop */
    Term **variables; /* the first occurrence of each, by index */
    unsigned variable_count;
    Span *comments; /* those inside the span, in order */
    unsigned comment_count;
    bool opaque;   /* holds a dict, a dot on a dict or a quasi-quotation, or is a ==> rule */
    bool swi_only; /* is opaque, holds a TERM_FOREIGN, or is a => rule */
    bool too_deep; /* its error is that it passes TERM_DEPTH_LIMIT */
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

/* The sentence lives in the arena. After an error only `span` and `too_deep` are set. */
ReadStatus reader_next(Reader *reader, Arena *arena, Sentence *sentence);

/* Visits the names in a clause that may be malformed. One is `in_head` if it could name what the
 * clause defines: it is outside brackets and before the neck, or the clause is a directive. */
typedef void NameVisitor(const Atom *name, bool in_head, void *context);
void reader_each_name(const Source *source, Span clause, NameVisitor *visit, void *context);

/* Whether the text holds a whole clause, valid or not; if so, its length through the full stop.
 * With this, a stream is read no further than a term needs. */
bool reader_find_full_stop(const char *text, size_t length, size_t *clause_length);

/* A whole text as a number, by the rules of number_codes/2; NULL if it is not one. */
Term *reader_parse_number(Arena *arena, const char *text, size_t length);
