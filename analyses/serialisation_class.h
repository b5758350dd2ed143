/* King and Soper's three classes of predicate (Serialisation Analysis, section 3).
 *
 * They compare the work that a call does with the cost of sending its arguments to another
 * processor. Only in a non-linear predicate can the work outgrow that cost, so only its calls earn
 * a thread. append/3 is linear: each step takes a cell off a list. Summing 1 to N is non-linear,
 * because N takes one word however large it is. */
#pragma once

#include "analyses/analysis.h"

typedef enum SerialisationClass {
    CLASS_CONSTANT,
    CLASS_LINEAR,
    CLASS_NON_LINEAR,
} SerialisationClass;

/* The machine words in a term: one for each subterm, and one for each argument. */
size_t space_norm(const Term *term);
/* The least norm of any term of these kinds (of Kind). */
size_t least_space_norm(unsigned kinds);

/* The class of every predicate. It is read-only once made. */
typedef struct Classification Classification;

Classification *classification_new(const Analysis *analysis);
void classification_free(Classification *classes);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Classification, classification_free)

SerialisationClass classification_of(const Classification *classes, const Predicate *predicate);
/* That of its predicate; for a control construct, the highest among its goals. */
SerialisationClass classification_of_goal(const Classification *classes, const Goal *goal);

/* "constant", "linear" or "non-linear". */
const char *serialisation_class_name(SerialisationClass class);
