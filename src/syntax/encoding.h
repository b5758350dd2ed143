/* Finds out how a file was saved, and converts between that and UTF-8. Private to source.c. */
#pragma once

#include <glib.h>

typedef struct Encoding {
    const char *name; /* as iconv knows it */
    const char *mark;
    size_t mark_length; /* 0 if the file has no byte-order mark */
} Encoding;

extern const Encoding encoding_utf8;

/* The text of a file, or NULL if the file is not text. The error does not name the file. */
GString *encoding_decode(const char *bytes, size_t size, Encoding *encoding, GError **error);
GBytes *encoding_encode(const Encoding *encoding, const char *text, size_t length, GError **error);
