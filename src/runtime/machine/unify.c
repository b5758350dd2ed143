/* Walks over two terms at once: unification and the standard order. */
#include "runtime/machine/inspect.h"
#include "runtime/machine/trail.h"
#include "runtime/machine/walk.h"
#include "runtime/numbers/arithmetic.h"

#include <math.h>

/* Replaces two compounds of one functor by their first arguments, and leaves the rest for later. */
ALWAYS_INLINE void descend(Cells *later, Cell *left, Cell *right)
{
    const Cell *lefts = arguments_of(*left);
    const Cell *rights = arguments_of(*right);
    for (size_t i = functor_of(*left)->arity - 1; i > 0; i--) {
        cells_push(later, rights[i]);
        cells_push(later, lefts[i]);
    }
    *left = lefts[0];
    *right = rights[0];
}

ALWAYS_INLINE bool take_pair(Cells *later, Cell *left, Cell *right)
{
    if (!later->count)
        return false;
    *left = cells_pop(later);
    *right = cells_pop(later);
    return true;
}

/* The younger of two variables is the one bound: it is less often trailed, and it is never a
 * variable that another worker can see. */
ALWAYS_INLINE bool bind_either(Machine *machine, Cell left, Cell right, bool occurs_check)
{
    const bool binds_left =
        is_variable(left) && (!is_variable(right) || is_older((Cell *)right, (Cell *)left));
    const Cell variable = binds_left ? left : right;
    const Cell value = binds_left ? right : left;
    if (occurs_check && occurs_in(variable, value))
        return false;
    bind_variable(machine, variable, value);
    return true;
}

ALWAYS_INLINE bool unify_terms(Machine *machine, Cell left, Cell right, bool occurs_check)
{
    LOCAL_CELLS(later);
    LOCAL_WATCH(watch);
    for (;;) {
        left = deref(left);
        right = deref(right);
        if (left == right) {
            /* Nothing to do. */
        } else if (is_variable(left) || is_variable(right)) {
            if (!bind_either(machine, left, right, occurs_check))
                return false;
        } else if (!is_compound(left)) {
            if (!is_box(left) || !is_box(right) || !boxes_equal(left, right))
                return false;
        } else if (index_key(left) != index_key(right)) {
            return false;
        } else if (!watch_step(&watch, left, right, left)) {
            descend(&later, &left, &right);
            continue;
        }
        if (!take_pair(&later, &left, &right))
            return true;
    }
}

/* Most calls come from a builtin that binds its result, and need no walk. */
bool unify(Machine *machine, Cell left, Cell right)
{
    left = deref(left);
    right = deref(right);
    if (is_variable(left) && !is_variable(right)) {
        bind_variable(machine, left, right);
        return true;
    }
    return left == right || unify_terms(machine, left, right, false);
}

bool unify_with_occurs_check(Machine *machine, Cell left, Cell right)
{
    return unify_terms(machine, left, right, true);
}

typedef enum Rank {
    RANK_VARIABLE,
    RANK_NUMBER,
    RANK_ATOM,
    RANK_COMPOUND,
} Rank;

static Rank rank_of(Cell term)
{
    if (is_variable(term))
        return RANK_VARIABLE;
    if (is_number(term))
        return RANK_NUMBER;
    return is_atom(term) ? RANK_ATOM : RANK_COMPOUND;
}

/* UTF-8 sorts by bytes as its characters do by code. */
static int compare_atoms(const Atom *left, const Atom *right)
{
    const int order = memcmp(left->text, right->text, MIN(left->length, right->length));
    return order ? order : (left->length > right->length) - (left->length < right->length);
}

/* By value; of two that are equal in value, a float comes first, and -0.0 before 0.0. */
static int compare_number_terms(Cell left, Cell right)
{
    const int order = compare_numbers(left, right);
    if (order)
        return order;
    if (is_float(left) && is_float(right))
        return (signbit(float_of(right)) != 0) - (signbit(float_of(left)) != 0);
    return is_float(right) - is_float(left);
}

static int compare_functors(const Functor *left, const Functor *right)
{
    if (left->arity != right->arity)
        return left->arity < right->arity ? -1 : 1;
    return left == right ? 0 : compare_atoms(left->name, right->name);
}

/* Of two different cells, without looking at arguments. */
static int compare_tops(Cell left, Cell right)
{
    if (is_small(left & right))
        return small_of(left) < small_of(right) ? -1 : 1;
    const Rank rank = rank_of(left);
    if (rank != rank_of(right))
        return rank < rank_of(right) ? -1 : 1;
    switch (rank) {
    case RANK_VARIABLE:
        return is_older((Cell *)left, (Cell *)right) ? -1 : 1;
    case RANK_NUMBER:
        return compare_number_terms(left, right);
    case RANK_ATOM:
        return compare_atoms(atom_of(left), atom_of(right));
    default:
        return compare_functors(functor_of(left), functor_of(right));
    }
}

int compare_terms(Cell left, Cell right)
{
    LOCAL_CELLS(later);
    LOCAL_WATCH(watch);
    for (;;) {
        left = deref(left);
        right = deref(right);
        if (left != right) {
            const int order = compare_tops(left, right);
            if (order)
                return order;
            if (is_compound(left) && !watch_step(&watch, left, right, left)) {
                descend(&later, &left, &right);
                continue;
            }
        }
        if (!take_pair(&later, &left, &right))
            return 0;
    }
}
