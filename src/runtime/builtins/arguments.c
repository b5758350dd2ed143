#include "runtime/builtins/arguments.h"

const char *const boolean_names[] = {"false", "true", NULL};

bool raise_expected(Machine *machine, const char *type, Cell culprit)
{
    return is_variable(culprit) ? raise_instantiation_error(machine)
                                : raise_type_error(machine, type, culprit);
}

bool check_bound(Machine *machine, Cell cell)
{
    return !is_variable(cell) || raise_instantiation_error(machine);
}

bool get_atom(Machine *machine, Cell cell, const Atom **atom)
{
    if (!is_atom(cell))
        return raise_expected(machine, "atom", cell);
    *atom = atom_of(cell);
    return true;
}

bool get_integer(Machine *machine, Cell cell, int64_t *value)
{
    if (is_small(cell))
        *value = small_of(cell);
    else if (is_big(cell))
        *value = box_kind(cell) == BOX_POSITIVE ? SMALL_MAX : SMALL_MIN;
    else
        return raise_expected(machine, "integer", cell);
    return true;
}

bool get_count(Machine *machine, Cell cell, int64_t *count)
{
    *count = 0;
    return get_integer(machine, cell, count) &&
           (*count >= 0 || raise_domain_error(machine, "not_less_than_zero", cell));
}

bool is_character(Cell cell)
{
    return is_atom(cell) && atom_of(cell)->characters == 1;
}

bool is_code(Cell cell)
{
    return is_small(cell) && small_of(cell) >= 0 && small_of(cell) <= MAX_CODE_POINT &&
           g_unichar_validate(small_of(cell));
}

bool get_character(Machine *machine, Cell cell, gunichar *character)
{
    if (!is_character(cell))
        return raise_expected(machine, "character", cell);
    *character = g_utf8_get_char(atom_of(cell)->text);
    return true;
}

bool get_code(Machine *machine, Cell cell, gunichar *code)
{
    if (!is_integer(cell))
        return raise_expected(machine, "integer", cell);
    if (!is_code(cell))
        return raise_representation_error(machine, "character_code");
    *code = small_of(cell);
    return true;
}

bool unify_with_list(Machine *machine, Cell cell, const CellArray *items)
{
    return ensure_room(machine, 2 * (size_t)items->len) &&
           unify(machine, cell, make_list(machine, (const Cell *)items->data, items->len, NIL));
}

bool check_list(Machine *machine, Cell list, size_t *length)
{
    size_t unwanted;
    const Cell end = skip_list(list, length ? length : &unwanted);
    return end == NIL || (check_bound(machine, end) && raise_type_error(machine, "list", list));
}

bool check_partial_list(Machine *machine, Cell list)
{
    size_t length;
    const Cell end = skip_list(list, &length);
    return end == NIL || is_variable(end) || raise_type_error(machine, "list", list);
}

int find_choice(Cell cell, const char *const *names)
{
    for (int i = 0; is_atom(cell) && names[i]; i++)
        if (atom_of(cell) == atom_intern(names[i]))
            return i;
    return -1;
}

static Option *find_option(Cell term, Option *options)
{
    if (!is_compound(term) || functor_of(term)->arity != 1)
        return NULL;
    for (Option *option = options; option->name; option++)
        if (functor_of(term)->name == atom_intern(option->name))
            return option;
    return NULL;
}

static bool get_option(Machine *machine, Cell term, const char *domain, Option *options)
{
    Option *option = find_option(term, options);
    if (!option)
        return check_bound(machine, term) && raise_domain_error(machine, domain, term);
    option->term = term;
    if (!option->choices)
        return true;
    option->choice = find_choice(argument(term, 0), option->choices);
    return option->choice >= 0 ||
           (check_bound(machine, argument(term, 0)) && raise_domain_error(machine, domain, term));
}

bool get_options(Machine *machine, Cell list, const char *domain, Option *options)
{
    if (!check_list(machine, list, NULL))
        return false;
    FOR_EACH_CELL (rest, list)
        if (!get_option(machine, argument(rest, 0), domain, options))
            return false;
    return true;
}
