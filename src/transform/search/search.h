/* The pass that shares searches. A search is a generator, and work that runs for each of its
 * answers. The pass decides where to put `&*` between the two, and moves no goal.
 *
 *     triple(Limit, A, B) :-              triple(Limit, A, B) :-
 *         between(1, Limit, A),               between(1, Limit, A) &*
 *         partner(A, B),                      (partner(A, B),
 *         A < B.                               A < B).
 *
 * 1. The generator is one goal that is expected to have several answers (generators.h).
 * 2. The work is all the goals after it, up to a cut or a goal that may not start early
 *    (candidates.h). In forall/2 it is the second argument, and the goal becomes par_forall/2.
 * 3. The whole search must be worth a hand-over.
 * 4. Where an unused `&*` is free, every level that may matter gets one, and the runtime picks
 *    among them. Where it has a price, only the outermost search does, and a recursion that
 *    chooses at each level (choose.c).
 * 5. Where the choices are a disjunction or clauses (clauses.h), their numbers are the generator.
 *
 * `&*` means a plain conjunction, so only the rules about effects bear on results. */
#pragma once

#include "transform/plan.h"
#include "transform/search/clauses.h"
#include "transform/search/descent.h"
#include "transform/search/usage.h"

typedef enum SearchForm {
    SEARCH_GOALS,  /* Generator &* Work */
    SEARCH_FORALL, /* par_forall(Generator, Work) */
    /* A disjunction whose alternatives do the work. It has no generator until it is written as
     * (Branch = 1 ; Branch = 2) &* ( Branch == 1 -> First ; Second ). */
    SEARCH_BRANCHES,
} SearchForm;

/* Why a search is left as it is. */
typedef enum SearchRefusal {
    SEARCH_SHARED,       /* it is not */
    SEARCH_FROZEN,       /* the clause may not be rewritten, or the program has taken the name */
    SEARCH_EFFECT,       /* `obstacle` may not start early */
    SEARCH_STALE_READ,   /* `obstacle` reads what may be written before the search ends */
    SEARCH_LIGHT,        /* it is too little work */
    SEARCH_NO_TEST,      /* it rejects no answer, so copying answers back would cost too much */
    SEARCH_SHARED_ABOVE, /* it runs only within a search that is shared */
    SEARCH_SHARED_BELOW, /* a search or a recursion within it is the better place */
    SEARCH_TOO_OFTEN,    /* it is started too often for the price of the operator */
    SEARCH_NO_COPY,      /* its recursion needs a sequential copy, and cannot have one */
} SearchRefusal;

/* Goals in the order in which they run. */
typedef struct GoalList {
    const Goal *const *goals;
    unsigned count;
} GoalList;

typedef struct Search {
    SearchForm form;
    const Conjunction *conjunction; /* that holds the generator, or the call of forall/2 */
    const Goal *goal;               /* that generator or that call; or the disjunction */
    GoalList generator;
    GoalList work;
    Demand demand;
    double cost;    /* of all of it, in logical inferences; at most COST_LARGE */
    bool recursive; /* the work calls the clause's own recursion */
    SearchRefusal refusal;
    const Goal *obstacle; /* or NULL */

    /* Unless it is SEARCH_FORALL, `goal` is the part `start` of the schedule, and the work ends
     * before the part `end`. The schedule is the conjunction's own, or else one with no forks. */
    const Schedule *schedule;
    unsigned start;
    unsigned end;
    const Descent *descent; /* if it is shared within its generator; or NULL */
} Search;

/* A schedule as a sequence, though it may be one step. */
static inline unsigned schedule_length(const Schedule *schedule)
{
    return schedule->kind == SCHEDULE_SEQUENCE ? schedule->part_count : 1;
}

static inline const Schedule *schedule_part(const Schedule *schedule, unsigned part)
{
    return schedule->kind == SCHEDULE_SEQUENCE ? schedule->parts[part] : schedule;
}

static inline bool search_is_shared(const Search *search)
{
    return search->refusal == SEARCH_SHARED;
}
