#include "views/markup.h"

#include <stdbool.h>

xmlNode *markup_root(Markup *document, const char *name)
{
    xmlNode *root = xmlNewDocNode(document, NULL, BAD_CAST name, NULL);
    xmlDocSetRootElement(document, root);
    return root;
}

xmlNode *markup_add(xmlNode *parent, const char *name, const char *class, const char *text)
{
    xmlNode *element = xmlNewTextChild(parent, NULL, BAD_CAST name, BAD_CAST text);
    if (class)
        markup_set(element, "class", "%s", class);
    return element;
}

void markup_text(xmlNode *element, const char *text)
{
    xmlAddChild(element, xmlNewDocText(element->doc, BAD_CAST text));
}

void markup_set(xmlNode *element, const char *attribute, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    g_autofree char *value = g_strdup_vprintf(format, values);
    va_end(values);
    xmlSetProp(element, BAD_CAST attribute, BAD_CAST value);
}

void markup_write(GString *out, Markup *document)
{
    xmlChar *text = NULL;
    int length = 0;
    xmlDocDumpFormatMemoryEnc(document, &text, &length, "UTF-8", true);
    g_string_append_len(out, (const char *)text, length);
    xmlFree(text);
}
