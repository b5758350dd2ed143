/* Short ways to build XML and HTML with libxml2, which escapes whatever is given as text.
 * All text must be printable. */
#pragma once

#include <glib.h>
#include <libxml/tree.h>

typedef xmlDoc Markup;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Markup, xmlFreeDoc)

/* Each returns the new element. `class` and `text` may be NULL. */
xmlNode *markup_root(Markup *document, const char *name);
xmlNode *markup_add(xmlNode *parent, const char *name, const char *class, const char *text);

void markup_text(xmlNode *element, const char *text);
void markup_set(xmlNode *element, const char *attribute, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* As indented XML, in UTF-8. */
void markup_write(GString *out, Markup *document);
