/* Where a recursion calls itself, and what each call passes for each argument. */
#pragma once

#include "transform/loops/draft.h"

/* An argument in the head of a clause, and in one of its recursive calls. */
typedef struct Passage {
    const Conjunction *holder; /* of the call */
    const Term *head;
    const Term *from;    /* in the head */
    const Term *to;      /* in the call */
    const Term *form;    /* `from`, or the list's cell that it is unified with before the call */
    const Goal *opening; /* the goal that does that; or NULL */
} Passage;

/* Fills in the draft's calls and holders. Fails unless an iteration makes one call at most, and at
 * most one of the calls has goals after it. */
bool calls_find(Draft *draft);
/* `call` is an index into the draft's calls. */
Passage passage_of(const Draft *draft, unsigned call, unsigned argument);
