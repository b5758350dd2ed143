/* Taking terms apart, building them, and comparing them. */
#include "runtime/builtins/arguments.h"
#include "runtime/builtins/builtins.h"
#include "runtime/builtins/flags.h"

static Cell name_of(Cell term)
{
    return is_compound(term) ? atom_cell(functor_of(term)->name) : term;
}

static uint32_t arity_of(Cell term)
{
    return is_compound(term) ? functor_of(term)->arity : 0;
}

/* Binds a variable to a term whose arguments are a list's elements, and then fresh variables. */
static bool build(Machine *machine, Cell variable, Cell name, int64_t arity, Cell arguments)
{
    if (!is_atomic(name))
        return raise_expected(machine, "atomic", name);
    if (arity == 0)
        return unify(machine, variable, name);
    if (!is_atom(name))
        return raise_type_error(machine, "atom", name);
    if (arity > LARGEST_ARITY)
        return raise_representation_error(machine, "max_arity");
    if (!ensure_room(machine, arity + 1))
        return false;
    const Cell term = make_compound(machine, functor_intern(atom_of(name), arity), NULL);
    Cell *next = arguments_of(term);
    FOR_EACH_CELL (rest, arguments)
        *next++ = argument(rest, 0);
    return unify(machine, variable, term);
}

static bool functor_3(Machine *machine, const Cell *args)
{
    if (!is_variable(args[0]))
        return unify(machine, args[1], name_of(args[0])) &&
               unify(machine, args[2], small_cell(arity_of(args[0])));
    int64_t arity;
    return check_bound(machine, args[1]) && get_count(machine, args[2], &arity) &&
           build(machine, args[0], args[1], arity, NIL);
}

/* '$arg'(+Index, +Compound, ?Argument) */
static bool arg_3(Machine *machine, const Cell *args)
{
    const int64_t index = is_small(args[0]) ? small_of(args[0]) : 0;
    return index >= 1 && index <= arity_of(args[1]) &&
           unify(machine, args[2], arguments_of(args[1])[index - 1]);
}

static bool compose(Machine *machine, Cell result, Cell list)
{
    size_t length;
    if (!check_list(machine, list, &length))
        return false;
    if (list == NIL)
        return raise_domain_error(machine, "non_empty_list", list);
    const Cell name = argument(list, 0);
    if (length > 1 && !is_atom(name))
        return raise_expected(machine, "atom", name);
    return build(machine, result, name, (int64_t)length - 1, argument(list, 1));
}

static bool univ_2(Machine *machine, const Cell *args)
{
    if (is_variable(args[0]))
        return compose(machine, args[0], args[1]);
    const size_t arity = arity_of(args[0]);
    if (!check_partial_list(machine, args[1]) || !ensure_room(machine, 2 * (arity + 1)))
        return false;
    const Cell name = name_of(args[0]);
    const Cell arguments = arity > 0 ? make_list(machine, arguments_of(args[0]), arity, NIL) : NIL;
    return unify(machine, args[1], make_list(machine, &name, 1, arguments));
}

static bool copy_term_2(Machine *machine, const Cell *args)
{
    if (is_atomic(args[0]))
        return unify(machine, args[0], args[1]);
    g_autofree Record *record = record_term(machine, args[0]);
    return record && ensure_room(machine, record_cells(record)) &&
           unify(machine, args[1], make_from_record(machine, record));
}

static bool term_variables_2(Machine *machine, const Cell *args)
{
    g_autoptr(CellArray) variables = cell_array_new();
    collect_variables(args[0], variables);
    return check_partial_list(machine, args[1]) && unify_with_list(machine, args[1], variables);
}

static bool numbervars_3(Machine *machine, const Cell *args)
{
    int64_t next;
    if (!get_integer(machine, args[1], &next))
        return false;
    g_autoptr(CellArray) variables = cell_array_new();
    collect_variables(args[0], variables);
    for (size_t i = 0; i < variables->len; i++)
        if (!unify(machine, cell_array_at(variables, i),
                   MAKE(machine, "$VAR", make_integer(machine, next++))))
            return false;
    return unify(machine, args[2], make_integer(machine, next));
}

static bool unify_with_occurs_check_2(Machine *machine, const Cell *args)
{
    return unify_with_occurs_check(machine, args[0], args[1]);
}

/* '$skip_list'(?List, -Length, -End) */
static bool skip_list_3(Machine *machine, const Cell *args)
{
    size_t length;
    const Cell end = skip_list(args[0], &length);
    return unify(machine, args[1], small_cell(length)) && unify(machine, args[2], end);
}

/* Tests */

static bool is_list_1(Machine *machine G_GNUC_UNUSED, const Cell *args)
{
    size_t length;
    return skip_list(args[0], &length) == NIL;
}

static bool ground_1(Machine *machine G_GNUC_UNUSED, const Cell *args)
{
    return is_ground(args[0]);
}

static bool acyclic_term_1(Machine *machine G_GNUC_UNUSED, const Cell *args)
{
    return is_acyclic(args[0]);
}

/* The standard order */

static bool compare_3(Machine *machine, const Cell *args)
{
    const Cell symbols[] = {SYMBOL("<"), SYMBOL("="), SYMBOL(">")};
    if (!is_variable(args[0])) {
        if (!is_atom(args[0]))
            return raise_type_error(machine, "atom", args[0]);
        if (args[0] != symbols[0] && args[0] != symbols[1] && args[0] != symbols[2])
            return raise_domain_error(machine, "order", args[0]);
    }
    const int order = compare_terms(args[1], args[2]);
    return unify(machine, args[0], symbols[(order >= 0) + (order > 0)]);
}

static bool before_2(Machine *machine G_GNUC_UNUSED, const Cell *args)
{
    return compare_terms(args[0], args[1]) < 0;
}

static bool after_2(Machine *machine G_GNUC_UNUSED, const Cell *args)
{
    return compare_terms(args[0], args[1]) > 0;
}

static bool not_after_2(Machine *machine, const Cell *args)
{
    return !after_2(machine, args);
}

static bool not_before_2(Machine *machine, const Cell *args)
{
    return !before_2(machine, args);
}

const RuntimeBuiltin term_builtins[] = {
    {"functor", 3, functor_3, BUILTIN_PURE},
    {"$arg", 3, arg_3, BUILTIN_PURE},
    {"=..", 2, univ_2, BUILTIN_PURE},
    {"copy_term", 2, copy_term_2, BUILTIN_PURE},
    {"term_variables", 2, term_variables_2, BUILTIN_PURE},
    {"numbervars", 3, numbervars_3, BUILTIN_PURE},
    {"unify_with_occurs_check", 2, unify_with_occurs_check_2, BUILTIN_PURE},
    {"$skip_list", 3, skip_list_3, BUILTIN_PURE},
    {"is_list", 1, is_list_1, BUILTIN_PURE},
    {"ground", 1, ground_1, BUILTIN_PURE},
    {"acyclic_term", 1, acyclic_term_1, BUILTIN_PURE},
    {"compare", 3, compare_3, BUILTIN_PURE},
    {"@<", 2, before_2, BUILTIN_PURE},
    {"@>", 2, after_2, BUILTIN_PURE},
    {"@=<", 2, not_after_2, BUILTIN_PURE},
    {"@>=", 2, not_before_2, BUILTIN_PURE},
    {0},
};
