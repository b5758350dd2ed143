#include "command/options.h"

#include "program/host.h"

/* In logical inferences: a hand-over to another worker takes about as long as a few hundred. */
static const double DEFAULT_GRAIN = 1000;

static const char *const DUMP_NAMES[] = {"facts", "graph", "schedule", "costs", NULL};
static const char *const PICTURE_NAMES[] = {"dot", "svg", NULL};
static const char *const REPORT_NAMES[] = {"text", "xml", "json", "html", NULL};
static const char *const LINT_NAMES[] = {"text", "checkstyle", "sarif", "github", NULL};
static const char *const COLOUR_NAMES[] = {"auto", "always", "never", NULL};

/* Values are taken as bytes, so that they do not depend on the locale. */
static const GOptionArg TEXT = G_OPTION_ARG_FILENAME, TEXTS = G_OPTION_ARG_FILENAME_ARRAY;
static const GOptionArg FLAG = G_OPTION_ARG_NONE;

/* Options whose value may be left out, with what they then mean. */
static const char *const DEFAULT_FORMS[] = {"--dot=dot", "--report=text", "--lint=text", NULL};

void arguments_clear(CommandLine *arguments)
{
    g_strfreev(arguments->files);
    g_strfreev(arguments->entries);
    g_strfreev(arguments->library_folders);
    g_free(arguments->output);
    g_free(arguments->algorithm);
    g_free(arguments->grain);
    g_free(arguments->target);
    g_free(arguments->syntax);
    g_free(arguments->dump);
    g_free(arguments->dot);
    g_free(arguments->report);
    g_free(arguments->predicate);
    g_free(arguments->line);
    g_free(arguments->link);
    lint_arguments_clear(&arguments->lint);
}

static char *describe_algorithms(void)
{
    GString *text = g_string_new("Algorithms:\n");
    for (const Annotator *annotator = annotators; annotator->name; annotator++)
        g_string_append_printf(text, "  %-12s%s\n", annotator->name, annotator->summary);
    g_string_append(text, "\nThe status is 0 when done, 1 if --lint has findings, and 2 after bad "
                          "input or usage.");
    return g_string_free(text, false);
}

/* GLib would take the word after such an option for its value, even a file's name. */
static char **with_default_values(char **argv)
{
    char **words = g_strdupv(argv);
    for (char **word = words; *word && !g_str_equal(*word, "--"); word++) {
        if (g_regex_match_simple("^-j[0-9]+$", *word, G_REGEX_RAW, 0)) { /* nor does it know -j4 */
            g_autofree char *joined = *word;
            *word = g_strconcat("--jobs=", joined + 2, NULL);
        }
        g_autofree char *prefix = g_strconcat(*word, "=", NULL);
        for (const char *const *form = DEFAULT_FORMS; *form; form++) {
            if (g_str_has_prefix(*form, prefix)) {
                g_free(*word);
                *word = g_strdup(*form);
            }
        }
    }
    return words;
}

static void add_general_options(GOptionContext *context, CommandLine *to)
{
    const GOptionEntry options[] = {
        {"output", 'o', 0, TEXT, &to->output, "Write to FILE, which may be the input", "FILE"},
        {"algo", 0, 0, TEXT, &to->algorithm, "One of the algorithms below (default uudg)", "NAME"},
        {"entry", 0, 0, TEXTS, &to->entries,
         "How the program is called: p(ground,var,any) or p/3; repeatable", "GOAL"},
        {"library", 'I', 0, TEXTS, &to->library_folders,
         "Look for library(...) files in DIR; repeatable", "DIR"},
        {"grain", 0, 0, TEXT, &to->grain,
         "Least work worth publishing; 0 publishes all the program's goals", "N"},
        {"target", 0, 0, TEXT, &to->target,
         "andrun (default), swi for SWI-Prolog's threads, or iso for any Prolog", "NAME"},
        {"syntax", 0, 0, TEXT, &to->syntax, "prolog, ghc or parlog (default: by extension)",
         "NAME"},
        {"no-loops", 0, 0, FLAG, &to->no_loops, "Write no helpers that run loops in parallel",
         NULL},
        {"no-searches", 0, 0, FLAG, &to->no_searches, "Write no &* and no par_forall/2", NULL},
        {"det-ops", 0, 0, FLAG, &to->det_ops, "Mark deterministic goals with '&!' and its kin",
         NULL},
        {"assume-total", 0, 0, FLAG, &to->assume_total, "Take it that no goal loops or throws",
         NULL},
        {"any-order", 0, 0, FLAG, &to->any_order, "Let an entry's answers change order", NULL},
        {"version", 0, 0, FLAG, &to->version, "Show the version", NULL},
        {G_OPTION_REMAINING, 0, 0, TEXTS, &to->files, NULL, "FILE|-"},
        {0},
    };
    g_option_context_add_main_entries(context, options, NULL);
}

static void add_view_options(GOptionContext *context, CommandLine *to)
{
    const GOptionEntry options[] = {
        {"erase", 0, 0, FLAG, &to->erase, "Write the program without its annotations", NULL},
        {"dot", 0, 0, TEXT, &to->dot, "Draw the dependency graphs: dot (if left out) or svg",
         "FORMAT"},
        {"report", 0, 0, TEXT, &to->report,
         "Report costs and speedups: text (if left out), xml, json or html", "FORMAT"},
        {"pred", 0, 0, TEXT, &to->predicate, "Draw or report only this predicate", "NAME/ARITY"},
        {"at", 0, 0, TEXT, &to->line, "Draw or report only the clause at this line", "LINE"},
        {"link", 0, 0, TEXT, &to->link,
         "Link drawn goals to this, with {file}, {path} and {line} filled in", "URL"},
        {"dump", 0, 0, TEXT, &to->dump, "Show a stage: facts, graph, schedule or costs", "STAGE"},
        {0},
    };
    g_option_context_add_main_entries(context, options, NULL);
}

static void add_lint_options(GOptionContext *context, LintArguments *to)
{
    const GOptionEntry options[] = {
        {"lint", 0, 0, TEXT, &to->format,
         "Check files and directories: text (if left out), checkstyle, sarif or github", "FORMAT"},
        {"disable", 0, 0, TEXTS, &to->disabled,
         "Lint without opportunity, near-miss, unsafe-annotation, fine-grain or stale-copy",
         "RULE,..."},
        {"exclude", 0, 0, TEXTS, &to->excluded, "Do not lint names or paths that fit; repeatable",
         "GLOB"},
        {"baseline", 0, 0, TEXT, &to->baseline, "Leave out the findings that FILE lists", "FILE"},
        {"write-baseline", 0, 0, TEXT, &to->new_baseline,
         "List the findings in FILE instead of reporting them", "FILE"},
        {"jobs", 'j', 0, TEXT, &to->jobs, "Lint N files at once (default: one for each CPU)", "N"},
        {"color", 0, 0, TEXT, &to->colour, "Colour findings: auto (default), always or never",
         "WHEN"},
        {0},
    };
    g_option_context_add_main_entries(context, options, NULL);
}

bool arguments_parse(CommandLine *to, char **argv, GError **error)
{
    g_autoptr(GOptionContext) context = g_option_context_new(NULL);
    g_autofree char *description = describe_algorithms();
    g_option_context_set_summary(
        context,
        "Marks the goals of a Prolog program that can run in parallel, with &, &>, <& and &*.\n"
        "The program is never run, and the result does exactly what it did.");
    g_option_context_set_description(context, description);
    add_general_options(context, to);
    add_view_options(context, to);
    add_lint_options(context, &to->lint);
    g_auto(GStrv) words = with_default_values(argv);
    return g_option_context_parse_strv(context, &words, error);
}

G_GNUC_PRINTF(2, 3) static bool refuse(GError **error, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    g_propagate_error(error,
                      g_error_new_valist(G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE, format, values));
    va_end(values);
    return false;
}

/* Finds an option's value among the names. With no value, the choice stays as it is. */
static bool choose(const char *option, const char *value, const char *const *names,
                   unsigned *choice, GError **error)
{
    for (unsigned i = 0; value && names[i]; i++) {
        if (g_str_equal(value, names[i])) {
            *choice = i;
            return true;
        }
    }
    g_autofree char *list = g_strjoinv(", ", (char **)names);
    return !value || refuse(error, "%s must be one of %s, not '%s'", option, list, value);
}

static bool choose_annotator(const char *name, PlanOptions *options, GError **error)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (const Annotator *annotator = annotators; annotator->name; annotator++)
        g_ptr_array_add(names, (void *)annotator->name);
    g_ptr_array_add(names, NULL);
    unsigned choice = 0;
    bool known = choose("--algo", name, (const char *const *)names->pdata, &choice, error);
    options->annotator = &annotators[choice];
    return known;
}

static bool choose_target(const char *name, AnnotateRequest *request, GError **error)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (const Target *target = targets; target->name; target++)
        g_ptr_array_add(names, (void *)target->name);
    g_ptr_array_add(names, NULL);
    unsigned choice = 0;
    bool known = choose("--target", name, (const char *const *)names->pdata, &choice, error);
    request->pipeline.plan.target = &targets[choice];
    request->pipeline.program.swi = targets[choice].reads_swi_dialect;
    return known;
}

static bool choose_grain(const char *value, PlanOptions *options, GError **error)
{
    guint64 grain = 0;
    if (value && !g_ascii_string_to_unsigned(value, 10, 0, G_MAXUINT64, &grain, NULL))
        return refuse(error, "--grain must be a whole number from 0 up, not '%s'", value);
    options->grain = value ? (double)grain : DEFAULT_GRAIN;
    return true;
}

static bool choose_notation(const CommandLine *arguments, AnnotateRequest *request, GError **error)
{
    request->pipeline.notation = (NotationOptions){
        NOTATION_BY_NAME, .host = &prolog_host, .entries = request->pipeline.analysis.entries,
        .portable = !request->pipeline.plan.target->has_operators};
    PlanOptions serialising = {0};
    if (!arguments->algorithm && choose_annotator("king-soper", &serialising, error))
        request->pipeline.for_committed_choice = serialising.annotator;
    return choose("--syntax", arguments->syntax, notation_names,
                  &request->pipeline.notation.notation, error);
}

/* With none of these options, the view is the annotated source. */
static bool choose_view(const CommandLine *arguments, View *view, GError **error)
{
    const struct {
        const char *option;
        bool given;
        View view;
    } views[] = {
        {"--erase", arguments->erase, VIEW_ERASED},    {"--dump", arguments->dump, VIEW_FACTS},
        {"--dot", arguments->dot, VIEW_PICTURE},       {"--report", arguments->report, VIEW_REPORT},
        {"--lint", arguments->lint.format, VIEW_LINT},
    };
    const char *chosen = NULL;
    *view = VIEW_ANNOTATED;
    for (size_t i = 0; i < G_N_ELEMENTS(views); i++) {
        if (!views[i].given)
            continue;
        if (chosen)
            return refuse(error, "%s and %s cannot be used together", chosen, views[i].option);
        chosen = views[i].option;
        *view = views[i].view;
    }
    return choose("--dump", arguments->dump, DUMP_NAMES, view, error);
}

static bool choose_selection(const CommandLine *arguments, Selection *selection, GError **error)
{
    guint64 line = 0;
    if (arguments->line &&
        !g_ascii_string_to_unsigned(arguments->line, 10, 1, G_MAXINT, &line, NULL))
        return refuse(error, "--at must be a line number from 1 up, not '%s'", arguments->line);
    *selection = (Selection){arguments->predicate, line};
    return true;
}

static bool choose_lint(const CommandLine *all, LintRequest *lint, GError **error)
{
    const LintArguments *given = &all->lint;
    guint64 threads = g_get_num_processors();
    if (given->jobs && !g_ascii_string_to_unsigned(given->jobs, 10, 1, G_MAXINT, &threads, NULL))
        return refuse(error, "--jobs must be a whole number from 1 up, not '%s'", given->jobs);
    *lint = (LintRequest){given, (const char *const *)all->files, all->output,
                          (const char *const *)all->entries, .threads = threads};
    for (char **names = given->disabled; names && *names; names++)
        if (!rule_set_parse(&lint->disabled, *names, error))
            return false;
    return choose("--lint", given->format, LINT_NAMES, &lint->format, error) &&
           choose("--color", given->colour, COLOUR_NAMES, &lint->colour, error);
}

/* An option that would be ignored is more likely a mistake. */
static bool check_companions(const CommandLine *arguments, View view, GError **error)
{
    const LintArguments *lint = &arguments->lint;
    bool selects = view == VIEW_PICTURE || view == VIEW_REPORT, lints = view == VIEW_LINT;
    const struct {
        const char *option;
        bool is_stray;
        const char *companion;
    } rules[] = {
        {"--pred", arguments->predicate && !selects, "--dot or --report"},
        {"--at", arguments->line && !selects, "--dot or --report"},
        {"--link", arguments->link && view != VIEW_PICTURE, "--dot"},
        {"--disable", lint->disabled && !lints, "--lint"},
        {"--exclude", lint->excluded && !lints, "--lint"},
        {"--baseline", lint->baseline && !lints, "--lint"},
        {"--write-baseline", lint->new_baseline && !lints, "--lint"},
        {"--jobs", lint->jobs && !lints, "--lint"},
        {"--color", lint->colour && !lints, "--lint"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(rules); i++)
        if (rules[i].is_stray)
            return refuse(error, "%s goes with %s", rules[i].option, rules[i].companion);
    return true;
}

/* In `--report html FILE` the value has been taken for a file. */
static bool check_one_file(const CommandLine *arguments, GError **error)
{
    const char *first = arguments->files[0], *second = arguments->files[1];
    if (!second || arguments->lint.format)
        return true;
    if (arguments->report && g_strv_contains(REPORT_NAMES, first))
        return refuse(error, "a format follows an equals sign: --report=%s", first);
    if (arguments->dot && g_strv_contains(PICTURE_NAMES, first))
        return refuse(error, "a format follows an equals sign: --dot=%s", first);
    return refuse(error, "one file at a time: '%s' is a second", second);
}

static bool excuse_outside_selection(const Program *program, Diagnostics *diagnostics,
                                     const void *selection)
{
    return selection_excuse_errors(*(const Selection *)selection, program, diagnostics);
}

static void fit_pipeline_to_view(AnnotateRequest *request)
{
    PipelineOptions *options = &request->pipeline;
    if (request->view == VIEW_ERASED) {
        options->last = PIPELINE_PROGRAM;
        options->strips_generated = true;
    } else if (request->view == VIEW_ANNOTATED) {
        options->renews_stale = true;
    } else if (request->view == VIEW_FACTS || request->view == VIEW_GRAPH) {
        options->last = PIPELINE_FACTS;
    } else if (request->view == VIEW_PICTURE) {
        options->excuse = excuse_outside_selection;
        options->excuse_context = &request->selection;
    }
}

bool request_make(AnnotateRequest *request, const CommandLine *arguments, GError **error)
{
    if (!arguments->files)
        return refuse(error, "no input: name a file, or - for standard input");
    if (!check_one_file(arguments, error))
        return false;

    *request = (AnnotateRequest){
        .pipeline.program = {.library_folders = (const char *const *)arguments->library_folders},
        .pipeline.analysis = {(const char *const *)arguments->entries, arguments->assume_total,
                              arguments->any_order},
        .pipeline.plan = {.det_ops = arguments->det_ops,
                          .no_loops = arguments->no_loops,
                          .no_searches = arguments->no_searches},
        .picture = {.link = arguments->link},
    };
    if (!choose_view(arguments, &request->view, error))
        return false;
    fit_pipeline_to_view(request);
    return check_companions(arguments, request->view, error) &&
           choose_selection(arguments, &request->selection, error) &&
           choose("--dot", arguments->dot, PICTURE_NAMES, &request->picture.format, error) &&
           choose_lint(arguments, &request->lint, error) &&
           choose("--report", arguments->report, REPORT_NAMES, &request->report, error) &&
           choose_target(arguments->target, request, error) &&
           choose_annotator(arguments->algorithm, &request->pipeline.plan, error) &&
           choose_notation(arguments, request, error) &&
           choose_grain(arguments->grain, &request->pipeline.plan, error);
}
