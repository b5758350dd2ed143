/* The report as one page that needs nothing else: no script, no font, no other file. Each clause
 * is a card with its source beside its graph, and the graph's goals link to the source's lines. */
#include "config.h"

#include "views/canvas.h"
#include "views/markup.h"
#include "views/picture.h"
#include "views/printable.h"
#include "views/survey.h"
#include "views/wording.h"

#include <libxml/HTMLtree.h>

extern const char report_style[]; /* made from report.css */

enum {
    GRAPH_LIMIT = 300 /* beyond the best clauses, a page grows too heavy to open */
};

typedef struct Page {
    const Survey *survey;
    GHashTable *anchored_lines; /* two clauses may share a line, but not its id */
    bool drawn;                 /* every graph so far */
} Page;

/* Takes over the text. */
static xmlNode *add_taking(xmlNode *parent, const char *name, const char *class, char *text)
{
    xmlNode *element = markup_add(parent, name, class, text);
    g_free(text);
    return element;
}

static xmlNode *add_table(xmlNode *parent, const char *class, const char *const *headings)
{
    xmlNode *table = markup_add(parent, "table", class, NULL);
    xmlNode *row = markup_add(markup_add(table, "thead", NULL, NULL), "tr", NULL, NULL);
    for (; *headings; headings++)
        markup_add(row, "th", NULL, *headings);
    return markup_add(table, "tbody", NULL, NULL);
}

/* What stands between backquotes is code. */
static void add_sentence(xmlNode *parent, const char *class, const char *lead, const char *text)
{
    if (!text)
        return;
    xmlNode *paragraph = markup_add(parent, "p", class, NULL);
    markup_add(paragraph, "b", NULL, lead);
    g_auto(GStrv) pieces = g_strsplit(text, "`", -1);
    for (unsigned i = 0; pieces[i]; i++)
        markup_add(paragraph, i % 2 ? "code" : "span", NULL, pieces[i]);
}

static void add_head(xmlNode *html, const Survey *survey)
{
    xmlNode *head = markup_add(html, "head", NULL, NULL);
    markup_set(markup_add(head, "meta", NULL, NULL), "charset", "utf-8");
    static const char *const settings[][3] = {
        {"name", "viewport", "width=device-width, initial-scale=1"},
        {"name", "generator", "annotate " PACKAGE_VERSION},
        {"http-equiv", "Content-Security-Policy", "default-src 'none'; style-src 'unsafe-inline'"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(settings); i++) {
        xmlNode *meta = markup_add(head, "meta", NULL, NULL);
        markup_set(meta, settings[i][0], "%s", settings[i][1]);
        markup_set(meta, "content", "%s", settings[i][2]);
    }
    add_taking(head, "title", NULL, g_strdup_printf("Parallelism in %s", survey->file));
    markup_add(head, "style", NULL, report_style);
}

static void add_figure(xmlNode *list, const char *name, char *value)
{
    xmlNode *pair = markup_add(list, "div", NULL, NULL);
    markup_add(pair, "dt", NULL, name);
    add_taking(pair, "dd", NULL, value);
}

static void add_banner(xmlNode *body, const Survey *survey)
{
    const PlanOptions *options = &survey->plan->options;
    xmlNode *banner = markup_add(body, "header", NULL, NULL);
    markup_add(banner, "p", "brand", "Ampersand report");
    markup_add(banner, "h1", NULL, survey->file);
    xmlNode *list = markup_add(banner, "dl", NULL, NULL);
    add_figure(list, "parallel clauses",
               g_strdup_printf("%u of %u", survey->parallel_count, survey->clause_count));
    add_figure(list, "predicates", g_strdup_printf("%u", survey->predicates->len));
    add_figure(list, "algorithm", g_strdup(options->annotator->name));
    add_figure(list, "grain", g_strdup_printf("%.0f", options->grain));
    markup_set(markup_add(banner, "a", NULL, "Table of predicates ↓"), "href", "#predicates");
}

static void add_source(Page *page, xmlNode *parent, const Account *account)
{
    const Source *read = page->survey->plan->program->source;
    Span span = account->clause->sentence.span;
    uint32_t last = span.end - 1;
    const Source *source = source_origin(read, &span.start);
    source_origin(read, &last);
    span.end = source_line_at(source, MAX(last, span.start)).end;
    xmlNode *listing = markup_add(parent, "pre", NULL, NULL);
    unsigned number = account->line;
    for (uint32_t offset = span.start; offset < span.end; number++) {
        uint32_t end = MAX(source_line_at(source, offset).end, offset);
        xmlNode *line =
            add_taking(listing, "span", NULL, printable_lines(source->text + offset, end - offset));
        markup_set(line, "data-line", "%u", number);
        if (g_hash_table_add(page->anchored_lines, GUINT_TO_POINTER(number)))
            markup_set(line, "id", "L%u", number);
        markup_text(line, "\n");
        offset = end + (g_str_has_prefix(source->text + end, "\r\n") ? 2 : 1);
    }
}

static char *speedup_of(Forecast forecast)
{
    if (forecast.loop)
        return g_strdup(forecast.search ? "search" : "loop");
    return word_speedup(effort_speedup(forecast.effort));
}

/* A loop's speedup has no bound but its length, so its bar is only made to stand out. */
static double bar_length(Forecast forecast)
{
    return effort_speedup(forecast.effort) * (forecast.loop ? 4 : 1);
}

static void add_forecasts(xmlNode *parent, const Survey *survey, const Forecast *forecasts)
{
    static const char *const headings[] = {"algorithm", "work", "span", "speedup", "", NULL};
    double best = 1;
    for (unsigned i = 0; i < survey->algorithm_count; i++)
        best = MAX(best, bar_length(forecasts[i]));
    xmlNode *table = add_table(parent, "forecasts", headings);
    for (unsigned i = 0; i < survey->algorithm_count; i++) {
        bool chosen = &annotators[i] == survey->plan->options.annotator;
        xmlNode *row = markup_add(table, "tr", chosen ? "chosen" : NULL, NULL);
        markup_add(row, "td", NULL, annotators[i].name);
        add_taking(row, "td", NULL, word_amount(forecasts[i].effort.work));
        add_taking(row, "td", NULL,
                   forecasts[i].loop ? NULL : word_amount(forecasts[i].effort.span));
        add_taking(row, "td", NULL, speedup_of(forecasts[i]));
        xmlNode *bar = markup_add(markup_add(row, "td", NULL, NULL), "div", "bar", NULL);
        markup_set(bar, "style", "width: %.0f%%", 100 * bar_length(forecasts[i]) / best);
    }
}

static void add_threads(xmlNode *parent, const ClauseThreads *threads)
{
    for (unsigned i = 0; i < threads->thread_count; i++) {
        xmlNode *paragraph = markup_add(parent, "p", NULL, NULL);
        add_taking(paragraph, "b", NULL, g_strdup_printf("Thread %u: ", i + 1));
        add_taking(paragraph, "code", NULL, thread_text(threads, i));
    }
    add_taking(parent, "p", "note",
               g_strdup_printf(SYNCHRONISATIONS_FORMAT, threads->removed, threads->kept));
}

static void add_card_title(xmlNode *card, const Account *account)
{
    xmlNode *title = markup_add(card, "h3", NULL, NULL);
    add_taking(title, "code", NULL, word_indicator(account->clause->predicate));
    add_taking(title, "small", NULL,
               g_strdup_printf("clause %u, line %u%s%s", account->number, account->line,
                               account->premise ? ", " : "",
                               account->premise ? account->premise : ""));
    if (account->forecast.parallel)
        add_taking(title, "span", "badge parallel", speedup_of(account->forecast));
    else if (account->remedy)
        markup_add(title, "span", "badge near", "near miss");
    else
        markup_add(title, "span", "badge", "sequential");
}

static void add_graph(Page *page, xmlNode *figure, Agraph_t *graph)
{
    page->drawn = page->drawn && render_svg(figure, graph);
    agclose(graph);
}

static void add_card(Page *page, xmlNode *parent, const ClauseSurvey *clause, bool with_graph)
{
    const Account *account = clause->account;
    xmlNode *card = markup_add(parent, "article", NULL, NULL);
    add_card_title(card, account);
    xmlNode *words = markup_add(card, "div", "words", NULL);
    add_source(page, words, account);
    add_sentence(words, "reason", "Why: ", account->reason);
    add_sentence(words, "remedy", "To free it: ", account->remedy);
    for (unsigned i = 0; i < account->notes->len; i++)
        add_sentence(words, "note", "", account->notes->pdata[i]);
    if (account->threads)
        add_threads(words, account->threads);
    if (clause->parallel_somehow) {
        add_forecasts(words, page->survey, clause->forecasts);
    } else {
        g_autofree char *figures = forecast_text(account->forecast);
        add_taking(words, "p", "note", g_strdup_printf("Under every algorithm: %s", figures));
    }

    xmlNode *figure = markup_add(card, "figure", NULL, NULL);
    if (with_graph)
        add_graph(page, figure, picture_of_clause(page->survey->plan, account, "#L{line}"));
    else
        add_taking(figure, "code", NULL, g_strdup_printf("annotate --dot --at=%u", account->line));
}

static void add_clauses(Page *page, xmlNode *main)
{
    const GPtrArray *ranking = page->survey->ranking;
    markup_add(main, "h2", NULL, "Clauses, best opportunities first");
    if (ranking->len == 0)
        markup_add(main, "p", "note", "No clause has two goals.");
    else
        add_graph(page, markup_add(main, "figure", "key", NULL), canvas_whole_key());
    for (unsigned i = 0; i < ranking->len; i++)
        add_card(page, main, ranking->pdata[i], i < GRAPH_LIMIT);
}

static void add_calls(xmlNode *cell, const PredicateSurvey *predicate)
{
    if (predicate->call_count == 0)
        markup_add(cell, "small", NULL, "no entry reaches it");
    for (unsigned i = 0; i < predicate->call_count; i++) {
        const CallSurvey *call = &predicate->calls[i];
        xmlNode *line = markup_add(cell, "div", NULL, NULL);
        markup_add(line, "code", NULL, call->call);
        if (predicate->call_count > 1)
            add_taking(line, "small", NULL,
                       g_strdup_printf(" %s, %s", behaviour_determinacy(call->behaviour),
                                       call->cost.class));
    }
}

static void add_predicate(xmlNode *table, const PredicateSurvey *predicate)
{
    xmlNode *row = markup_add(table, "tr", NULL, NULL);
    xmlNode *name = markup_add(markup_add(row, "td", NULL, NULL), "a", NULL, NULL);
    markup_add(name, "code", NULL, predicate->indicator);
    for (unsigned i = predicate->clause_count; i-- > 0;)
        if (account_is_worth_drawing(predicate->clauses[i].account))
            markup_set(name, "href", "#L%u", predicate->clauses[i].account->line);
    add_calls(markup_add(row, "td", NULL, NULL), predicate);
    markup_add(row, "td", NULL, behaviour_determinacy(predicate->behaviour));
    markup_add(row, "td", NULL, *predicate->effects ? predicate->effects : "none");
    markup_add(row, "td", NULL, predicate->serialisation_class);
    add_taking(row, "td", NULL, g_strdup_printf("%.4g", predicate->tick_weight));
    xmlNode *cost = markup_add(row, "td", NULL, predicate->cost.class);
    if (predicate->cost.known)
        markup_add(markup_add(cost, "div", NULL, NULL), "small", NULL, predicate->cost.function);
}

static void add_predicates(xmlNode *main, const Survey *survey)
{
    static const char *const headings[] = {"predicate",  "called as",   "determinacy", "effects",
                                           "King–Soper", "Tick weight", "cost",        NULL};
    markup_set(markup_add(main, "h2", NULL, "Predicates"), "id", "predicates");
    xmlNode *table = add_table(markup_add(main, "div", "sheet", NULL), NULL, headings);
    for (unsigned i = 0; i < survey->predicates->len; i++)
        add_predicate(table, survey->predicates->pdata[i]);
}

static void write_html(GString *out, xmlNode *html)
{
    xmlOutputBuffer *buffer = xmlAllocOutputBuffer(NULL);
    htmlNodeDumpFormatOutput(buffer, html->doc, html, "UTF-8", false);
    g_string_append(out, "<!DOCTYPE html>\n");
    g_string_append_len(out, (const char *)xmlOutputBufferGetContent(buffer),
                        xmlOutputBufferGetSize(buffer));
    g_string_append_c(out, '\n');
    xmlOutputBufferClose(buffer);
}

bool survey_write_html(GString *out, const Survey *survey)
{
    g_autoptr(GHashTable) anchored_lines = g_hash_table_new(NULL, NULL);
    Page page = {survey, anchored_lines, true};
    g_autoptr(Markup) document = htmlNewDocNoDtD(NULL, NULL);
    xmlNode *html = markup_root(document, "html");
    markup_set(html, "lang", "en");
    add_head(html, survey);
    xmlNode *body = markup_add(html, "body", NULL, NULL);
    add_banner(body, survey);
    xmlNode *main = markup_add(body, "main", NULL, NULL);
    add_clauses(&page, main);
    add_predicates(main, survey);
    markup_add(body, "footer", NULL,
               "Work and span are estimates for one call, in inferences, made without running the "
               "program. Speedup is work over span, with as many workers as the clause can use.");
    write_html(out, html);
    return page.drawn;
}
