/* Predicates, and what each one's code is at the moment.
 *
 * A predicate starts with a stub that works out what it is, compiling it if it has clauses. Any
 * worker may look predicates up and run the stub. Only the main machine changes definitions, and it
 * first recalls the tasks that could see the change. */
#pragma once

#include "runtime/machine/instructions.h"
#include "runtime/runtime.h"

typedef struct StaticClause {
    const Term *head;
    const Term *body; /* NULL for a fact */
    unsigned variable_count;
    const Source *source; /* NULL for a goal built at run time */

    /* In a variant. */
    const Term *result; /* the argument that it returns, or NULL */
    uint64_t fresh;     /* a bit for each variable, by index, that is fresh in the head */
} StaticClause;

typedef uint32_t ArgumentSet;

/* What a call has proved of its arguments. See compiler/variants.h. */
typedef struct CallPattern {
    ArgumentSet fresh;
    ArgumentSet result; /* at most one */
} CallPattern;

struct RuntimePredicate {
    _Atomic(const Code *) code;
    const Functor *functor;
    Owner owner;
    RuntimePredicate *library; /* for one of the program's: the library's of the same name */

    /* At most one of these defines it. */
    GPtrArray *clauses; /* of StaticClause */
    struct DynamicTable *table;
    const RuntimeBuiltin *builtin;
    Callback *callback;
    const RuntimePredicate *general; /* of a variant */

    CallPattern pattern; /* of a variant */
    GSList *variants;
    ArgumentSet judged_results;  /* whether a variant can return these is known, */
    ArgumentSet refused_results; /* and these it cannot */

    /* For generated predicates. */
    const Functor *origin;             /* the predicate to name in messages */
    const struct Knowledge *knowledge; /* of the arguments, in one branch of a large index */
    bool has_callers_choice;           /* its cut also removes the newest choice point */

    bool is_perpetual;
    struct DynamicSearch *search; /* once it has been dynamic */
    CallbackCode stub;
    CallbackCode entry; /* unless it is compiled */
};

ALWAYS_INLINE const Code *predicate_code(const RuntimePredicate *predicate)
{
    return atomic_load_explicit(&predicate->code, memory_order_acquire);
}

static inline bool predicate_is_defined(const RuntimePredicate *predicate)
{
    return predicate->clauses || predicate->table || predicate->builtin || predicate->callback ||
           predicate->general;
}

/* These two make the predicate, undefined, if it is new. */
RuntimePredicate *program_predicate(const Functor *functor);
RuntimePredicate *library_predicate(const Functor *functor);

/* The predicate that a call in the owner's clauses runs. */
RuntimePredicate *called_predicate(const Functor *functor, Owner caller);

/* One that has no place in the table, for the compiler's own clauses. */
RuntimePredicate *generated_predicate(const Functor *functor, Owner owner);

/* Of RuntimePredicate: the program's, in order of first mention. The caller frees the array. */
GPtrArray *program_predicates(void);

/* Held while a predicate is added or compiled. A thread may take it again. */
void predicates_lock(void);
void predicates_unlock(void);

/* Makes its next call look at its definition again. Running code stays valid. */
void predicate_reset(RuntimePredicate *predicate);
void predicates_reset_all(void);
