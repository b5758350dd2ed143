/* Messages as the GNU Coding Standards lay them down, which editors can step through. */
#include "lint/format.h"

#include "syntax/characters.h"
#include "views/printable.h"

enum {
    TAB_WIDTH = 8
};

static const char BOLD[] = "\033[1m", PLAIN[] = "\033[m";
static const char *const SEVERITY_COLOURS[] = {
    [SEVERITY_NOTE] = "\033[1;36m",
    [SEVERITY_WARNING] = "\033[1;35m",
    [SEVERITY_ERROR] = "\033[1;31m",
};

typedef struct TextOutput {
    GString *out;
    const Source *source;
    bool colour;
} TextOutput;

/* These standards count columns as a screen shows them. */
static unsigned screen_column(const Source *source, uint32_t offset)
{
    const char *text = source->text + source_line_at(source, offset).start;
    const char *end = source->text + offset;
    unsigned width = 0;
    while (text < end) {
        gunichar character = character_next(&text, end);
        if (character == '\t')
            width += TAB_WIDTH - width % TAB_WIDTH;
        else if (character == NOT_A_CHARACTER || !g_unichar_iszerowidth(character))
            width += g_unichar_iswide(character) ? 2 : 1;
    }
    return width + 1;
}

static void start_message(const TextOutput *page, uint32_t offset, Severity severity)
{
    g_autofree char *name = printable(page->source->name, -1);
    g_string_append_printf(page->out, "%s%s:%u:%u: %s%s:%s ", page->colour ? BOLD : "", name,
                           source_position(page->source, offset).line,
                           screen_column(page->source, offset),
                           page->colour ? SEVERITY_COLOURS[severity] : "", severity_name(severity),
                           page->colour ? PLAIN : "");
}

static void write_finding(const TextOutput *page, const Finding *finding)
{
    start_message(page, finding->span.start, finding->severity);
    g_string_append_printf(page->out, "%s [%s]\n", finding->message,
                           lint_rules[finding->rule].name);
    diagnostic_write_excerpt(page->out, page->source, finding->span.start);
    start_message(page, finding->span.start, SEVERITY_NOTE);
    g_string_append_printf(page->out, "%s\n", finding->advice);
    if (finding->code)
        finding_write_code(page->out, finding);
}

void lint_write_text(GString *out, const GPtrArray *reports, bool colour)
{
    for (unsigned i = 0; i < reports->len; i++) {
        const FileReport *report = g_ptr_array_index(reports, i);
        for (unsigned j = 0; j < report->findings->len; j++)
            write_finding(&(TextOutput){out, report->source, colour}, report->findings->pdata[j]);
    }
}
