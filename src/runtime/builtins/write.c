/* write_term/3 and its relatives: a view of the heap for the writer of src/syntax.
 *
 * The view of a cyclic term is a finite tree. Each infinite subterm is shown once, at the first
 * argument that leads to it, and is `...` wherever else it occurs. */
#include "runtime/builtins/write.h"

#include "runtime/builtins/builtins.h"
#include "runtime/builtins/flags.h"
#include "runtime/builtins/stream.h"
#include "runtime/builtins/text.h"
#include "runtime/machine/inspect.h"
#include "syntax/writer.h"

#include <inttypes.h>

typedef struct HeapView {
    GString *scratch;
    GHashTable *names;    /* from a variable to its Atom; may be NULL */
    GHashTable *shown_at; /* from a compound to the argument that shows it; NULL unless cyclic */
} HeapView;

/* A variable is named by its distance from the first that was ever written, to keep names short. */
static void name_variable(GString *out, Cell variable)
{
    static _Atomic Cell origin = NO_CELL;
    Cell first = NO_CELL;
    if (atomic_compare_exchange_strong_explicit(&origin, &first, variable, memory_order_relaxed,
                                                memory_order_relaxed))
        first = variable;
    const int64_t distance = (int64_t)(variable - first) / (int64_t)sizeof(Cell);
    g_string_printf(out, "_%" PRId64, distance >= 0 ? 2 * distance : -2 * distance - 1);
}

static TermShape shape_of(TermHandle term, void *context)
{
    const HeapView *view = context;
    if (is_atom(term))
        return (TermShape){.kind = TERM_ATOM, .atom = atom_of(term)};
    if (is_compound(term))
        return (TermShape){.kind = TERM_COMPOUND, .functor = functor_of(term)};
    if (is_small(term))
        return (TermShape){.kind = TERM_INTEGER, .integer = small_of(term)};
    if (is_float(term))
        return (TermShape){.kind = TERM_FLOAT, .real = float_of(term)};
    if (is_big(term)) {
        append_integer(g_string_truncate(view->scratch, 0), term, 10);
        return (TermShape){.kind = TERM_BIG_INTEGER, .text = view->scratch->str};
    }
    const Atom *name = view->names ? g_hash_table_lookup(view->names, (void *)term) : NULL;
    if (!name)
        name_variable(view->scratch, term);
    return (TermShape){.kind = TERM_VARIABLE, .text = name ? name->text : view->scratch->str};
}

static TermHandle argument_of(TermHandle compound, unsigned index, void *context)
{
    const HeapView *view = context;
    const Cell child = argument(compound, index);
    if (!view->shown_at || !is_compound(child))
        return child;
    Cell *place = &arguments_of(compound)[index];
    void *first_place;
    if (g_hash_table_lookup_extended(view->shown_at, (void *)child, NULL, &first_place))
        return first_place == place || is_acyclic(child) ? child : SYMBOL("...");
    g_hash_table_insert(view->shown_at, (void *)child, place);
    return child;
}

static void append_viewed(GString *out, Cell term, const WriteOptions *options, GHashTable *names)
{
    g_autoptr(GString) scratch = g_string_new(NULL);
    g_autoptr(GHashTable) shown_at = is_acyclic(term) ? NULL : g_hash_table_new(NULL, NULL);
    if (shown_at)
        g_hash_table_insert(shown_at, (void *)term, NULL);
    HeapView view = {.scratch = scratch, .names = names, .shown_at = shown_at};
    write_viewed_term(out, term, &(TermView){shape_of, argument_of, &view}, options);
}

void append_term(GString *out, Cell term, WriteStyle style)
{
    const WriteOptions options = {
        .operators = current_syntax()->operators,
        .priority = OPERATOR_MAX_PRIORITY,
        .quoted = style != STYLE_PLAIN,
        .ignore_ops = style == STYLE_CANONICAL,
        .numbervars = style != STYLE_CANONICAL,
    };
    append_viewed(out, term, &options, NULL);
}

/* Options */

typedef enum WriteOption {
    WRITE_QUOTED,
    WRITE_IGNORE_OPS,
    WRITE_NUMBERVARS,
    WRITE_SPACING,
    WRITE_VARIABLE_NAMES,
    WRITE_MAX_DEPTH,
    WRITE_PRIORITY,
    WRITE_PORTRAY,
    WRITE_CYCLES,
    WRITE_OPTION_COUNT
} WriteOption;

static const char *const spacing_names[] = {"standard", "next_argument", NULL};

static bool refuse_option(Machine *machine, Cell option, Cell culprit)
{
    return check_bound(machine, culprit) && raise_domain_error(machine, "write_option", option);
}

static bool get_limit(Machine *machine, Cell option, int highest, int *limit)
{
    if (option == NO_CELL)
        return true;
    const Cell value = argument(option, 0);
    if (!is_small(value) || small_of(value) < 0 || small_of(value) > highest)
        return refuse_option(machine, option, value);
    *limit = (int)small_of(value);
    return true;
}

/* The first name of a variable counts. */
static bool get_names(Machine *machine, Cell option, GHashTable *names)
{
    if (option == NO_CELL)
        return true;
    size_t length;
    const Cell end = skip_list(argument(option, 0), &length);
    if (end != NIL)
        return refuse_option(machine, option, end);
    FOR_EACH_CELL (rest, argument(option, 0)) {
        const Cell naming = argument(rest, 0);
        if (!has_functor(naming, FUNCTOR("=", 2)))
            return refuse_option(machine, option, naming);
        if (!is_atom(argument(naming, 0)))
            return refuse_option(machine, option, argument(naming, 0));
        void *variable = (void *)argument(naming, 1);
        if (!g_hash_table_contains(names, variable))
            g_hash_table_insert(names, variable, (void *)atom_of(argument(naming, 0)));
    }
    return true;
}

bool append_term_with(Machine *machine, GString *out, Cell term, Cell list)
{
    Option given[WRITE_OPTION_COUNT + 1] = {
        [WRITE_QUOTED] = {.name = "quoted", .choices = boolean_names},
        [WRITE_IGNORE_OPS] = {.name = "ignore_ops", .choices = boolean_names},
        [WRITE_NUMBERVARS] = {.name = "numbervars", .choices = boolean_names},
        [WRITE_SPACING] = {.name = "spacing", .choices = spacing_names},
        [WRITE_VARIABLE_NAMES] = {.name = "variable_names"},
        [WRITE_MAX_DEPTH] = {.name = "max_depth"},
        [WRITE_PRIORITY] = {.name = "priority"},
        [WRITE_PORTRAY] = {.name = "portray", .choices = boolean_names},
        [WRITE_CYCLES] = {.name = "cycles", .choices = boolean_names},
    };
    g_autoptr(GHashTable) names = g_hash_table_new(NULL, NULL);
    int max_depth = 0;
    int priority = OPERATOR_MAX_PRIORITY;
    if (!get_options(machine, list, "write_option", given) ||
        !get_names(machine, given[WRITE_VARIABLE_NAMES].term, names) ||
        !get_limit(machine, given[WRITE_MAX_DEPTH].term, G_MAXINT, &max_depth) ||
        !get_limit(machine, given[WRITE_PRIORITY].term, OPERATOR_MAX_PRIORITY, &priority))
        return false;
    const WriteOptions options = {
        .operators = current_syntax()->operators,
        .priority = priority,
        .quoted = given[WRITE_QUOTED].choice,
        .ignore_ops = given[WRITE_IGNORE_OPS].choice,
        .numbervars = given[WRITE_NUMBERVARS].choice,
        .spacing = given[WRITE_SPACING].choice,
        .max_depth = max_depth,
    };
    append_viewed(out, term, &options, names);
    return true;
}

/* The builtins */

static bool write_styled(Machine *machine, Cell name, Cell term, WriteStyle style, const char *end)
{
    Stream *stream = get_stream(machine, name, USE_TEXT_OUTPUT);
    if (!stream || !afford_unfolding(machine, term))
        return false;
    g_autoptr(GString) text = g_string_new(NULL);
    append_term(text, term, style);
    g_string_append(text, end);
    return stream_write(machine, stream, text->str, text->len);
}

#define DEFINE_WRITER(name, style, end)                               \
    static bool name(Machine *machine, Cell stream, const Cell *args) \
    {                                                                 \
        return write_styled(machine, stream, args[0], style, end);    \
    }                                                                 \
    DEFINE_STREAM_BUILTINS(name)

DEFINE_WRITER(write_plain, STYLE_PLAIN, "")
DEFINE_WRITER(write_line, STYLE_PLAIN, "\n")
DEFINE_WRITER(write_quoted, STYLE_QUOTED, "")
DEFINE_WRITER(write_canonical, STYLE_CANONICAL, "")

static bool write_with_options(Machine *machine, Cell name, const Cell *args)
{
    Stream *stream = get_stream(machine, name, USE_TEXT_OUTPUT);
    g_autoptr(GString) text = g_string_new(NULL);
    return stream && afford_unfolding(machine, args[0]) &&
           append_term_with(machine, text, args[0], args[1]) &&
           stream_write(machine, stream, text->str, text->len);
}

DEFINE_STREAM_BUILTINS(write_with_options)

/* '$term_text'(+Term, +Options, -Atom) */
static bool term_text_3(Machine *machine, const Cell *args)
{
    g_autoptr(GString) text = g_string_new(NULL);
    return afford_unfolding(machine, args[0]) &&
           append_term_with(machine, text, args[0], args[1]) &&
           unify(machine, args[2], string_cell(text));
}

const RuntimeBuiltin write_builtins[] = {
    PRINTING_BUILTINS("write", 1, write_plain),
    PRINTING_BUILTINS("writeln", 1, write_line),
    PRINTING_BUILTINS("writeq", 1, write_quoted),
    PRINTING_BUILTINS("print", 1, write_quoted),
    PRINTING_BUILTINS("write_canonical", 1, write_canonical),
    PRINTING_BUILTINS("write_term", 2, write_with_options),
    {"$term_text", 3, term_text_3, BUILTIN_READS},
    {0},
};
