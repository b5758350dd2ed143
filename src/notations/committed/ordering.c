#include "notations/committed/ordering.h"

#include "notations/committed/flow.h"

#include <string.h>

enum {
    MOST_VERSIONS = 256 /* of one procedure; past it, nothing is known of a call */
};

struct ProcedureVersions {
    const Processes *processes;
    GHashTable *tables; /* from a Procedure to a table from pattern to ProcedureVersion */
    GPtrArray *all;     /* of ProcedureVersion */
    unsigned settled;   /* the versions before this one are final */
    bool solving;
};

ProcedureVersions *versions_new(const Processes *processes)
{
    ProcedureVersions *versions = g_new0(ProcedureVersions, 1);
    versions->processes = processes;
    versions->tables = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_hash_table_unref);
    versions->all = g_ptr_array_new();
    return versions;
}

void versions_free(ProcedureVersions *versions)
{
    g_hash_table_unref(versions->tables);
    g_ptr_array_unref(versions->all);
    g_free(versions);
}

static void placement_clear(void *placement)
{
    g_clear_pointer(&((Placement *)placement)->stages, g_ptr_array_unref);
}

void order_free(BodyOrder *order)
{
    g_array_unref(order->placements);
    g_free(order->depends);
    g_free(order);
}

/* Groundness */

static ProcedureVersion *version_for_call(ProcedureVersions *versions, const Process *call,
                                          VariableSet *ground)
{
    g_autofree char *pattern = g_strnfill(term_arity(call->term), INSTANTIATION_ANY);
    for (unsigned i = 0; pattern[i] && versions->processes->serialised; i++)
        if (variable_set_covers(ground, call->term->args[i]))
            pattern[i] = INSTANTIATION_GROUND;
    return versions_get(versions, call->callee, pattern);
}

/* Adds what a process that has ended makes ground. It is asked again as more becomes known: a call
 * that ran without looking at an argument would have run the same with that argument ground. */
static bool add_ground(ProcedureVersions *versions, const Process *process, VariableSet *ground)
{
    const Term *goal = process->term;
    bool grew = variable_set_add(ground, process->outputs);
    if (process->kind == PROCESS_UNIFY &&
        (variable_set_covers(ground, goal->args[0]) || variable_set_covers(ground, goal->args[1])))
        grew |= variable_set_add(ground, goal);
    if (process->kind == PROCESS_CALL && !variable_set_covers(ground, goal)) {
        const ProcedureVersion *callee = version_for_call(versions, process, ground);
        for (unsigned i = 0; callee->sequential && i < term_arity(goal); i++)
            if (callee->grounds[i])
                grew |= variable_set_add(ground, goal->args[i]);
    }
    return grew;
}

static void propagate(ProcedureVersions *versions, const BodyOrder *order, VariableSet *ground)
{
    for (bool grew = versions->processes->serialised; grew;) {
        grew = false;
        for (unsigned i = order->placements->len; i-- > 0;) {
            const Placement *placement = &g_array_index(order->placements, Placement, i);
            if (placement->ready)
                grew |= add_ground(versions, placement->process, ground);
        }
    }
}

/* Choosing the next process */

typedef enum Preference {
    PREFERENCE_WAITS,
    PREFERENCE_LEAVES_HOLES, /* ready, but it would do better after another */
    PREFERENCE_READY,
    PREFERENCE_BINDS,   /* a unification: before the calls, so that the last of them is last */
    PREFERENCE_INSTANT, /* a builtin: before the unification that may wake its consumer */
} Preference;

static BodyOrder *order_body(ProcedureVersions *versions, ProcessBody body, VariableSet *ground,
                             bool in_full);

/* Orders each stage of a sequence A & B. B starts when A has ended, so it may count on what A
 * makes ground. But once a stage may wait, the goals after the whole sequence may not. */
static GPtrArray *order_stages(ProcedureVersions *versions, const Process *sequence,
                               VariableSet *ground, bool in_full, bool *sequential)
{
    GPtrArray *stages = g_ptr_array_new_with_free_func((GDestroyNotify)order_free);
    g_autoptr(VariableSet) later = NULL;
    *sequential = true;
    for (unsigned i = 0; i < sequence->stage_count; i++) {
        BodyOrder *stage =
            order_body(versions, sequence->stages[i], later ? later : ground, in_full);
        g_ptr_array_add(stages, stage);
        *sequential &= stage->sequential;
        if (!*sequential && !later)
            later = variable_set_copy(ground);
    }
    return stages;
}

static Preference preference_of_call(ProcedureVersions *versions, const Process *call,
                                     VariableSet *ground)
{
    const ProcedureVersion *callee = version_for_call(versions, call, ground);
    if (!callee->sequential)
        return PREFERENCE_WAITS;
    /* The halves of a difference list can run side by side only while the hole is open. */
    for (unsigned i = 0; callee->pattern[i] && !call->divides; i++)
        if (!callee->grounds[i])
            return PREFERENCE_LEAVES_HOLES;
    return PREFERENCE_READY;
}

static Preference preference_of(ProcedureVersions *versions, const Process *process,
                                VariableSet *ground)
{
    switch (process->kind) {
    case PROCESS_CALL:
        return preference_of_call(versions, process, ground);
    case PROCESS_UNIFY:
        return PREFERENCE_BINDS;
    case PROCESS_META:
        return PREFERENCE_WAITS;
    case PROCESS_SEQUENCE: {
        g_autoptr(VariableSet) supposed = variable_set_copy(ground);
        bool sequential;
        g_ptr_array_unref(order_stages(versions, process, supposed, false, &sequential));
        return sequential ? PREFERENCE_READY : PREFERENCE_WAITS;
    }
    default:
        if (!variable_set_covers(ground, process->inputs))
            return PREFERENCE_WAITS;
        return process->is_output ? PREFERENCE_READY : PREFERENCE_INSTANT;
    }
}

/* The processes of a body that have no place yet. */
typedef struct Remainder {
    ProcessBody body;
    bool *placed;
    unsigned first;
} Remainder;

/* An output builtin never overtakes a goal that was written before it. */
static bool is_candidate(const Remainder *rest, unsigned index)
{
    return !rest->placed[index] &&
           (index == rest->first || !rest->body.processes[index]->is_output);
}

/* The body's count if none is ready. */
static unsigned best_ready(ProcedureVersions *versions, const Remainder *rest, VariableSet *ground)
{
    unsigned chosen = rest->body.count;
    Preference best = PREFERENCE_WAITS;
    for (unsigned i = rest->first; i < rest->body.count && best < PREFERENCE_INSTANT; i++) {
        Preference preference = is_candidate(rest, i)
                                    ? preference_of(versions, rest->body.processes[i], ground)
                                    : PREFERENCE_WAITS;
        if (preference > best) {
            best = preference;
            chosen = i;
        }
    }
    return chosen;
}

/* The first whose producers all have their places; failing that, the first that feeds another. */
static unsigned best_coroutine(const Remainder *rest, const bool *depends)
{
    unsigned count = rest->body.count, first_producer = count;
    for (unsigned i = rest->first; i < count; i++) {
        bool consumes = false, produces = false;
        for (unsigned other = rest->first; other < count; other++) {
            consumes |= !rest->placed[other] && depends[i * count + other];
            produces |= !rest->placed[other] && depends[other * count + i];
        }
        if (is_candidate(rest, i) && !consumes)
            return i;
        if (is_candidate(rest, i) && produces)
            first_producer = MIN(first_producer, i);
    }
    return first_producer < count ? first_producer : rest->first;
}

static void count_synchronisations(ProcedureVersions *versions, BodyOrder *order,
                                   Placement *placement, VariableSet *ground)
{
    Arena *arena = versions->processes->arena;
    g_autoptr(GPtrArray) inputs = term_variables(placement->process->inputs);
    g_autoptr(GPtrArray) missing = variable_set_missing(ground, placement->process->inputs);
    placement->missing = list_of(arena, missing, term_new_atom(arena, &atom_nil));
    order->kept += missing->len;
    order->removed += inputs->len - missing->len;
    for (unsigned i = 0; placement->stages && i < placement->stages->len; i++) {
        order->kept += ((const BodyOrder *)placement->stages->pdata[i])->kept;
        order->removed += ((const BodyOrder *)placement->stages->pdata[i])->removed;
    }
}

static void place(ProcedureVersions *versions, BodyOrder *order, Placement placement,
                  VariableSet *ground)
{
    const Process *process = placement.process;
    bool in_full = order->depends != NULL;
    if (process->kind == PROCESS_SEQUENCE)
        placement.stages = order_stages(versions, process, ground, in_full, &placement.ready);
    else
        placement.ready = preference_of(versions, process, ground) > PREFERENCE_WAITS;
    if (process->kind == PROCESS_CALL)
        placement.callee = version_for_call(versions, process, ground);
    if (in_full)
        count_synchronisations(versions, order, &placement, ground);
    order->sequential &= placement.ready;
    g_array_append_val(order->placements, placement);
    propagate(versions, order, ground);
}

/* Unless `in_full`, it stops as soon as the body is known not to be sequential. */
static BodyOrder *order_body(ProcedureVersions *versions, ProcessBody body, VariableSet *ground,
                             bool in_full)
{
    BodyOrder *order = g_new0(BodyOrder, 1);
    order->placements = g_array_new(false, false, sizeof(Placement));
    g_array_set_clear_func(order->placements, placement_clear);
    order->depends = in_full ? flow_dependencies(body, ground) : NULL;
    order->sequential = true;
    g_autofree bool *placed = g_new0(bool, body.count + 1);
    for (Remainder rest = {body, placed, 0}; rest.first < body.count;) {
        unsigned next =
            versions->processes->serialised ? best_ready(versions, &rest, ground) : rest.first;
        if (next == body.count && !in_full) {
            order->sequential = false;
            break;
        }
        if (next == body.count)
            next = best_coroutine(&rest, order->depends);
        place(versions, order, (Placement){.index = next, .process = body.processes[next]}, ground);
        placed[next] = true;
        while (placed[rest.first])
            rest.first++;
    }
    return order;
}

BodyOrder *versions_order(ProcedureVersions *versions, ProcessBody body, VariableSet *ground)
{
    if (!versions->processes->serialised)
        g_hash_table_remove_all(ground);
    return order_body(versions, body, ground, true);
}

/* The fixpoint */

/* Withdraws what the clause contradicts, and returns whether there was any such thing. */
static bool check_clause(ProcedureVersions *versions, ProcedureVersion *version,
                         const GuardedClause *clause)
{
    g_autoptr(Arena) arena = arena_new();
    g_autoptr(Guard) guard = guard_compile(arena, clause, version->pattern);
    g_autoptr(BodyOrder) order = guard->kept == 0 && !guard->races
                                     ? order_body(versions, clause->body, guard->ground, false)
                                     : NULL;
    if (!order || !order->sequential) {
        version->sequential = false;
        return true;
    }
    bool changed = false;
    for (unsigned i = 0; version->pattern[i]; i++) {
        if (version->grounds[i] && !variable_set_covers(guard->ground, guard->head->args[i])) {
            version->grounds[i] = false;
            changed = true;
        }
    }
    return changed;
}

static void solve(ProcedureVersions *versions)
{
    versions->solving = true;
    for (bool changed = true; changed;) {
        changed = false;
        for (unsigned i = versions->settled; i < versions->all->len; i++) {
            ProcedureVersion *version = versions->all->pdata[i];
            const GPtrArray *clauses = version->procedure->clauses;
            for (unsigned j = 0; version->sequential && j < clauses->len; j++)
                changed |= check_clause(versions, version, clauses->pdata[j]);
        }
    }
    versions->settled = versions->all->len;
    versions->solving = false;
}

static ProcedureVersion *version_new(const Processes *processes, const Procedure *procedure,
                                     const char *pattern)
{
    size_t arity = procedure->functor->arity;
    ProcedureVersion *version = ARENA_NEW(processes->arena, ProcedureVersion);
    *version = (ProcedureVersion){
        .procedure = procedure,
        .pattern = arena_strndup(processes->arena, pattern, arity),
        .sequential = processes->serialised && !procedure->perpetual,
        .grounds = ARENA_ARRAY(processes->arena, bool, arity),
    };
    for (size_t i = 0; i < arity; i++)
        version->grounds[i] = true;
    return version;
}

ProcedureVersion *versions_get(ProcedureVersions *versions, const Procedure *procedure,
                               const char *pattern)
{
    GHashTable *table = g_hash_table_lookup(versions->tables, procedure);
    if (!table) {
        table = g_hash_table_new(g_str_hash, g_str_equal);
        g_hash_table_insert(versions->tables, (void *)procedure, table);
    }
    g_autofree char *general = g_strnfill(procedure->functor->arity, INSTANTIATION_ANY);
    if (!pattern ||
        (g_hash_table_size(table) >= MOST_VERSIONS && !g_hash_table_contains(table, pattern)))
        pattern = general;
    ProcedureVersion *version = g_hash_table_lookup(table, pattern);
    if (version)
        return version;
    version = version_new(versions->processes, procedure, pattern);
    g_hash_table_insert(table, (void *)version->pattern, version);
    g_ptr_array_add(versions->all, version);
    if (!versions->solving)
        solve(versions);
    return version;
}

char *versions_demanded(const ProcedureVersions *versions, const ProcedureVersion *version)
{
    char *pattern = g_strdup(version->pattern);
    for (unsigned i = 0; pattern[i] && versions->processes->serialised; i++)
        if (pattern[i] == INSTANTIATION_ANY)
            pattern[i] = (char)guards_demand(version->procedure, i);
    return pattern;
}
