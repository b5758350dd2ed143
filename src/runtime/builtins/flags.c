/* Prolog flags. The library enumerates them from the list that '$flags'/1 gives. */
#include "runtime/builtins/flags.h"

#include "runtime/builtins/builtins.h"
#include "runtime/builtins/text.h"

typedef enum FlagId {
    FLAG_BOUNDED,
    FLAG_ROUNDING,
    FLAG_DIALECT,
    FLAG_CHAR_CONVERSION,
    FLAG_DEBUG,
    FLAG_UNKNOWN,
    FLAG_DOUBLE_QUOTES,
    FLAG_COUNT
} FlagId;

/* A flag whose value is one of a few atoms. */
typedef struct Flag {
    const char *name;
    const char *const *values; /* the first is the default */
    bool changeable;
    int choice;
} Flag;

#define VALUES(...) ((const char *const[]){__VA_ARGS__, NULL})

static Flag flags[FLAG_COUNT] = {
    [FLAG_BOUNDED] = {"bounded", VALUES("false", "true"), .changeable = false},
    [FLAG_ROUNDING] = {"integer_rounding_function", VALUES("toward_zero", "down"),
                       .changeable = false},
    [FLAG_DIALECT] = {"dialect", VALUES("ampersand"), .changeable = false},
    [FLAG_CHAR_CONVERSION] = {"char_conversion", VALUES("off", "on"), .changeable = true},
    [FLAG_DEBUG] = {"debug", VALUES("off", "on"), .changeable = true},
    [FLAG_UNKNOWN] = {"unknown", VALUES("error", "fail", "warning"), .changeable = true},
    [FLAG_DOUBLE_QUOTES] = {"double_quotes", VALUES("codes", "chars", "atom"), .changeable = true},
};

static const QuoteMeaning quote_meanings[] = {QUOTES_CODES, QUOTES_CHARS, QUOTES_ATOM};

static Syntax syntax;
static const char *const *command_arguments;

void flags_start(const char *const *arguments)
{
    syntax = (Syntax){.operators = operators_new(), .ciao_tokens = true};
    command_arguments = arguments;
}

Syntax *current_syntax(void)
{
    return &syntax;
}

bool flag_converts_characters(void)
{
    return flags[FLAG_CHAR_CONVERSION].choice != 0;
}

/* Each as Name-Value. */
static CellArray *list_flags(Machine *machine)
{
    CellArray *pairs = cell_array_new();
    for (const Flag *flag = flags; flag < flags + FLAG_COUNT; flag++)
        cell_array_add(pairs, MAKE(machine, "-", text_cell(flag->name),
                                   text_cell(flag->values[flag->choice])));
    cell_array_add(pairs,
                   MAKE(machine, "-", SYMBOL("max_integer"), make_integer(machine, INT64_MAX)));
    cell_array_add(pairs,
                   MAKE(machine, "-", SYMBOL("min_integer"), make_integer(machine, INT64_MIN)));
    cell_array_add(pairs, MAKE(machine, "-", SYMBOL("max_arity"), small_cell(LARGEST_ARITY)));
    cell_array_add(pairs,
                   MAKE(machine, "-", SYMBOL("argv"), make_atom_list(machine, command_arguments)));
    return pairs;
}

static bool flags_1(Machine *machine, const Cell *args)
{
    g_autoptr(CellArray) pairs = list_flags(machine);
    return unify_with_list(machine, args[0], pairs);
}

static bool refuse_change(Machine *machine, Cell name)
{
    g_autoptr(CellArray) pairs = list_flags(machine);
    for (size_t i = 0; i < pairs->len; i++)
        if (argument(cell_array_at(pairs, i), 0) == name)
            return raise_permission_error(machine, "modify", "flag", name);
    return raise_domain_error(machine, "prolog_flag", name);
}

static bool set_prolog_flag_2(Machine *machine, const Cell *args)
{
    const Atom *name;
    if (!get_atom(machine, args[0], &name) || !check_bound(machine, args[1]))
        return false;
    for (Flag *flag = flags; flag < flags + FLAG_COUNT; flag++) {
        if (atom_intern(flag->name) != name)
            continue;
        const int choice = find_choice(args[1], flag->values);
        if (choice < 0)
            return raise_domain_error(machine, "flag_value", MAKE(machine, "+", args[0], args[1]));
        if (!flag->changeable)
            break;
        flag->choice = choice;
        syntax.double_quotes = quote_meanings[flags[FLAG_DOUBLE_QUOTES].choice];
        return true;
    }
    return refuse_change(machine, args[0]);
}

const RuntimeBuiltin flag_builtins[] = {
    {"$flags", 1, flags_1, BUILTIN_READS},
    {"set_prolog_flag", 2, set_prolog_flag_2, BUILTIN_WRITES},
    {0},
};
