#include "views/label.h"

#include <stdbool.h>

enum {
    LINE_LIMIT = 4
};

struct GraphLabel {
    GString *rows;
    const char *align;
    unsigned margin;
};

GraphLabel *label_new(const char *align, unsigned margin)
{
    GraphLabel *label = g_new(GraphLabel, 1);
    *label = (GraphLabel){g_string_new(NULL), align, margin};
    return label;
}

/* Where the first line ends: at the last space that fits, if there is one. */
static const char *end_of_line(const char *text, unsigned columns)
{
    const char *space = NULL, *end = text;
    for (unsigned column = 0; *end && column < columns; column++) {
        end = g_utf8_next_char(end);
        if (*end == ' ')
            space = end;
    }
    return *end && space ? space : end;
}

/* Even here, Graphviz reads \N and its kin as the names of things. */
static void append_escaped(GString *out, const char *text, const char *end)
{
    g_autofree char *markup = g_markup_escape_text(text, end - text);
    for (const char *byte = markup; *byte; byte++) {
        if (*byte == '\\')
            g_string_append_c(out, '\\');
        g_string_append_c(out, *byte);
    }
}

void label_add(GraphLabel *label, const Lettering *lettering, const char *text)
{
    for (unsigned line = 1; *text && line <= LINE_LIMIT; line++) {
        const char *end = end_of_line(text, lettering->columns);
        g_string_append_printf(label->rows,
                               "<tr><td align='%s'><font face='%s' point-size='%u' color='%s'>",
                               label->align, lettering->face, lettering->points, lettering->colour);
        append_escaped(label->rows, text, end);
        g_string_append(label->rows, *end && line == LINE_LIMIT ? " …" : "");
        g_string_append(label->rows, "</font></td></tr>");
        text = end + (*end == ' ');
    }
}

void label_attach_markup(const char *markup, void *object)
{
    char *html = agstrdup_html(agroot(object), (char *)markup);
    agsafeset(object, "label", html, "");
    agstrfree(agroot(object), html);
}

void label_attach(GraphLabel *label, void *object)
{
    if (label->rows->len > 0) {
        g_autofree char *table =
            g_strdup_printf("<table border='%u' color='transparent' cellborder='0' cellspacing='0' "
                            "cellpadding='1'>%s</table>",
                            label->margin, label->rows->str);
        label_attach_markup(table, object);
    }
    g_string_free(label->rows, true);
    g_free(label);
}
