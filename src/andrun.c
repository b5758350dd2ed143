/* andrun runs Prolog programs, annotated or plain.
 *
 * This file turns the command line into options, and starts the engine. What happens then, from
 * loading the files to the exit status, is in runtime/library/loader.pl. */
#include "config.h"

#include "runtime/builtins/builtins.h"
#include "runtime/builtins/stream.h"
#include "runtime/compiler/disassembler.h"
#include "runtime/compiler/optimisations.h"
#include "runtime/loader/loader.h"
#include "runtime/scheduler/threads.h"
#include "syntax/process.h"

#include <errno.h>
#include <locale.h>
#include <stdlib.h>

enum {
    MOST_WORKERS = 1024,
    BITS_PER_UNIT = 10, /* from K to M, and from M to G */
    SMALLEST_STACK_LIMIT = 1 << 20,
    DEFAULT_STACK_LIMIT = 1 << 30,
};

/* The command line as it was typed. */
typedef struct Request {
    char **files;
    char **goals;
    char **disabled;
    char *workers;
    char *stack_limit;
    char *steal;
    char *stress;
    char *trace;
    char *syntax;
    char *dump;
    gboolean stats;
    gboolean report;
    gboolean check;
    gboolean span;
    gboolean version;
} Request;

static void request_clear(Request *request)
{
    g_strfreev(request->files);
    g_strfreev(request->goals);
    g_strfreev(request->disabled);
    g_free(request->workers);
    g_free(request->stack_limit);
    g_free(request->steal);
    g_free(request->stress);
    g_free(request->trace);
    g_free(request->syntax);
    g_free(request->dump);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Request, request_clear)

/* The words before `--`, with -j2 and -gmain split in two, which GOption would not do. */
static char **option_words(char **argv, char ***program_arguments)
{
    GPtrArray *words = g_ptr_array_new();
    bool is_value = false;
    for (; *argv && (is_value || strcmp(*argv, "--") != 0); argv++) {
        const char *word = *argv;
        const bool takes_value =
            !is_value && (g_str_has_prefix(word, "-j") || g_str_has_prefix(word, "-g"));
        is_value = takes_value && word[2] == '\0';
        if (takes_value && !is_value) {
            g_ptr_array_add(words, g_strndup(word, 2));
            word += 2;
        }
        g_ptr_array_add(words, g_strdup(word));
    }
    *program_arguments = *argv ? argv + 1 : argv;
    g_ptr_array_add(words, NULL);
    return (char **)g_ptr_array_free(words, FALSE);
}

/* Values are read as file names, so that their bytes are kept whatever the locale. */
static bool parse_request(char ***words, Request *request, GError **error)
{
    const GOptionEntry entries[] = {
        {"goal", 'g', 0, G_OPTION_ARG_FILENAME_ARRAY, &request->goals,
         "Run GOAL once the files are loaded, then exit; may be repeated", "GOAL"},
        {"jobs", 'j', 0, G_OPTION_ARG_FILENAME, &request->workers,
         "Use N workers (default: one for each CPU)", "N"},
        {"syntax", 0, 0, G_OPTION_ARG_FILENAME, &request->syntax,
         "Read the files as prolog, ghc or parlog (default: by extension)", "NAME"},
        {"stack-limit", 0, 0, G_OPTION_ARG_FILENAME, &request->stack_limit,
         "Raise a resource error past SIZE, such as 512M (default: 1G)", "SIZE"},
        {"steal", 0, 0, G_OPTION_ARG_FILENAME, &request->steal,
         "Give idle workers the oldest (default), youngest or heaviest goal", "POLICY"},
        {"stats", 0, 0, G_OPTION_ARG_NONE, &request->stats, "Report what the workers did", NULL},
        {"check", 0, 0, G_OPTION_ARG_NONE, &request->check,
         "Verify that the goals of each annotation are independent", NULL},
        {"span", 0, 0, G_OPTION_ARG_NONE, &request->span,
         "Measure work and critical path, and predict speedups", NULL},
        {"trace", 0, 0, G_OPTION_ARG_FILENAME, &request->trace,
         "Write a timeline in the Trace Event format", "FILE"},
        {"stress", 0, 0, G_OPTION_ARG_FILENAME, &request->stress,
         "Hand over, cancel and collect at random", "SEED"},
        {"report", 0, 0, G_OPTION_ARG_NONE, &request->report, "Count the compiler's optimisations",
         NULL},
        {"dump", 0, 0, G_OPTION_ARG_FILENAME, &request->dump,
         "Print the compiled code: of the program, or of one predicate", "code[:NAME/ARITY]"},
        {"disable", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &request->disabled,
         "Turn off an optimisation that --report lists, or all; may be repeated", "NAME"},
        {"version", 0, 0, G_OPTION_ARG_NONE, &request->version, "Show the version", NULL},
        {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &request->files, NULL, NULL},
        {0},
    };
    g_autoptr(GOptionContext) context = g_option_context_new("FILE... [-- ARG...]");
    g_option_context_set_summary(
        context, "Runs a Prolog program, with its annotated goals in parallel.\n"
                 "With no goal and no initialization, it reads queries from standard input.");
    g_option_context_set_description(
        context, "Exit status: 0 if the goal succeeded, 1 if it failed, 2 for bad input or an\n"
                 "uncaught exception.");
    g_option_context_add_main_entries(context, entries, NULL);
    return g_option_context_parse_strv(context, words, error);
}

static bool refuse_value(GError **error, const char *option, const char *wanted, const char *value)
{
    g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE, "%s needs %s, not '%s'", option,
                wanted, value);
    return false;
}

static bool choose_workers(const char *text, RuntimeOptions *options, GError **error)
{
    guint64 count = threads_cpu_count();
    if (text && !g_ascii_string_to_unsigned(text, 10, 1, MOST_WORKERS, &count, NULL))
        return refuse_value(error, "-j", "a number from 1 to 1024", text);
    options->workers = MIN(count, MOST_WORKERS);
    return true;
}

static bool choose_stack_limit(const char *text, RuntimeOptions *options, GError **error)
{
    static const char units[] = "KMG";
    options->stack_limit = DEFAULT_STACK_LIMIT;
    if (!text)
        return true;
    char *end;
    const guint64 count = g_ascii_strtoull(text, &end, 10);
    const char *unit = *end ? strchr(units, g_ascii_toupper(*end)) : NULL;
    const unsigned shift = unit ? BITS_PER_UNIT * (unit - units + 1) : 0;
    end += unit != NULL;
    end += g_ascii_toupper(*end) == 'B';
    if (!g_ascii_isdigit(*text) || *end || count > (guint64)G_MAXSSIZE >> shift ||
        count << shift < SMALLEST_STACK_LIMIT)
        return refuse_value(error, "--stack-limit", "a size of 1M or more, such as 512M or 4G",
                            text);
    options->stack_limit = count << shift;
    return true;
}

static bool choose_policy(const char *text, RuntimeOptions *options, GError **error)
{
    static const char *const names[] = {
        [STEAL_OLDEST] = "oldest", [STEAL_YOUNGEST] = "youngest", [STEAL_HEAVIEST] = "heaviest"};
    for (options->steal = STEAL_OLDEST; options->steal < G_N_ELEMENTS(names); options->steal++)
        if (!text || strcmp(text, names[options->steal]) == 0)
            return true;
    return refuse_value(error, "--steal", "oldest, youngest or heaviest", text);
}

static bool choose_stress(const char *text, RuntimeOptions *options, GError **error)
{
    guint64 seed = 0;
    if (text && !g_ascii_string_to_unsigned(text, 10, 0, UINT32_MAX, &seed, NULL))
        return refuse_value(error, "--stress", "a seed from 0 to 4294967295", text);
    options->stress = text != NULL;
    options->stress_seed = seed;
    return true;
}

static bool choose_notation(const char *text, Notation *notation, GError **error)
{
    for (*notation = NOTATION_PROLOG; notation_names[*notation]; ++*notation)
        if (g_strcmp0(text, notation_names[*notation]) == 0)
            return true;
    return !text || refuse_value(error, "--syntax", "prolog, ghc or parlog", text);
}

/* `only` is left NULL for the whole program. The name may be in single quotes. */
static bool choose_dump(const char *text, const Functor **only, GError **error)
{
    static const char prefix[] = "code:";
    if (!text || g_str_equal(text, "code"))
        return true;
    if (!g_str_has_prefix(text, prefix))
        return refuse_value(error, "--dump", "code", text);
    const char *name = text + strlen(prefix);
    const char *slash = strrchr(name, '/');
    guint64 arity;
    if (!slash || !g_utf8_validate(name, -1, NULL) ||
        !g_ascii_string_to_unsigned(slash + 1, 10, 0, UINT16_MAX, &arity, NULL))
        return refuse_value(error, "--dump=code:", "NAME/ARITY", name);
    const size_t quotes = slash - name >= 2 && *name == '\'' && slash[-1] == '\'';
    *only = functor_intern(atom_intern_length(name + quotes, slash - name - 2 * quotes), arity);
    return true;
}

static bool disable_optimisations(char **names, GError **error)
{
    for (; names && *names; names++) {
        if (!optimisation_disable(*names)) {
            g_autofree char *known = optimisation_names();
            g_autofree char *wanted = g_strconcat(known, " or all", NULL);
            return refuse_value(error, "--disable", wanted, *names);
        }
    }
    return true;
}

static bool choose_options(const Request *request, RuntimeOptions *options, GError **error)
{
    *options = (RuntimeOptions){.stats = request->stats,
                                .check = request->check,
                                .span = request->span,
                                .report = request->report};
    return choose_workers(request->workers, options, error) &&
           choose_stack_limit(request->stack_limit, options, error) &&
           choose_policy(request->steal, options, error) &&
           choose_stress(request->stress, options, error) &&
           disable_optimisations(request->disabled, error);
}

static int fail_to_write(const char *path)
{
    fprintf(stderr, "andrun: error: cannot write to %s: %s\n", path, g_strerror(errno));
    return STATUS_ERROR;
}

static const char *const *or_empty(char **words)
{
    static const char *const none[] = {NULL};
    return words ? (const char *const *)words : none;
}

/* With no goal, a dump loads the files and stops there. */
static Command command_of(const Request *request, Notation notation)
{
    static const char *const no_work[] = {"true", NULL};
    const bool only_loads = request->dump && !request->goals;
    return (Command){or_empty(request->files), only_loads ? no_work : or_empty(request->goals),
                     notation};
}

static bool dump_code(const Functor *only)
{
    g_autoptr(GString) text = g_string_new(NULL);
    if (!disassemble(text, only)) {
        fprintf(stderr, "andrun: error: %s/%u has no static clauses, and so no compiled code\n",
                only->name->text, only->arity);
        return false;
    }
    g_print("%s", text->str);
    return true;
}

static int run(Command command, const RuntimeOptions *options, char **program_arguments)
{
    g_autoptr(GError) error = NULL;
    Machine *machine = runtime_start(options, &error);
    if (!machine) {
        fprintf(stderr, "andrun: error: %s\n", error->message);
        return STATUS_ERROR;
    }
    builtins_start(or_empty(program_arguments));
    loader_start(machine, command);
    return streams_finish(runtime_run(machine, ATOM("$main")));
}

static int obey(char **argv)
{
    setlocale(LC_CTYPE, "C.UTF-8"); /* for GLib's messages; numbers stay as Prolog writes them */
    char **program_arguments;
    g_auto(GStrv) words = option_words(argv, &program_arguments);
    g_auto(Request) request = {0};
    g_autoptr(GError) error = NULL;
    RuntimeOptions options;
    Notation notation;
    const Functor *dumped = NULL;
    if (!parse_request(&words, &request, &error) || !choose_options(&request, &options, &error) ||
        !choose_notation(request.syntax, &notation, &error) ||
        !choose_dump(request.dump, &dumped, &error)) {
        fprintf(stderr, "andrun: error: %s\nTry 'andrun --help'.\n", error->message);
        return STATUS_ERROR;
    }
    if (request.version) {
        g_print("andrun (%s) %s\n", PACKAGE_NAME, PACKAGE_VERSION);
        return EXIT_SUCCESS;
    }

    if (request.trace && !(options.trace = fopen(request.trace, "we")))
        return fail_to_write(request.trace);
    if (request.dump)
        disassembler_start();
    const int status = run(command_of(&request, notation), &options, program_arguments);
    if (options.trace && (ferror(options.trace) | fclose(options.trace)) != 0)
        return fail_to_write(request.trace);
    return !request.dump || dump_code(dumped) ? status : STATUS_ERROR;
}

int main(int argc G_GNUC_UNUSED, char **argv)
{
    return process_run("andrun", obey, argv);
}
