/* A source being turned into plain Prolog: read as sentences, and then written out again.
 *
 * Reading comes first, with the operators of the notation added to the program's own. Then each
 * sentence, in order, is kept or replaced. What stands between them is copied, and new clauses are
 * written with the program's own operators alone. */
#pragma once

#include "notations/notation.h"
#include "syntax/build.h"
#include "syntax/reader.h"

typedef struct Written {
    Sentence sentence;          /* its term is NULL after a syntax error */
    Term *directive;            /* the goal of `:- Goal`, or NULL */
    Operators *plain_operators; /* those in force here, without the notation's */
} Written;

typedef struct NotationOperator {
    const char *name; /* NULL ends a table */
    Operator definition;
} NotationOperator;

typedef struct Transcript {
    const Source *source;
    const Host *host;
    Arena *arena;
    Diagnostics *diagnostics;
    Syntax syntax;        /* the notation's */
    GPtrArray *sentences; /* of Written: those read so far */

    Reader *reader;
    GPtrArray *plain_tables; /* of Operators; the last is in force */
    GString *out;
    GArray *marks;            /* of OriginMark */
    uint32_t copied;          /* the source has been dealt with up to here */
    bool has_replacement;     /* a clause has been written for the last sentence passed */
    Operators *out_operators; /* those of that sentence */
} Transcript;

Transcript *transcript_new(const Source *source, const NotationOptions *options,
                           Diagnostics *diagnostics);
void transcript_free(Transcript *transcript);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Transcript, transcript_free)

void transcript_add_operators(Transcript *transcript, const NotationOperator *table);
/* Obeys op/3. Text in double quotes is read as a string, so that it is written as it was.
 * NULL at the end. */
const Written *transcript_read(Transcript *transcript);

/* The name of the file without its folder and its extension, as an atom. */
Term *transcript_name(const Transcript *transcript);
void transcript_error(Transcript *transcript, const Term *place, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* Whether the text of the sentence, read as plain Prolog, is this term. */
bool transcript_reads_as(const Transcript *transcript, const Written *written, const Term *term);
void transcript_keep(Transcript *transcript, const Written *written);
/* Leaves the sentence out, but for its comments. The clauses written next take its place. */
void transcript_replace(Transcript *transcript, const Written *written);
/* Copies the rest of the source, so that the clauses written next come after it. */
void transcript_reach_end(Transcript *transcript);
/* Starts the new text with a line of comment, which only a #! line comes before. */
void transcript_write_banner(Transcript *transcript, const char *comment);
/* Ends the line, and leaves a blank one. */
void transcript_skip_line(Transcript *transcript);
/* Writes a clause or a directive. Returns the offset of its first token in the new text. */
uint32_t transcript_write(Transcript *transcript, Term *clause);

/* The new text, as a source. */
Source *transcript_finish(Transcript *transcript);
