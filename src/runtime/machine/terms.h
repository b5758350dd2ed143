/* Making, unifying and inspecting terms on a machine's heap.
 *
 * Nothing here moves a term: the collector runs only between calls, so a builtin may hold cells
 * in C variables. Nothing here uses the C stack for depth, and all of it ends on cyclic terms.
 * Other workers may be reading the same terms, so no walk ever marks a term in place. */
#pragma once

#include "runtime/machine/cell.h"
#include "syntax/term.h"

#include <gmp.h>

typedef struct Machine Machine;

/* Making terms cannot fail. Where the program chooses the size, ask this first: it raises a
 * resource error if so many more cells would pass the stack limit. */
bool ensure_room(Machine *machine, size_t cells);

Cell make_variable(Machine *machine);
Cell make_integer(Machine *machine, int64_t value);
Cell make_big(Machine *machine, const mpz_t value); /* small, if it fits */
Cell make_float(Machine *machine, double value);    /* must be finite */
/* With NULL for the arguments they are fresh variables. Arity 0 gives the atom. */
Cell make_compound(Machine *machine, const Functor *functor, const Cell *arguments);
Cell make_list(Machine *machine, const Cell *items, size_t count, Cell tail);
/* Name/Arity */
Cell make_indicator(Machine *machine, const Functor *functor);

/* MAKE(machine, "-", key, value) */
#define MAKE(machine, name, ...)                                                          \
    make_compound((machine), FUNCTOR(name, sizeof((Cell[]){__VA_ARGS__}) / sizeof(Cell)), \
                  (Cell[]){__VA_ARGS__})

/* From a syntax tree. `variables` has a cell for each index, NO_CELL until it is made. */
Cell make_from_syntax(Machine *machine, const Term *term, Cell *variables);

/* Any integer as GMP sees it, with no copy. Read-only, and valid while the view is. */
typedef struct IntegerView {
    mpz_t number;
    mp_limb_t limb;
} IntegerView;

mpz_srcptr view_integer(IntegerView *view, Cell integer);

/* These take any cell, dereferenced or not. A failed unification may leave bindings, which the
 * machine undoes when the builtin fails. */
bool unify(Machine *machine, Cell left, Cell right);
bool unify_with_occurs_check(Machine *machine, Cell left, Cell right);
int compare_terms(Cell left, Cell right); /* the standard order, by sign */
bool is_ground(Cell term);
bool is_acyclic(Cell term);
/* Appends the distinct variables, from left to right, to an array of Cell. */
void collect_variables(Cell term, GArray *variables);

/* The end of a chain of list cells: NIL, a variable, or whatever else is there. For a cyclic list
 * it is a list cell. */
Cell skip_list(Cell list, size_t *length);

/* A copy of a term outside any heap, with variables of its own. Free it with g_free. */
typedef struct Record Record;

/* NULL, with a resource error raised, if the copy would pass the stack limit. */
Record *record_term(Machine *machine, Cell term);
Cell make_from_record(Machine *machine, const Record *record);
size_t record_cells(const Record *record);
/* A record may be moved, as so many bytes. */
size_t record_bytes(const Record *record);
