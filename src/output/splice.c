#include "output/splice.h"

#include <string.h>

typedef struct Edit {
    Span span;
    GString *text;
} Edit;

struct Splice {
    const Source *source;
    GArray *edits; /* of Edit: in order, and apart */
};

static void edit_clear(void *edit)
{
    g_string_free(((Edit *)edit)->text, true);
}

Splice *splice_new(const Source *source)
{
    Splice *splice = g_new(Splice, 1);
    splice->source = source;
    splice->edits = g_array_new(false, false, sizeof(Edit));
    g_array_set_clear_func(splice->edits, edit_clear);
    return splice;
}

void splice_free(Splice *splice)
{
    g_array_unref(splice->edits);
    g_free(splice);
}

const Source *splice_source(const Splice *splice)
{
    return splice->source;
}

static const Edit *edit_at(const Splice *splice, unsigned index)
{
    return &g_array_index(splice->edits, Edit, index);
}

/* The first edit that ends after the offset. Edits come mostly in order, so it is near the end. */
static unsigned first_edit_after(const Splice *splice, uint32_t offset)
{
    unsigned index = splice->edits->len;
    while (index > 0 && edit_at(splice, index - 1)->span.end > offset)
        index--;
    return index;
}

void splice_replace(Splice *splice, Span span, const char *text, size_t length)
{
    unsigned index = first_edit_after(splice, span.start);
    while (index < splice->edits->len && edit_at(splice, index)->span.start < span.end) {
        g_assert(span_within(edit_at(splice, index)->span, span));
        g_array_remove_index(splice->edits, index);
    }
    Edit edit = {span, g_string_new_len(text, (gssize)length)};
    g_array_insert_val(splice->edits, index, edit);
}

void splice_remove(Splice *splice, Span span)
{
    splice_replace(splice, span, "", 0);
}

void splice_insert(Splice *splice, uint32_t offset, const char *text)
{
    splice_replace(splice, (Span){offset, offset}, text, strlen(text));
}

static void read_from_edit(const Splice *splice, unsigned index, Span span, GString *out)
{
    const char *text = splice->source->text;
    for (; index < splice->edits->len && edit_at(splice, index)->span.end <= span.end; index++) {
        const Edit *edit = edit_at(splice, index);
        g_string_append_len(out, text + span.start, edit->span.start - span.start);
        g_string_append_len(out, edit->text->str, (gssize)edit->text->len);
        span.start = edit->span.end;
    }
    g_string_append_len(out, text + span.start, span.end - span.start);
}

void splice_read(const Splice *splice, Span span, GString *out)
{
    read_from_edit(splice, first_edit_after(splice, span.start), span, out);
}

void splice_read_all(const Splice *splice, GString *out)
{
    read_from_edit(splice, 0, (Span){0, splice->source->length}, out);
}

uint32_t skip_comment(const Source *source, uint32_t offset)
{
    const char *text = source->text + offset;
    if (text[0] == '%')
        return source_line_at(source, offset).end;
    if (text[0] != '/' || text[1] != '*')
        return offset;
    const char *end = memmem(text + 2, source->length - offset - 2, "*/", 2);
    return end ? (size_t)(end + 2 - source->text) : source->length;
}

void append_indentation(GString *out, const Source *source, uint32_t offset)
{
    const char *text = source->text + source_line_at(source, offset).start;
    for (; text < source->text + offset; text = g_utf8_next_char(text))
        g_string_append_c(out, *text == '\t' ? '\t' : ' ');
}

uint32_t after_line_ends(const Source *source, uint32_t offset, unsigned count)
{
    for (; count > 0 && is_line_end(source->text[offset]); count--)
        offset += 1 + (source->text[offset] == '\r' && source->text[offset + 1] == '\n');
    return offset;
}

uint32_t before_line_ends(const Source *source, uint32_t offset, unsigned count)
{
    const char *text = source->text;
    for (; count > 0 && offset > 0 && is_line_end(text[offset - 1]); count--)
        offset -= 1 + (offset > 1 && text[offset - 1] == '\n' && text[offset - 2] == '\r');
    return offset;
}
