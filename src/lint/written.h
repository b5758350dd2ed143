/* What the annotations that are written in a clause say: which goals may overlap, and what becomes
 * of each handle along each path through the clause. It reads the text alone, and no facts. */
#pragma once

#include "analyses/interference.h"
#include "output/vocabulary.h"

typedef struct Overlap {
    const Goal *annotation; /* the & or the &> */
    GoalRange published;
    GoalRange beside; /* what may be running meanwhile */
    GoalRange point;  /* both are running from the start of these goals on */
} Overlap;

typedef enum HandleFaultKind {
    HANDLE_NEVER_JOINED, /* the goal is the fork */
    HANDLE_NOT_ALWAYS_JOINED,
    HANDLE_JOINED_TWICE, /* the goal is the join */
    HANDLE_NEVER_FORKED,
} HandleFaultKind;

typedef struct HandleFault {
    HandleFaultKind kind;
    const Goal *goal;
    const Term *handle;
} HandleFault;

typedef struct WrittenForks {
    GArray *overlaps; /* of Overlap */
    GArray *faults;   /* of HandleFault. A handle that is passed to other code has none. */
} WrittenForks;

/* It is empty for a clause of very many goals. */
WrittenForks *written_new(const Clause *clause, const Vocabulary *vocabulary);
void written_free(WrittenForks *written);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(WrittenForks, written_free)

/* What an annotation publishes or runs: the sides of an &, or the goal of a fork. A fork's goal is
 * known only if the fork is joined. Returns the number of them, which is 0 for any other goal. */
unsigned written_operands(const Clause *clause, const Goal *goal, Conjunction *const **operands);

static inline GoalRange range_of(const Conjunction *conjunction)
{
    return (GoalRange){conjunction, 0, conjunction->goal_count};
}

/* Its one goal, or else the whole conjunction. */
static inline const Term *range_term(GoalRange range)
{
    return range.end - range.start == 1 ? range.conjunction->goals[range.start]->term
                                        : range.conjunction->term;
}
