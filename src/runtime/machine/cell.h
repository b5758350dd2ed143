/* A term at run time is one 64-bit cell, with a tag in its low three bits.
 *
 * Every variable lives on a heap, as a cell that refers to itself. Each value has exactly one
 * representation, so two constants are equal when their cells are, or when both are boxes with
 * the same contents. */
#pragma once

#include "syntax/atom.h"

#include <stdbool.h>
#include <string.h>

#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define ALWAYS_INLINE static inline __attribute__((always_inline))

typedef uint64_t Cell;

typedef enum Tag {
    TAG_REFERENCE, /* points to a cell */
    TAG_STRUCTURE, /* points to a functor header and its arguments */
    TAG_LIST,      /* points to a head and a tail; '.'/2 is never a structure */
    TAG_ATOM,
    TAG_FLOAT,   /* a float of everyday magnitude, held in the cell */
    TAG_BOX,     /* points to a box header and raw words */
    TAG_HEADER,  /* the first cell of a structure or a box; never a term */
    TAG_INTEGER, /* 61 bits. All ones, so that one test checks two operands. */
} Tag;

typedef enum BoxContent {
    BOX_FLOAT,
    BOX_POSITIVE, /* the limbs of an integer that is not small */
    BOX_NEGATIVE,
} BoxContent;

enum {
    TAG_BITS = 3,
    TAG_MASK = 7,
    BOX_KIND_MASK = 3,
    BOX_SIZE_SHIFT = 5,
    FLOAT_ROTATION = 5,
};

#define NO_CELL ((Cell)0)
#define NIL (atom_cell(&atom_nil))
#define SMALL_MAX ((INT64_C(1) << 60) - 1)
#define SMALL_MIN (-SMALL_MAX - 1)
#define BOX_HEADER_BIT (UINT64_C(1) << 63)

ALWAYS_INLINE Tag tag_of(Cell cell)
{
    return (Tag)(cell & TAG_MASK);
}

ALWAYS_INLINE Cell *pointer_of(Cell cell)
{
    return (Cell *)(cell & ~(Cell)TAG_MASK);
}

ALWAYS_INLINE Cell tagged(const void *pointer, Tag tag)
{
    return (Cell)pointer + tag;
}

ALWAYS_INLINE bool holds_pointer(Cell cell)
{
    return tag_of(cell) <= TAG_LIST || tag_of(cell) == TAG_BOX;
}

/* Follows references. The tests below are of cells that have been through this. */
ALWAYS_INLINE Cell deref(Cell cell)
{
    while (tag_of(cell) == TAG_REFERENCE) {
        const Cell next = *(const Cell *)cell;
        if (next == cell)
            break;
        cell = next;
    }
    return cell;
}

ALWAYS_INLINE bool is_variable(Cell cell)
{
    return tag_of(cell) == TAG_REFERENCE;
}

/* Atoms */

ALWAYS_INLINE bool is_atom(Cell cell)
{
    return tag_of(cell) == TAG_ATOM;
}

ALWAYS_INLINE Cell atom_cell(const Atom *atom)
{
    return tagged(atom, TAG_ATOM);
}

ALWAYS_INLINE const Atom *atom_of(Cell cell)
{
    return (const Atom *)(cell - TAG_ATOM);
}

/* Compound terms */

ALWAYS_INLINE bool is_list_cell(Cell cell)
{
    return tag_of(cell) == TAG_LIST;
}

ALWAYS_INLINE bool is_structure(Cell cell)
{
    return tag_of(cell) == TAG_STRUCTURE;
}

ALWAYS_INLINE bool is_compound(Cell cell)
{
    return is_list_cell(cell) || is_structure(cell);
}

ALWAYS_INLINE bool is_callable(Cell cell)
{
    return is_atom(cell) || is_compound(cell);
}

ALWAYS_INLINE bool is_atomic(Cell cell)
{
    return tag_of(cell) >= TAG_ATOM;
}

ALWAYS_INLINE Cell functor_header(const Functor *functor)
{
    return tagged(functor, TAG_HEADER);
}

ALWAYS_INLINE const Functor *header_functor(Cell header)
{
    return (const Functor *)(header - TAG_HEADER);
}

ALWAYS_INLINE const Functor *functor_of(Cell compound)
{
    return is_list_cell(compound) ? functor_list : header_functor(*pointer_of(compound));
}

ALWAYS_INLINE Cell *arguments_of(Cell compound)
{
    return pointer_of(compound) + is_structure(compound);
}

/* Counts from 0, and dereferences. */
ALWAYS_INLINE Cell argument(Cell compound, size_t index)
{
    return deref(arguments_of(compound)[index]);
}

ALWAYS_INLINE bool has_functor(Cell cell, const Functor *functor)
{
    return is_compound(cell) && functor_of(cell) == functor;
}

static inline const Functor *callable_functor(Cell callable)
{
    return is_atom(callable) ? functor_intern(atom_of(callable), 0) : functor_of(callable);
}

/* Boxes */

ALWAYS_INLINE bool is_box(Cell cell)
{
    return tag_of(cell) == TAG_BOX;
}

ALWAYS_INLINE Cell box_header(BoxContent kind, size_t words)
{
    return BOX_HEADER_BIT | words << BOX_SIZE_SHIFT | (Cell)kind << TAG_BITS | TAG_HEADER;
}

/* How many raw words follow a cell of the heap: none, unless it is a box header. */
ALWAYS_INLINE size_t raw_words_after(Cell cell)
{
    const bool is_box_header = tag_of(cell) == TAG_HEADER && (cell & BOX_HEADER_BIT);
    return is_box_header ? (cell & ~BOX_HEADER_BIT) >> BOX_SIZE_SHIFT : 0;
}

ALWAYS_INLINE BoxContent box_kind(Cell box)
{
    return (BoxContent)(*pointer_of(box) >> TAG_BITS & BOX_KIND_MASK);
}

ALWAYS_INLINE size_t box_words(Cell box)
{
    return raw_words_after(*pointer_of(box));
}

static inline bool boxes_equal(Cell left, Cell right)
{
    const Cell *a = pointer_of(left);
    const Cell *b = pointer_of(right);
    return *a == *b && memcmp(a + 1, b + 1, box_words(left) * sizeof(Cell)) == 0;
}

/* Integers */

ALWAYS_INLINE bool is_small(Cell cell)
{
    return tag_of(cell) == TAG_INTEGER;
}

ALWAYS_INLINE bool fits_small(int64_t value)
{
    return value >= SMALL_MIN && value <= SMALL_MAX;
}

ALWAYS_INLINE Cell small_cell(int64_t value)
{
    return (Cell)value << TAG_BITS | TAG_INTEGER;
}

ALWAYS_INLINE int64_t small_of(Cell cell)
{
    return (int64_t)cell >> TAG_BITS;
}

ALWAYS_INLINE bool is_big(Cell cell)
{
    return is_box(cell) && box_kind(cell) != BOX_FLOAT;
}

ALWAYS_INLINE bool is_integer(Cell cell)
{
    return is_small(cell) || is_big(cell);
}

/* Floats tag themselves. Zero, and magnitudes from 1e-19 to 3e19, agree in three exponent bits once
 * a bias is added; a rotation brings those bits to where the tag is. The rest are boxed. */

#define FLOAT_BIAS ((UINT64_C(1) << 58) + ((Cell)TAG_FLOAT << 59))

/* Has TAG_FLOAT only if the value needs no box. */
ALWAYS_INLINE Cell encode_float(double value)
{
    Cell bits;
    memcpy(&bits, &value, sizeof bits);
    bits += FLOAT_BIAS;
    return bits << FLOAT_ROTATION | bits >> (64 - FLOAT_ROTATION);
}

ALWAYS_INLINE double decode_float(Cell cell)
{
    const Cell bits = (cell >> FLOAT_ROTATION | cell << (64 - FLOAT_ROTATION)) - FLOAT_BIAS;
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

ALWAYS_INLINE bool is_float(Cell cell)
{
    return tag_of(cell) == TAG_FLOAT || (is_box(cell) && box_kind(cell) == BOX_FLOAT);
}

ALWAYS_INLINE double float_of(Cell cell)
{
    if (tag_of(cell) == TAG_FLOAT)
        return decode_float(cell);
    double value;
    memcpy(&value, pointer_of(cell) + 1, sizeof value);
    return value;
}

ALWAYS_INLINE bool is_number(Cell cell)
{
    return tag_of(cell) >= TAG_FLOAT;
}
