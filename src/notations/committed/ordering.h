/* Puts the processes of each body in an order, so that as few as possible have to wait.
 *
 * A procedure gets a version for each pattern of ground arguments that it is called with. A version
 * is sequential if neither it nor any process that it starts can ever wait: it is then plain
 * Prolog. A process is ready if it is a sequential call, or a builtin whose inputs are ground.
 * Ready ones are placed first, and what they make ground makes others ready. The rest are
 * coroutines, placed with producers before consumers.
 *
 * Every version is at first supposed to be sequential and to make all its arguments ground. The
 * suppositions that fail are withdrawn until all that remain hold. */
#pragma once

#include "notations/committed/guards.h"

typedef struct ProcedureVersion {
    const Procedure *procedure;
    const char *pattern; /* of Instantiation, and never `bound` */
    bool sequential;
    bool *grounds;    /* by argument: it is ground when a sequential version returns */
    const Atom *name; /* NULL until the version is known to be needed */
} ProcedureVersion;

/* A process in its place. */
typedef struct Placement {
    unsigned index; /* in the body */
    const Process *process;
    bool ready;
    ProcedureVersion *callee; /* of a call */
    Term *missing;            /* of a primitive: the list of its inputs not known to be ground */
    GPtrArray *stages;        /* of a sequence: a BodyOrder for each */
} Placement;

typedef struct BodyOrder {
    GArray *placements; /* of Placement */
    bool *depends;      /* see flow_dependencies; NULL in an order that was only tried */
    bool sequential;
    unsigned kept; /* synchronisations of primitives */
    unsigned removed;
} BodyOrder;

typedef struct ProcedureVersions ProcedureVersions;

ProcedureVersions *versions_new(const Processes *processes);
void versions_free(ProcedureVersions *versions);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(ProcedureVersions, versions_free)

/* What it says of the version is final. NULL stands for the pattern with nothing known. */
ProcedureVersion *versions_get(ProcedureVersions *versions, const Procedure *procedure,
                               const char *pattern);
/* The version's pattern with what its procedure demands. The caller frees it. */
char *versions_demanded(const ProcedureVersions *versions, const ProcedureVersion *version);

/* `ground` gains what the body makes ground. */
BodyOrder *versions_order(ProcedureVersions *versions, ProcessBody body, VariableSet *ground);
void order_free(BodyOrder *order);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BodyOrder, order_free)
