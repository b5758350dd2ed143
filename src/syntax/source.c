/* Loads sources, and turns offsets into lines and columns. */
#include "syntax/source.h"

#include "syntax/characters.h"
#include "syntax/encoding.h"

#include <errno.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    BLOCK_SIZE = 256
};

/* Made when a place is first asked for, since most texts are read without one. */
typedef struct PlaceIndex {
    GArray *line_starts;       /* of uint32_t */
    GArray *characters_before; /* each block, so that a column costs little in the longest line */
} PlaceIndex;

struct SourceDetails {
    Encoding encoding;
    const Source *written; /* NULL unless this is its translation */
    GArray *marks;         /* of OriginMark */
    GHashTable *notes;
    _Atomic(PlaceIndex *) index; /* stored with release, loaded with acquire */
};

GQuark source_error_quark(void)
{
    return g_quark_from_static_string("source-error");
}

/* That of the first line. A lone CR ends lines only in a text that has no LF. */
static const char *usual_newline(const char *text, size_t length)
{
    const char *feed = memchr(text, '\n', length);
    if (!feed)
        return memchr(text, '\r', length) ? "\r" : "\n";
    return feed > text && feed[-1] == '\r' ? "\r\n" : "\n";
}

static Source *new_source(const char *name, GString *text, Encoding encoding)
{
    Source *source = g_new(Source, 1);
    source->name = g_strdup(name);
    source->length = text->len;
    source->text = g_string_free(text, false);
    source->newline = usual_newline(source->text, source->length);
    source->details = g_new0(struct SourceDetails, 1);
    source->details->encoding = encoding;
    return source;
}

Source *source_from_text(const char *name, const char *text, size_t length)
{
    return new_source(name, g_string_new_len(text, length), encoding_utf8);
}

Source *source_from_bytes(const char *name, const char *bytes, size_t size, GError **error)
{
    Encoding encoding;
    GString *text = encoding_decode(bytes, size, &encoding, error);
    if (text)
        return new_source(name, text, encoding);
    g_prefix_error(error, "%s: ", name);
    return NULL;
}

Source *source_translated(const Source *written, const GString *text, const GArray *marks)
{
    Source *source = new_source(written->name, g_string_new_len(text->str, (gssize)text->len),
                                written->details->encoding);
    source->details->written = written;
    source->details->marks = g_array_copy((GArray *)marks);
    return source;
}

const Source *source_origin(const Source *source, uint32_t *offset)
{
    const GArray *marks = source->details->marks;
    if (!marks || marks->len == 0)
        return source;
    unsigned low = 0, high = marks->len;
    while (high - low > 1) {
        unsigned middle = low + (high - low) / 2;
        if (g_array_index(marks, OriginMark, middle).at <= *offset)
            low = middle;
        else
            high = middle;
    }
    const OriginMark *mark = &g_array_index(marks, OriginMark, low);
    uint32_t beyond = mark->verbatim && *offset > mark->at ? *offset - mark->at : 0;
    *offset = MIN(mark->written + beyond, source->details->written->length);
    return source->details->written;
}

void source_set_notes(Source *source, GHashTable *notes)
{
    source->details->notes = g_hash_table_ref(notes);
}

const void *source_note_at(const Source *source, uint32_t offset)
{
    GHashTable *notes = source->details->notes;
    return notes ? g_hash_table_lookup(notes, GUINT_TO_POINTER(offset)) : NULL;
}

static void set_system_error(GError **error, const char *name)
{
    int code = errno;
    g_set_error(error, G_FILE_ERROR, g_file_error_from_errno(code), "%s: %s", name,
                code == EISDIR ? "is a directory, not a file" : g_strerror(code));
}

static Source *read_stream(FILE *stream, const char *name, GError **error)
{
    g_autoptr(GString) bytes = g_string_new(NULL);
    char block[BUFSIZ];
    for (size_t size; (size = fread(block, 1, sizeof block, stream)) > 0;) {
        if (bytes->len + size > SOURCE_SIZE_LIMIT) {
            g_set_error(error, SOURCE_ERROR, SOURCE_ERROR_TOO_LARGE,
                        "%s: is larger than the limit of %d MiB", name, SOURCE_SIZE_LIMIT >> 20);
            return NULL;
        }
        g_string_append_len(bytes, block, size);
    }
    if (ferror(stream)) {
        set_system_error(error, name);
        return NULL;
    }
    return source_from_bytes(name, bytes->str, bytes->len, error);
}

Source *source_load(const char *path, GError **error)
{
    if (strcmp(path, "-") == 0)
        return read_stream(stdin, "<stdin>", error);
    FILE *stream = fopen(path, "rbe");
    if (!stream) {
        set_system_error(error, path);
        return NULL;
    }
    Source *source = read_stream(stream, path, error);
    fclose(stream);
    return source;
}

char *source_identity(const char *path)
{
    char *real = realpath(path, NULL);
    return real ? real : g_strdup(path);
}

GBytes *source_encode(const Source *source, const char *text, size_t length, GError **error)
{
    GBytes *bytes = encoding_encode(&source->details->encoding, text, length, error);
    if (!bytes)
        g_prefix_error(error, "%s: ", source->name);
    return bytes;
}

static PlaceIndex *index_new(const Source *source)
{
    PlaceIndex *index = g_new(PlaceIndex, 1);
    index->line_starts = g_array_new(false, false, sizeof(uint32_t));
    index->characters_before = g_array_new(false, false, sizeof(uint32_t));
    char line_end = source->newline[strlen(source->newline) - 1];
    for (uint32_t offset = 0, characters = 0; offset <= source->length; offset++) {
        if (offset == 0 || source->text[offset - 1] == line_end)
            g_array_append_val(index->line_starts, offset);
        if (offset % BLOCK_SIZE == 0)
            g_array_append_val(index->characters_before, characters);
        characters += byte_starts_character(source->text[offset]);
    }
    return index;
}

static void index_free(PlaceIndex *index)
{
    if (!index)
        return;
    g_array_unref(index->line_starts);
    g_array_unref(index->characters_before);
    g_free(index);
}

/* Threads that race each make an index, and the first one stored is kept. */
static const PlaceIndex *index_of(const Source *source)
{
    PlaceIndex *stored = atomic_load_explicit(&source->details->index, memory_order_acquire);
    if (stored)
        return stored;
    PlaceIndex *made = index_new(source);
    if (atomic_compare_exchange_strong_explicit(&source->details->index, &stored, made,
                                                memory_order_acq_rel, memory_order_acquire))
        return made;
    index_free(made);
    return stored;
}

void source_free(Source *source)
{
    if (!source)
        return;
    index_free(atomic_load_explicit(&source->details->index, memory_order_acquire));
    g_clear_pointer(&source->details->marks, g_array_unref);
    g_clear_pointer(&source->details->notes, g_hash_table_unref);
    g_free(source->details);
    g_free(source->text);
    g_free(source->name);
    g_free(source);
}

static uint32_t line_start(const PlaceIndex *index, unsigned line)
{
    return g_array_index(index->line_starts, uint32_t, line);
}

/* From 0. */
static unsigned line_holding(const PlaceIndex *index, uint32_t offset)
{
    unsigned low = 0, high = index->line_starts->len;
    while (high - low > 1) {
        unsigned middle = low + (high - low) / 2;
        if (line_start(index, middle) <= offset)
            low = middle;
        else
            high = middle;
    }
    return low;
}

static unsigned characters_before(const Source *source, uint32_t offset)
{
    const GArray *counts = index_of(source)->characters_before;
    unsigned count = g_array_index(counts, uint32_t, offset / BLOCK_SIZE);
    for (uint32_t i = offset - offset % BLOCK_SIZE; i < offset; i++)
        count += byte_starts_character(source->text[i]);
    return count;
}

Position source_position(const Source *source, uint32_t offset)
{
    source = source_origin(source, &offset);
    offset = MIN(offset, source->length);
    const PlaceIndex *index = index_of(source);
    unsigned line = line_holding(index, offset);
    unsigned column =
        characters_before(source, offset) - characters_before(source, line_start(index, line));
    return (Position){line + 1, column + 1};
}

Span source_line_at(const Source *source, uint32_t offset)
{
    const PlaceIndex *index = index_of(source);
    unsigned line = line_holding(index, offset);
    bool is_last = line + 1 == index->line_starts->len;
    Span span = {line_start(index, line),
                 is_last ? source->length : line_start(index, line + 1) - 1};
    if (span.end > span.start && source->text[span.end - 1] == '\r')
        span.end--;
    return span;
}
