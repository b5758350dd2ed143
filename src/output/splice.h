/* Edits to a source text. Whatever no edit covers comes out byte for byte.
 *
 * Edits are made from the inside out: a new one may cover older ones, and then takes their place.
 * So a goal's text is read, with its own edits in it, before the conjunction around it is replaced.
 */
#pragma once

#include "syntax/characters.h"
#include "syntax/source.h"

#include <stdbool.h>
#include <string.h>

typedef struct Splice Splice;

Splice *splice_new(const Source *source);
void splice_free(Splice *splice);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Splice, splice_free)

const Source *splice_source(const Splice *splice);

/* The text is copied. The span must not cover only part of an older edit. */
void splice_replace(Splice *splice, Span span, const char *text, size_t length);
void splice_remove(Splice *splice, Span span);
/* After anything already inserted at that offset. */
void splice_insert(Splice *splice, uint32_t offset, const char *text);

/* Appends a part of the source, or all of it, as edited. */
void splice_read(const Splice *splice, Span span, GString *out);
void splice_read_all(const Splice *splice, GString *out);

static inline bool span_within(Span inner, Span outer)
{
    return outer.start <= inner.start && inner.end <= outer.end;
}

static inline bool is_line_end(char character)
{
    return character == '\n' || character == '\r';
}

/* Two of these in a row belong to one token. */
static inline bool is_symbol(char character)
{
    return character_class(character & 0x80 ? 0 : (gunichar)character) == CHARACTER_SYMBOL;
}

/* The end of the comment that starts at the offset, without its line end; else the offset. */
uint32_t skip_comment(const Source *source, uint32_t offset);
/* Appends the white space that lines a new line up with the offset: tabs stay tabs. */
void append_indentation(GString *out, const Source *source, uint32_t offset);
/* The offset past up to `count` line ends that come straight after this one, or before it. */
uint32_t after_line_ends(const Source *source, uint32_t offset, unsigned count);
uint32_t before_line_ends(const Source *source, uint32_t offset, unsigned count);
