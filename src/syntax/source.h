/* The text of a source file, decoded to UTF-8, and places in it. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

/* Byte offsets into Source.text, the end excluded. Generated terms have an empty span. */
typedef struct Span {
    uint32_t start;
    uint32_t end;
} Span;

/* Both count from 1; the column counts characters. */
typedef struct Position {
    unsigned line;
    unsigned column;
} Position;

/* Read-only once made, so threads may share it. */
typedef struct Source {
    char *name; /* as messages show it */
    char *text; /* ends in a NUL and may also hold one; no byte-order mark; line ends as saved */
    size_t length;
    const char *newline; /* the file's usual line end */
    struct SourceDetails *details;
} Source;

enum {
    SOURCE_SIZE_LIMIT = 64 << 20, /* bytes of a file */
    SOURCE_DEPTH_LIMIT = 200,     /* files that load or include one another in a chain */
};

/* A file that cannot be read at all gives a G_FILE_ERROR instead. */
#define SOURCE_ERROR source_error_quark()
GQuark source_error_quark(void);

typedef enum SourceError {
    SOURCE_ERROR_TOO_LARGE,
    SOURCE_ERROR_BINARY,
    SOURCE_ERROR_ENCODING,
} SourceError;

/* Reads a file, or standard input for "-". The error's message names the file and the cause. */
Source *source_load(const char *path, GError **error);
/* The same text for every path of one file. The caller frees it. */
char *source_identity(const char *path);
/* From the bytes of a file, in any encoding that source_load knows. */
Source *source_from_bytes(const char *name, const char *bytes, size_t size, GError **error);
/* From UTF-8, which is copied and not checked. */
Source *source_from_text(const char *name, const char *text, size_t length);
void source_free(Source *source);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Source, source_free)

/* From `at` to the next mark, a translation stands for what was written at `written`. */
typedef struct OriginMark {
    uint32_t at;
    uint32_t written;
    bool verbatim; /* it is a copy of that text */
} OriginMark;

/* A translation of another source, which must outlive it, with the same name and encoding. The
 * text and the marks, which are in order, are copied. */
Source *source_translated(const Source *written, const GString *text, const GArray *marks);
/* The source that a person wrote, which is this one unless it is a translation. The offset is
 * moved to its place there. */
const Source *source_origin(const Source *source, uint32_t *offset);

/* What a translation has to tell of its text: a table by offset, of which it keeps a reference. */
void source_set_notes(Source *source, GHashTable *notes);
const void *source_note_at(const Source *source, uint32_t offset);

/* In the source that a person wrote. */
Position source_position(const Source *source, uint32_t offset);
/* The line that holds the offset, without its line end. */
Span source_line_at(const Source *source, uint32_t offset);

/* UTF-8 text in the encoding that the source was saved in, with its mark if it had one.
 * The source's own text gives back the bytes of its file. */
GBytes *source_encode(const Source *source, const char *text, size_t length, GError **error);
