/* Graphviz's HTML-like labels: lines of text, each in its own style. Text stays text in them. */
#pragma once

#include <glib.h>
#include <graphviz/cgraph.h>

#define FACE_PROSE "Helvetica,Arial,sans-serif"
#define FACE_CODE "DejaVu Sans Mono,Menlo,Consolas,monospace"

typedef struct Lettering {
    const char *face;
    unsigned points;
    const char *colour;
    unsigned columns; /* longer text is wrapped, and cut after a few lines */
} Lettering;

typedef struct GraphLabel GraphLabel;

/* `align` is "left" or "center". The margin is in points. */
GraphLabel *label_new(const char *align, unsigned margin);
/* The text must be printable. An empty one adds nothing. */
void label_add(GraphLabel *label, const Lettering *lettering, const char *text);
/* Sets the label of a graph, a node or an edge, and frees it. */
void label_attach(GraphLabel *label, void *object);
/* The same for markup that holds no text of the user's. */
void label_attach_markup(const char *markup, void *object);
