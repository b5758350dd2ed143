/* What the lint has to say about a file. Findings are data until a format writes them, and they
 * outlive the program and plan that they came from. */
#pragma once

#include "syntax/diagnostic.h"

#include <stdbool.h>

typedef enum LintRule {
    LINT_OPPORTUNITY,
    LINT_NEAR_MISS,
    LINT_UNSAFE_ANNOTATION,
    LINT_FINE_GRAIN,
    LINT_STALE_COPY,
    LINT_RULE_COUNT,
} LintRule;

typedef struct RuleText {
    const char *name; /* stable: flags, comments and baselines use it */
    Severity severity;
    const char *summary;
    const char *help;
} RuleText;

extern const RuleText lint_rules[LINT_RULE_COUNT];

/* A bit for each LintRule. */
typedef unsigned RuleSet;

/* Adds the rules of a list such as "near-miss,fine-grain". The error names one that is unknown. */
bool rule_set_parse(RuleSet *set, const char *names, GError **error);

/* All its text is printable. */
typedef struct Finding {
    LintRule rule;
    Severity severity;
    Span span; /* in FileReport.source */
    char *message;
    Span related; /* the other goal concerned; empty if there is none */
    char *advice; /* what to do */
    char *code;   /* lines of Prolog that the advice leads up to; or NULL */
    char *predicate;
    char *fingerprint;  /* the same wherever the clause stands, and however it is laid out */
    GPtrArray *aliases; /* the fingerprints that other versions may have given it */
} Finding;

typedef struct FileReport {
    char *path;
    Source *source;      /* NULL if it could not be read, or if nothing points into it */
    GPtrArray *findings; /* of Finding, in the order of the text */
    GArray *problems;    /* of Problem */
    GHashTable *entries; /* the set of those from the command line that it defines */
    bool meets_baseline; /* only then do its findings get aliases, which are costly */
    bool failed;         /* it was not checked, and a problem says why */
} FileReport;

/* An error or a warning about the input itself. It may be in a file that this one loads. */
typedef struct Problem {
    Severity severity;
    char *path;
    Position position; /* line 0 if it is about no place */
    char *message;
    char *text; /* as the commands print it, with the line and a caret */
} Problem;

FileReport *file_report_new(const char *path);
void file_report_free(FileReport *report);

void file_report_fail(FileReport *report, const char *message);
/* Copies the errors and warnings. Their sources need not outlive the report. */
void file_report_add_problems(FileReport *report, const Diagnostics *diagnostics);

/* Without a leading "./", which services that match paths against a repository do not expect. */
const char *report_path_trimmed(const char *path);

/* The message with its advice; and that with any code too. The caller frees them. */
char *finding_sentence(const Finding *finding);
char *finding_full_text(const Finding *finding);
/* Appends the code with each line indented. */
void finding_write_code(GString *out, const Finding *finding);
