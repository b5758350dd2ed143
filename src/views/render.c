#include "views/render.h"

#include "views/markup.h"

#include <libxml/parser.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    SHEET_WIDTH = 1100 /* in points */
};

/* Made on first use and kept, because it loads plugins and fonts. */
static GVC_t *context(void)
{
    static GVC_t *shared;
    if (!shared)
        shared = gvContext();
    return shared;
}

/* Graphviz keeps subgraphs in the order of their ids, and the id of a name is its address. With
 * names refused here, it counts instead, so the order is that of creation on every run. */
/* NOLINTNEXTLINE(readability-non-const-parameter): Graphviz sets the signature. */
static long number_in_order(void *state, int kind, char *name, IDTYPE *id, int create)
{
    return !name && AgIdDisc.map(state, kind, NULL, id, create);
}

Agraph_t *render_new_graph(const char *name)
{
    static Agiddisc_t ids;
    static Agdisc_t discipline = {.id = &ids, .io = &AgIoDisc};
    ids = AgIdDisc;
    ids.map = number_in_order;
    context(); /* it declares attributes that a graph must be born with */
    return agopen((char *)name, Agdirected, &discipline);
}

typedef int GraphWriter(Agraph_t *graph, FILE *stream);

/* Graphviz writes to streams. */
static bool capture(GString *out, Agraph_t *graph, GraphWriter *write_graph)
{
    char *text = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&text, &length);
    if (!stream)
        return false;
    bool written = write_graph(graph, stream) == 0;
    written &= fclose(stream) == 0;
    g_string_append_len(out, text, length);
    free(text);
    return written;
}

static int write_dot(Agraph_t *graph, FILE *stream)
{
    return agwrite(graph, stream);
}

static int write_svg(Agraph_t *graph, FILE *stream)
{
    agsafeset(graph, "bgcolor", "transparent", "");
    if (gvLayout(context(), graph, "dot") != 0)
        return -1;
    int status = gvRender(context(), graph, "svg", stream);
    gvFreeLayout(context(), graph);
    return status;
}

bool render_dot(GString *out, Agraph_t *graph)
{
    return capture(out, graph, write_dot);
}

/* Comments, titles and ids hold only the names that shapes have in DOT. */
static void tidy(xmlNode *element)
{
    xmlUnsetProp(element, BAD_CAST "id");
    for (xmlNode *child = element->children, *next; child; child = next) {
        next = child->next;
        if (child->type == XML_COMMENT_NODE || xmlStrEqual(child->name, BAD_CAST "title")) {
            xmlUnlinkNode(child);
            xmlFreeNode(child);
        } else if (child->type == XML_ELEMENT_NODE) {
            tidy(child);
        }
    }
}

xmlNode *render_svg(xmlNode *parent, Agraph_t *graph)
{
    g_autoptr(GString) text = g_string_new(NULL);
    if (!capture(text, graph, write_svg))
        return NULL;
    g_autoptr(Markup) document =
        xmlReadMemory(text->str, text->len, NULL, "UTF-8", XML_PARSE_NONET | XML_PARSE_NOBLANKS);
    if (!document)
        return NULL;
    tidy(xmlDocGetRootElement(document));
    return xmlAddChild(parent, xmlDocCopyNode(xmlDocGetRootElement(document), parent->doc, true));
}

typedef struct Sheet {
    double width, height;
    double x, y; /* where the next picture goes */
} Sheet;

/* Drops the unit, since the sheet's own is the point. */
static double take_size(xmlNode *picture, const char *attribute)
{
    xmlChar *text = xmlGetProp(picture, BAD_CAST attribute);
    double points = text ? g_ascii_strtod((const char *)text, NULL) : 0;
    xmlFree(text);
    markup_set(picture, attribute, "%.0f", points);
    return points;
}

static void place(Sheet *sheet, xmlNode *picture, bool on_new_row)
{
    double width = take_size(picture, "width"), height = take_size(picture, "height");
    if (on_new_row || sheet->x + width > SHEET_WIDTH) {
        sheet->x = 0;
        sheet->y = sheet->height;
    }
    markup_set(picture, "x", "%.0f", sheet->x);
    markup_set(picture, "y", "%.0f", sheet->y);
    sheet->x += width;
    sheet->width = MAX(sheet->width, sheet->x);
    sheet->height = MAX(sheet->height, sheet->y + height);
}

/* Laid out together, the graphs would make one endless row, and take quadratic time. */
bool render_sheet(GString *out, const GPtrArray *graphs)
{
    g_autoptr(Markup) document = xmlNewDoc(BAD_CAST "1.0");
    xmlNode *root = markup_root(document, "svg");
    xmlSetNs(root, xmlNewNs(root, BAD_CAST "http://www.w3.org/2000/svg", NULL));
    xmlNode *paper = markup_add(root, "rect", NULL, NULL);
    Sheet sheet = {0};
    for (unsigned i = 0; i < graphs->len; i++) {
        xmlNode *picture = render_svg(root, graphs->pdata[i]);
        if (!picture)
            return false;
        place(&sheet, picture, i == graphs->len - 1);
    }
    markup_set(root, "width", "%.0fpt", sheet.width);
    markup_set(root, "height", "%.0fpt", sheet.height);
    markup_set(root, "viewBox", "0 0 %.0f %.0f", sheet.width, sheet.height);
    markup_set(paper, "width", "%.0f", sheet.width);
    markup_set(paper, "height", "%.0f", sheet.height);
    markup_set(paper, "fill", "white");
    markup_write(out, document);
    return true;
}
