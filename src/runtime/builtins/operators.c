/* op/3, with the standard's restrictions, and the list behind current_op/3. */
#include "runtime/builtins/builtins.h"
#include "runtime/builtins/flags.h"
#include "runtime/builtins/text.h"

enum {
    LOWEST_BAR_PRIORITY = 1001
};

static bool is_priority(Cell cell)
{
    return is_small(cell) && small_of(cell) >= 0 && small_of(cell) <= OPERATOR_MAX_PRIORITY;
}

static bool get_type(Machine *machine, Cell cell, OperatorType *type)
{
    return (is_atom(cell) && operator_type_parse(atom_of(cell)->text, type)) ||
           raise_domain_error(machine, "operator_specifier", cell);
}

static bool may_create(const Atom *name, Operator definition)
{
    const OperatorClass class = operator_type_class(definition.type);
    if (name == &atom_nil || name == ATOM("{}"))
        return false;
    if (definition.priority == 0)
        return true;
    if (name == ATOM("|"))
        return class == OPERATOR_INFIX && definition.priority >= LOWEST_BAR_PRIORITY;
    /* No name is both infix and postfix. */
    const OperatorClass rival = class == OPERATOR_INFIX ? OPERATOR_POSTFIX : OPERATOR_INFIX;
    return class == OPERATOR_PREFIX ||
           operators_find(current_syntax()->operators, name, rival).priority == 0;
}

static bool check_name(Machine *machine, Cell cell, Operator definition)
{
    const Atom *name;
    if (!get_atom(machine, cell, &name))
        return false;
    if (name == ATOM(","))
        return raise_permission_error(machine, "modify", "operator", cell);
    return may_create(name, definition) ||
           raise_permission_error(machine, "create", "operator", cell);
}

static bool op_3(Machine *machine, const Cell *args)
{
    int64_t priority;
    const Atom *type;
    const Cell names =
        is_atom(args[2]) && args[2] != NIL ? make_list(machine, &args[2], 1, NIL) : args[2];
    if (!get_integer(machine, args[0], &priority) || !get_atom(machine, args[1], &type) ||
        !check_list(machine, names, NULL))
        return false;
    if (!is_priority(args[0]))
        return raise_domain_error(machine, "operator_priority", args[0]);
    Operator definition = {.priority = (int)priority};
    if (!get_type(machine, args[1], &definition.type))
        return false;

    FOR_EACH_CELL (rest, names)
        if (!check_name(machine, argument(rest, 0), definition))
            return false;
    FOR_EACH_CELL (rest, names)
        operators_define(current_syntax()->operators, atom_of(argument(rest, 0)), definition);
    return true;
}

typedef struct OperatorQuery {
    Machine *machine;
    Cell name; /* or a variable */
    CellArray *found;
} OperatorQuery;

static void add_if_wanted(const Atom *name, Operator definition, void *context)
{
    const OperatorQuery *search = context;
    if (definition.priority > 0 && (is_variable(search->name) || search->name == atom_cell(name)))
        cell_array_add(search->found,
                       MAKE(search->machine, "op", small_cell(definition.priority),
                            text_cell(operator_type_name(definition.type)), atom_cell(name)));
}

/* '$operators'(?Priority, ?Type, ?Name, -Candidates) */
static bool operators_4(Machine *machine, const Cell *args)
{
    OperatorType type;
    if (!is_variable(args[0]) && !is_priority(args[0]))
        return raise_domain_error(machine, "operator_priority", args[0]);
    if (!is_variable(args[1]) && !get_type(machine, args[1], &type))
        return false;
    if (!is_variable(args[2]) && !is_atom(args[2]))
        return raise_type_error(machine, "atom", args[2]);
    g_autoptr(CellArray) found = cell_array_new();
    operators_each(current_syntax()->operators, add_if_wanted,
                   &(OperatorQuery){machine, args[2], found});
    return unify_with_list(machine, args[3], found);
}

const RuntimeBuiltin operator_builtins[] = {
    {"op", 3, op_3, BUILTIN_WRITES},
    {"$operators", 4, operators_4, BUILTIN_READS},
    {0},
};
