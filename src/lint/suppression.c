#include "lint/suppression.h"

#include <string.h>

static const char PATTERN[] = "(?:%|/\\*)[ \t]*annotate:[ \t]*disable(-file)?[ \t]*=[ \t]*"
                              "([\\w-]*(?:[ \t]*,[ \t]*[\\w-]+)*)";

enum {
    GROUP_FILE = 1,
    GROUP_RULES = 2,
};

typedef struct Comment {
    uint32_t offset;
    RuleSet rules;
} Comment;

struct Suppressions {
    const Source *source;
    RuleSet whole_file;
    GArray *comments; /* of Comment, in order */
};

static void read_comment(Suppressions *suppressions, const GMatchInfo *match,
                         Diagnostics *diagnostics)
{
    int start, end;
    g_match_info_fetch_pos(match, 0, &start, &end);
    g_autofree char *for_file = g_match_info_fetch(match, GROUP_FILE);
    g_autofree char *names = g_match_info_fetch(match, GROUP_RULES);
    g_autoptr(GError) error = NULL;
    Comment comment = {start, 0};
    if (!rule_set_parse(&comment.rules, names, &error))
        diagnostics_add(diagnostics, SEVERITY_WARNING, suppressions->source, (Span){start, end},
                        "%s", error->message);
    if (*for_file)
        suppressions->whole_file |= comment.rules;
    else
        g_array_append_val(suppressions->comments, comment);
}

Suppressions *suppressions_read(const Source *source, Diagnostics *diagnostics)
{
    Suppressions *suppressions = g_new0(Suppressions, 1);
    suppressions->source = source;
    suppressions->comments = g_array_new(false, false, sizeof(Comment));
    g_autoptr(GRegex) regex = g_regex_new(PATTERN, G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    g_regex_match_full(regex, source->text, source->length, 0, 0, &match, NULL);
    for (; g_match_info_matches(match); g_match_info_next(match, NULL))
        read_comment(suppressions, match, diagnostics);
    return suppressions;
}

void suppressions_free(Suppressions *suppressions)
{
    g_array_unref(suppressions->comments);
    g_free(suppressions);
}

static bool is_comment_line(const Source *source, Span line)
{
    const char *text = source->text + line.start;
    text += strspn(text, " \t");
    return *text == '%' || (g_str_has_prefix(text, "/*") &&
                            g_str_has_prefix(source->text + line.end - strlen("*/"), "*/"));
}

/* The lines of the clause, and the comment lines that lead up to them with no gap. */
static Span reach_of(const Source *source, Span clause)
{
    Span reach = {source_line_at(source, clause.start).start,
                  source_line_at(source, clause.end).end};
    while (reach.start > 0) {
        Span above = source_line_at(source, reach.start - 1);
        if (!is_comment_line(source, above))
            break;
        reach.start = above.start;
    }
    return reach;
}

RuleSet suppressions_of(const Suppressions *suppressions, Span clause)
{
    RuleSet rules = suppressions->whole_file;
    if (suppressions->comments->len == 0)
        return rules;
    Span reach = reach_of(suppressions->source, clause);
    for (unsigned i = 0; i < suppressions->comments->len; i++) {
        const Comment *comment = &g_array_index(suppressions->comments, Comment, i);
        if (reach.start <= comment->offset && comment->offset < reach.end)
            rules |= comment->rules;
    }
    return rules;
}
