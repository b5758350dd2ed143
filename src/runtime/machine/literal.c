#include "runtime/machine/literal.h"

G_STATIC_ASSERT(sizeof(mp_limb_t) == sizeof(Cell));

Cell box_int64(Cell *cells, int64_t value)
{
    cells[0] = box_header(value < 0 ? BOX_NEGATIVE : BOX_POSITIVE, 1);
    cells[1] = value < 0 ? -(Cell)value : (Cell)value;
    return tagged(cells, TAG_BOX);
}

Cell box_float(Cell *cells, double value)
{
    cells[0] = box_header(BOX_FLOAT, 1);
    memcpy(&cells[1], &value, sizeof value);
    return tagged(cells, TAG_BOX);
}

Cell box_big(Cell *cells, const mpz_t value)
{
    cells[0] = box_header(mpz_sgn(value) < 0 ? BOX_NEGATIVE : BOX_POSITIVE, mpz_size(value));
    memcpy(&cells[1], mpz_limbs_read(value), mpz_size(value) * sizeof(Cell));
    return tagged(cells, TAG_BOX);
}

Cell immediate_literal(const Term *term)
{
    switch (term->kind) {
    case TERM_ATOM:
    case TERM_STRING:
    case TERM_FOREIGN:
        return atom_cell(term->atom);
    case TERM_INTEGER:
        return fits_small(term->integer) ? small_cell(term->integer) : NO_CELL;
    case TERM_FLOAT:
        return tag_of(encode_float(term->real)) == TAG_FLOAT ? encode_float(term->real) : NO_CELL;
    default:
        return NO_CELL;
    }
}

static Cell build_big(const CellSource *source, const char *digits)
{
    mpz_t value;
    mpz_init_set_str(value, digits, 10);
    const Cell box = box_big(source->allocate(source->context, 1 + mpz_size(value)), value);
    mpz_clear(value);
    return box;
}

static Cell build_constant(const CellSource *source, const Term *term)
{
    const Cell immediate = immediate_literal(term);
    if (immediate != NO_CELL)
        return immediate;
    if (term->kind == TERM_BIG_INTEGER)
        return build_big(source, term->digits);
    Cell *cells = source->allocate(source->context, 2);
    return term->kind == TERM_FLOAT ? box_float(cells, term->real)
                                    : box_int64(cells, term->integer);
}

static void build_into(const CellSource *source, const Term *term, Cell *variables, Cell *place)
{
    while (term->kind == TERM_COMPOUND) {
        const size_t last = term->functor->arity - 1;
        Cell *cells = source->allocate(source->context, compound_cells(term->functor));
        *place = start_compound(cells, term->functor);
        Cell *arguments = arguments_of(*place);
        for (size_t i = 0; i < last; i++)
            build_into(source, term->args[i], variables, &arguments[i]);
        place = &arguments[last];
        term = term->args[last];
    }
    if (term->kind != TERM_VARIABLE) {
        *place = build_constant(source, term);
        return;
    }
    Cell *variable = &variables[term->variable->index];
    if (*variable == NO_CELL)
        *variable = (Cell)place;
    *place = *variable;
}

Cell build_literal(const CellSource *source, const Term *term, Cell *variables)
{
    Cell *place = source->allocate(source->context, 1);
    build_into(source, term, variables, place);
    return *place;
}
