/* Laying terms out in any memory: a heap, or the constants of compiled code. */
#pragma once

#include "runtime/machine/terms.h"

ALWAYS_INLINE size_t compound_cells(const Functor *functor)
{
    return functor->arity + (functor != functor_list);
}

/* The caller fills in the arguments. */
ALWAYS_INLINE Cell start_compound(Cell *cells, const Functor *functor)
{
    if (functor == functor_list)
        return tagged(cells, TAG_LIST);
    *cells = functor_header(functor);
    return tagged(cells, TAG_STRUCTURE);
}

/* The first two take two cells, and the third one more than the number has limbs. */
Cell box_int64(Cell *cells, int64_t value);
Cell box_float(Cell *cells, double value);
Cell box_big(Cell *cells, const mpz_t value);

/* The cell of a constant that needs no memory; NO_CELL for any other term. */
Cell immediate_literal(const Term *term);

typedef struct CellSource {
    Cell *(*allocate)(void *context, size_t cells);
    void *context;
} CellSource;

/* `variables` is as for make_from_syntax, and may be NULL for a ground term. */
Cell build_literal(const CellSource *source, const Term *term, Cell *variables);
