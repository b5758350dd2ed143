/* Divides an iteration into work, which needs only the loop's inputs, and the rest.
 *
 *     (   prime(I)                 work:  ( prime(I) -> Case = then ; Case = else )
 *     ->  C1 is C0 + 1
 *     ;   C1 = C0 )                rest:  ( Case == then -> C1 is C0 + 1 ; C1 = C0 )
 *
 * Inputs are ground, and every other variable of the work is new in its iteration. So the work of
 * one iteration is independent of all others, whatever it does with its own variables. */
#pragma once

#include "transform/loops/actions.h"

typedef struct Slices {
    GPtrArray *before, *work, *rest; /* of Action */
    GHashTable *held;                /* the variables that the rest may bind */
} Slices;

static inline void slices_clear(Slices *slices)
{
    g_hash_table_unref(slices->held);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Slices, slices_clear)

typedef enum Slicing {
    SLICING_PURE,    /* the three slices in turn do just what the iteration does */
    SLICING_EFFECTS, /* the same, and the work may have the effects that an early goal may have */
    SLICING_CHECKED, /* they do what the iteration does only once sums_check has passed them */
} Slicing;
Slices slice_iteration(Draft *draft, Slicing slicing);
/* Whether all that the work hands to these goals of the rest is known to be atomic. */
bool slices_hand_over_constants(const Draft *draft, const Slices *slices, const Term *rest);
