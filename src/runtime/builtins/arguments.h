/* Checked readers of a builtin's arguments. Each takes a dereferenced cell, and either gives its
 * value or raises the standard's error and returns false. */
#pragma once

#include "runtime/machine/builtin.h"

/* The cell of an atom with a literal name. */
#define SYMBOL(name) atom_cell(ATOM(name))

enum {
    MAX_CODE_POINT = 0x10FFFF
};

/* An instantiation error for a variable, and a type error for anything else. */
bool raise_expected(Machine *machine, const char *type, Cell culprit);

bool check_bound(Machine *machine, Cell cell);
bool get_atom(Machine *machine, Cell cell, const Atom **atom);
/* An integer that is not small reads as the nearest one that is. */
bool get_integer(Machine *machine, Cell cell, int64_t *value);
bool get_count(Machine *machine, Cell cell, int64_t *count); /* not less than zero */
bool get_character(Machine *machine, Cell cell, gunichar *character);
bool get_code(Machine *machine, Cell cell, gunichar *code);

bool is_character(Cell cell);
bool is_code(Cell cell);

/* Lists */

typedef GArray CellArray;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CellArray, g_array_unref)

static inline CellArray *cell_array_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(Cell));
}

static inline Cell cell_array_at(const CellArray *cells, size_t index)
{
    return g_array_index(cells, Cell, index);
}

static inline void cell_array_add(CellArray *cells, Cell cell)
{
    g_array_append_val(cells, cell);
}

bool unify_with_list(Machine *machine, Cell cell, const CellArray *items);

/* Checks for a proper list. `length` may be NULL. */
bool check_list(Machine *machine, Cell list, size_t *length);
/* For a result: a list, or one that ends in a variable. */
bool check_partial_list(Machine *machine, Cell list);

/* Walks a list that has been checked: FOR_EACH_CELL(rest, list) use(argument(rest, 0)); */
#define FOR_EACH_CELL(rest, list) \
    for (Cell rest = (list); is_list_cell(rest); (rest) = argument(rest, 1))

/* Options */

/* The index of an atom among names that end in NULL, or -1. */
int find_choice(Cell cell, const char *const *names);

extern const char *const boolean_names[]; /* false, true */

/* One Name(Value) that a list of options may hold. */
typedef struct Option {
    const char *name;           /* NULL ends a table */
    const char *const *choices; /* the atoms allowed, or NULL for any term */
    int choice;                 /* which one was given; left alone if none was */
    Cell term;                  /* the whole option, or NO_CELL if it was not given */
} Option;

/* Fills in the table. Anything that is not in it is a domain error. */
bool get_options(Machine *machine, Cell list, const char *domain, Option *options);
