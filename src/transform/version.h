/* The versions in which a predicate is written. Most have one: their clauses, in their place.
 *
 * Where only some calls of foo are parallel, those get a special copy, 'foo$par'. Callers that are
 * known to fit call it. If others may fit, foo itself becomes one test, and its clauses, renamed
 * 'foo$any', are what the test falls back on. Where a fork has a price, a version starts with a
 * threshold, below which it calls the sequential copy 'foo$seq'. */
#pragma once

#include "annotators/schedule.h"

typedef struct ClausePlan {
    const Clause *clause;
    GPtrArray *graphs;          /* of Graph, by Conjunction.id; see graphs_of_clause */
    const Schedule **schedules; /* likewise; NULL where the graph is */
    bool rewritten;             /* some schedule is annotated */
    bool saturated;             /* one was, until plan_drop_needless_forks */
    bool frozen;                /* the clause stays as it is written */

    const struct Search *searches; /* shared or not; see transform/search/search.h */
    unsigned search_count;
    bool shares_search;
    bool searches_recursively; /* the work of a shared search calls the clause's own recursion */
} ClausePlan;

typedef enum VersionKind {
    VERSION_GENERAL,    /* the clauses in the text, for every call that is reached */
    VERSION_SPECIAL,    /* a copy for the calls that fit some modes */
    VERSION_SEQUENTIAL, /* a copy with no annotation */
} VersionKind;

typedef enum ThresholdKind {
    THRESHOLD_NONE,
    THRESHOLD_NO_WORKER, /* the library would refuse to fork */
    THRESHOLD_VALUE,     /* the argument is an integer below the size */
    THRESHOLD_LENGTH,    /* the argument is a list shorter than the size */
} ThresholdKind;

typedef struct Version Version;

/* When a call is not worth running in parallel. */
typedef struct Threshold {
    ThresholdKind kind;
    unsigned argument; /* from 0 */
    unsigned size;
    const Version *below; /* what runs then */
} Threshold;

struct Version {
    VersionKind kind;
    const Predicate *predicate;
    const Atom *name;
    const Mode *modes;      /* of a special copy: what each argument must be */
    const Variant *variant; /* and what is then known */
    /* By Clause.number. NULL for a fact, and perhaps for a clause of one goal; all are NULL in a
     * sequential copy. */
    ClausePlan **clauses;
    GHashTable *targets;     /* for each Goal that does not go by the name written, its Version */
    const struct Loop *loop; /* if a special copy runs as this parallel loop, with no clauses */
    Threshold threshold;
    bool commits; /* a cut ends each clause for which clause_leaves_choice holds */
};

typedef struct PredicatePlan {
    Version *general;
    GPtrArray *specials; /* of Version */
    Version *sequential; /* or NULL */
    Version *testing;    /* of a library loop: tests the modes of its special copy; or NULL */
    bool entry_test;     /* its own name picks a special copy, or else the general version */
    const struct ClauseSearch *clause_search; /* if its clauses are shared; or NULL */
    const struct Descent *descent;            /* if a search is moved down into it; or NULL */
} PredicatePlan;

/* It has the predicate's name, no clause planned, and no call redirected. */
Version *version_new(Arena *arena, VersionKind kind, const Predicate *predicate);
void version_release(Version *version);
/* Gives it a name such as 'foo$par', or 'foo$par2' if the text or a special copy has that. */
void version_name(Version *version, const Program *program, const GPtrArray *specials);

/* 'foo$suffix', with a number after it if the text has that name. Predicates of one name and
 * different arities get different ones. */
const Atom *name_for_copy(const Program *program, const Predicate *predicate, const char *suffix);
/* The stem, with a number after it if the clause has such a variable. It lasts for ever. */
const char *unused_variable_name(const Clause *clause, const char *stem);

static inline unsigned version_component(const Version *version)
{
    return version->predicate->component;
}

/* Whether some clause has a fork or a shared search. */
bool version_forks(const Version *version);

/* Visits each GOAL_CALL of its clauses. */
typedef void CallVisitor(Version *version, const Conjunction *conjunction, const Goal *goal,
                         void *context);
void version_each_call(Version *version, CallVisitor *visit, void *context);

/* Whether copies of its clauses, under another name and straight after it, do just what it does. */
bool predicate_can_be_copied(const Program *program, const Predicate *predicate);
/* Whether another name can be written in the place of the goal's. */
bool goal_can_be_renamed(const Program *program, const Clause *clause, const Goal *goal);
/* Whether the goal is a plain call in a clause that may be rewritten. */
bool goal_can_be_redirected(const Program *program, const Conjunction *conjunction,
                            const Goal *goal);
/* Where the name of a head or a goal is written; empty unless it comes first, with no quotes. */
Span name_span(const Source *source, const Term *callable);
/* Whether the clause is a base case with no cut, which only its tests set apart from later ones. */
bool clause_leaves_choice(const Clause *clause);
