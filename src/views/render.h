/* A Graphviz graph as DOT, or laid out and drawn as SVG. For one thread at a time. */
#pragma once

#include <glib.h>
#include <graphviz/gvc.h>
#include <libxml/tree.h>
#include <stdbool.h>

#define RENDER_FAILURE "Graphviz could not draw the graph; are its dot and core plugins installed?"

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Agraph_t, agclose)

/* A directed graph that the functions below can take. */
Agraph_t *render_new_graph(const char *name);

bool render_dot(GString *out, Agraph_t *graph);
/* Adds an <svg> element to the parent. It has no ids, so a document may hold many. NULL if
 * Graphviz lacks its plugins, or cannot lay the graph out. */
xmlNode *render_svg(xmlNode *parent, Agraph_t *graph);
/* An SVG document with the graphs (of Agraph_t) in rows, and the last in a row of its own. */
bool render_sheet(GString *out, const GPtrArray *graphs);
