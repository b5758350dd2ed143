/* The versions in which a predicate is written. Most have one: their clauses, in their place.
 *
 * Where only some calls of foo are parallel, those get a special copy, 'foo$par'. Callers that are
 * known to fit call it. If others may fit, foo itself becomes one test, and its clauses, renamed
 * 'foo$any', are what the test falls back on. Where a fork has a price, a version starts with a
 * threshold, below which it calls the sequential copy 'foo$seq'. */
#pragma once

#include "transform/copying.h"
#include "transform/planner.h"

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
    /* Of a special copy: what each argument must be, and what is then known. A par_ form has
     * neither, since it is chosen call by call. */
    const Mode *modes;
    const Variant *variant;
    /* By Clause.number. NULL for a fact, and perhaps for a clause of one goal; all are NULL in a
     * sequential copy. */
    const ClausePlan **clauses;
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

/* Every version of every predicate: what one pass hands to the next. */
typedef struct Versions {
    PredicatePlan *predicates; /* by Predicate.id */
    unsigned count;
} Versions;

/* Only general versions, with each clause scheduled by itself. */
const Versions *versions_as_written(const Planner *planner, Arena *arena, Diagnostics *diagnostics);
/* The start of a pass's result: new versions, which equal the earlier ones and call one another as
 * those do. The pass may change them. Their clause plans are shared, and can only be replaced. */
Versions *versions_derive(const Versions *earlier, Arena *arena);

static inline const PredicatePlan *versions_of(const Versions *versions, const Predicate *predicate)
{
    return &versions->predicates[predicate->id];
}

/* Of Version: by predicate, with the general one first. The caller unrefs the array. */
GPtrArray *versions_list(const Versions *versions);
/* The same, with callees before their callers. */
GPtrArray *versions_callees_first(const Versions *versions);
/* The first special copy that takes all calls of the variant; or NULL. */
const Version *versions_find_copy(const Versions *versions, const Variant *callee);

/* It has the predicate's name, no clause planned, and no call redirected. */
Version *version_new(Arena *arena, VersionKind kind, const Predicate *predicate);
/* Gives it a name such as 'foo$par', or 'foo$par2' if the text or a special copy has that. */
void version_name(Version *version, const Program *program, const GPtrArray *specials);

/* 'foo$suffix', with a number after it if the text has that name. Predicates of one name and
 * different arities get different ones. */
const Atom *name_for_copy(const Program *program, const Predicate *predicate, const char *suffix);

static inline unsigned version_component(const Version *version)
{
    return version->predicate->component;
}

/* Whether some clause has a fork or a shared search. */
bool version_forks(const Version *version);

/* Visits each GOAL_CALL of its clauses. */
typedef void CallVisitor(const Version *version, const Conjunction *conjunction, const Goal *goal,
                         void *context);
void version_each_call(const Version *version, CallVisitor *visit, void *context);
