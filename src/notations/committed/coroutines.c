#include "notations/committed/coroutines.h"

#include "notations/committed/flow.h"
#include "syntax/writer.h"

#include <string.h>

typedef struct Translated {
    Term *clause;
    SerialisedClause *account; /* NULL in a clause that only waits */
} Translated;

struct Coroutines {
    const Processes *processes;
    Arena *arena;
    ProcedureVersions *versions;
    GPtrArray *needed;    /* of ProcedureVersion */
    GHashTable *clauses;  /* from a Procedure to an array of Translated */
    GHashTable *accounts; /* from the offset of a written clause to its SerialisedClause */
};

static void serialised_goal_clear(void *goal)
{
    g_free(((SerialisedGoal *)goal)->text);
}

static void account_free(void *account)
{
    g_array_unref(((SerialisedClause *)account)->goals);
    g_free(account);
}

Coroutines *coroutines_new(const Processes *processes)
{
    Coroutines *coroutines = g_new(Coroutines, 1);
    *coroutines = (Coroutines){
        .processes = processes,
        .arena = processes->arena,
        .versions = versions_new(processes),
        .needed = g_ptr_array_new(),
        .clauses = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref),
        .accounts = g_hash_table_new_full(NULL, NULL, NULL, account_free),
    };
    return coroutines;
}

void coroutines_free(Coroutines *coroutines)
{
    versions_free(coroutines->versions);
    g_ptr_array_unref(coroutines->needed);
    g_hash_table_unref(coroutines->clauses);
    g_hash_table_unref(coroutines->accounts);
    g_free(coroutines);
}

/* Names such as sort/2 are free in these languages, and not in Prolog. */
static bool is_reserved(const Coroutines *coroutines, const Functor *functor)
{
    return coroutines->processes->transcript->host->builtin(functor).is_reserved;
}

static const Atom *name_of(Coroutines *coroutines, ProcedureVersion *version)
{
    const Procedure *procedure = version->procedure;
    if (version->name)
        return version->name;
    g_ptr_array_add(coroutines->needed, version);
    bool is_first = !g_hash_table_contains(coroutines->clauses, procedure);
    if (is_first)
        g_hash_table_insert(coroutines->clauses, (void *)procedure,
                            g_array_new(false, false, sizeof(Translated)));
    const Atom *name = procedure->functor->name;
    version->name = is_first && !is_reserved(coroutines, procedure->functor)
                        ? name
                        : generated_name(name, version->pattern);
    return version->name;
}

void coroutines_add_entry(Coroutines *coroutines, const Procedure *procedure, const char *pattern)
{
    name_of(coroutines, versions_get(coroutines->versions, procedure, pattern));
}

static void add_clause(Coroutines *coroutines, const ProcedureVersion *version, Term *head,
                       const GPtrArray *goals, SerialisedClause *account)
{
    Translated translated = {clause_of(coroutines->arena, head, goals), account};
    g_array_append_vals(g_hash_table_lookup(coroutines->clauses, version->procedure), &translated,
                        1);
}

static Term *atom_term(const Coroutines *coroutines, const Atom *atom)
{
    return term_new_atom(coroutines->arena, atom);
}

static Term *if_then_else(Arena *arena, Term *condition, Term *then, Term *otherwise)
{
    return BUILD(arena, ";", BUILD(arena, "->", condition, then), otherwise);
}

/* Bodies */

/* The clause whose body is being translated. */
typedef struct CallingClause {
    Coroutines *coroutines;
    const Procedure *procedure;
    bool polls; /* it commits at once, while a clause above it may be waiting */
} CallingClause;

/* A loop that need never wait would keep the other processes from running. */
static bool must_give_way(const CallingClause *caller, const ProcedureVersion *callee)
{
    return !callee->sequential && (caller->polls || callee->procedure->perpetual) &&
           flow_leads_to(callee->procedure, caller->procedure);
}

static void add_body(const CallingClause *caller, const BodyOrder *order, GPtrArray *goals);

static Term *sequence_goal(const CallingClause *caller, const GPtrArray *stages)
{
    Arena *arena = caller->coroutines->arena;
    Term *rest = NULL;
    for (unsigned i = stages->len; i-- > 0;) {
        const BodyOrder *stage = stages->pdata[i];
        g_autoptr(GPtrArray) goals = g_ptr_array_new();
        add_body(caller, stage, goals);
        if (rest && stage->sequential)
            g_ptr_array_add(goals, rest);
        Term *first = conjunction_of(arena, goals);
        rest = rest && !stage->sequential ? BUILD(arena, "$then", first, rest) : first;
    }
    return rest;
}

static Term *waiting_primitive(Arena *arena, Term *goal, Term *missing)
{
    Term *deferred = BUILD(arena, "$when_ground", missing, goal);
    if (!term_is(goal, FUNCTOR("is", 2)))
        return deferred;
    g_autoptr(GPtrArray) tests = term_variables(missing);
    for (unsigned i = 0; i < tests->len; i++)
        tests->pdata[i] = BUILD(arena, "number", tests->pdata[i]);
    return if_then_else(arena, conjunction_of(arena, tests), goal, deferred);
}

static Term *goal_of(const CallingClause *caller, const Placement *placement)
{
    Arena *arena = caller->coroutines->arena;
    Term *goal = placement->process->term;
    switch (placement->process->kind) {
    case PROCESS_CALL:
        goal = term_renamed(arena, goal, name_of(caller->coroutines, placement->callee));
        return must_give_way(caller, placement->callee) ? BUILD(arena, "$later", goal) : goal;
    case PROCESS_META:
        return if_then_else(arena, BUILD(arena, "var", goal->args[0]),
                            BUILD(arena, "$wait", goal->args[0], goal), goal);
    case PROCESS_SEQUENCE:
        return sequence_goal(caller, placement->stages);
    default:
        return placement->ready ? goal : waiting_primitive(arena, goal, placement->missing);
    }
}

static void add_body(const CallingClause *caller, const BodyOrder *order, GPtrArray *goals)
{
    for (unsigned i = 0; i < order->placements->len; i++) {
        const Placement *placement = &g_array_index(order->placements, Placement, i);
        Term *goal = goal_of(caller, placement);
        g_ptr_array_add(goals, goal->span.end ? goal : placed_at(goal, placement->process->term));
    }
}

/* Accounts */

static SerialisedGoal account_of_goal(const CallingClause *caller, const BodyOrder *order,
                                      unsigned position)
{
    const Placement *placement = &g_array_index(order->placements, Placement, position);
    const Term *goal = placement->process->term;
    GString *text = g_string_new(NULL);
    write_term(text, goal,
               &(WriteOptions){caller->coroutines->processes->transcript->syntax.operators,
                               OPERATOR_ARGUMENT_PRIORITY, .quoted = true, .spacing = true});
    SerialisedGoal account = {.text = g_string_free(text, false), .may_wait = !placement->ready};
    if (placement->callee)
        account.callee = functor_intern(placement->callee->name, term_arity(goal));
    /* A goal that is ready depends on nothing that comes after it. */
    unsigned count = order->placements->len;
    for (unsigned i = 0; i < (placement->ready ? position : count); i++) {
        unsigned producer = g_array_index(order->placements, Placement, i).index;
        account.depends_on |= (uint64_t)order->depends[placement->index * count + producer] << i;
    }
    return account;
}

static SerialisedClause *account_of(const CallingClause *caller, const Guard *guard,
                                    const BodyOrder *order)
{
    SerialisedClause *account = g_new(SerialisedClause, 1);
    *account = (SerialisedClause){
        .goals = g_array_new(false, false, sizeof(SerialisedGoal)),
        .kept = guard->kept + order->kept,
        .removed = guard->removed + order->removed,
    };
    g_array_set_clear_func(account->goals, serialised_goal_clear);
    unsigned count = order->placements->len;
    for (unsigned i = 0; count <= SERIALISED_GOAL_LIMIT && i < count; i++) {
        SerialisedGoal goal = account_of_goal(caller, order, i);
        g_array_append_val(account->goals, goal);
    }
    return account;
}

/* Clauses that commit */

/* Whoever calls main/0 from outside expects its processes to have ended when it returns. */
static bool is_whole_program(const Procedure *procedure)
{
    return procedure->functor == FUNCTOR("main", 0) && !procedure->called;
}

static void add_commitment(const CallingClause *caller, const ProcedureVersion *version,
                           const GuardedClause *clause, const Guard *guard, bool cuts)
{
    Coroutines *coroutines = caller->coroutines;
    g_autoptr(GPtrArray) goals = g_ptr_array_new();
    for (unsigned i = 0; i < guard->steps->len; i++)
        if (g_array_index(guard->steps, GuardStep, i).test)
            g_ptr_array_add(goals, g_array_index(guard->steps, GuardStep, i).test);
    if (cuts)
        g_ptr_array_add(goals, atom_term(coroutines, ATOM("!")));
    g_autoptr(BodyOrder) order = versions_order(coroutines->versions, clause->body, guard->ground);
    add_body(caller, order, goals);
    if (!order->sequential && is_whole_program(version->procedure))
        g_ptr_array_add(goals, atom_term(coroutines, ATOM("$finish")));
    add_clause(coroutines, version, term_renamed(coroutines->arena, guard->head, version->name),
               goals, account_of(caller, guard, order));
}

/* Clauses that wait */

/* With a variable for each argument, named as in the first clause that has a name for it. */
static Term *general_goal(const Coroutines *coroutines, const ProcedureVersion *version)
{
    const GPtrArray *clauses = version->procedure->clauses;
    const GuardedClause *first = clauses->pdata[0];
    Term *goal = term_renamed(coroutines->arena, first->head, version->name);
    for (unsigned i = 0; i < term_arity(goal); i++) {
        const char *name = NULL;
        for (unsigned j = 0; !name && j < clauses->len; j++) {
            const Term *argument = ((const GuardedClause *)clauses->pdata[j])->head->args[i];
            name = is_variable_term(argument) ? argument->variable->name : NULL;
        }
        goal->args[i] = fresh_variable(coroutines->arena, name ? name : "Input");
    }
    return goal;
}

static void add_demand(Coroutines *coroutines, const ProcedureVersion *version, unsigned argument,
                       Instantiation demand)
{
    Arena *arena = coroutines->arena;
    Term *goal = general_goal(coroutines, version), *awaited = goal->args[argument];
    g_autoptr(GPtrArray) goals = g_ptr_array_new();
    g_ptr_array_add(goals, demand == INSTANTIATION_BOUND
                               ? BUILD(arena, "var", awaited)
                               : BUILD(arena, "\\+", BUILD(arena, "ground", awaited)));
    g_ptr_array_add(goals, atom_term(coroutines, ATOM("!")));
    g_ptr_array_add(goals, BUILD(arena, "$wait", awaited, goal));
    add_clause(coroutines, version, goal, goals, NULL);
}

/* The goal that binds `found` to what the guard is waiting for, or to [] if it has failed. */
static Term *search_for_blocker(Arena *arena, const Guard *guard, const Term *goal, Term *found)
{
    Term *none = BUILD(arena, "=", found, term_new_atom(arena, &atom_nil)), *search = none;
    for (unsigned i = guard->steps->len; i-- > 0;) {
        const GuardStep *step = &g_array_index(guard->steps, GuardStep, i);
        if (step->blocked)
            search =
                if_then_else(arena, step->blocked, BUILD(arena, "=", found, step->awaited), search);
        else if (search != none)
            search = if_then_else(arena, step->test, search, none);
    }
    g_autoptr(GHashTable) arguments = g_hash_table_new(NULL, NULL);
    for (unsigned i = 0; i < term_arity(goal); i++) {
        Term *pattern = guard->head->args[i];
        if (is_variable_term(pattern) && !g_hash_table_contains(arguments, pattern->variable))
            g_hash_table_insert(arguments, (void *)pattern->variable, goal->args[i]);
        else
            search = if_then_else(arena, BUILD(arena, "=", goal->args[i], pattern), search, none);
    }
    return term_substitute(arena, search, arguments);
}

/* Adds the version's last clause, which is reached when none of the guards holds. It waits for a
 * variable that blocks one of them, and fails if none of them can ever hold. */
static void add_suspension(Coroutines *coroutines, const ProcedureVersion *version,
                           const GPtrArray *guards, bool cuts)
{
    Arena *arena = coroutines->arena;
    Term *goal = general_goal(coroutines, version);
    g_autoptr(GPtrArray) goals = g_ptr_array_new();
    g_autoptr(GPtrArray) blockers = g_ptr_array_new();
    for (unsigned i = 0; i < guards->len; i++) {
        Term *blocker = fresh_variable(arena, "Wait");
        g_ptr_array_add(blockers, blocker);
        g_ptr_array_add(goals, search_for_blocker(arena, guards->pdata[i], goal, blocker));
    }
    Term *awaited = list_of(arena, blockers, atom_term(coroutines, &atom_nil));
    g_ptr_array_add(goals, BUILD(arena, "$wait", awaited, goal));
    if (cuts)
        g_ptr_array_add(goals, atom_term(coroutines, ATOM("!")));
    add_clause(coroutines, version, goal, goals, NULL);
}

/* Versions */

static void add_guarded_clauses(Coroutines *coroutines, const ProcedureVersion *version,
                                const char *pattern)
{
    const GPtrArray *clauses = version->procedure->clauses;
    g_autoptr(GPtrArray) undecided = g_ptr_array_new_with_free_func((GDestroyNotify)guard_free);
    for (unsigned i = 0; i < clauses->len; i++) {
        const GuardedClause *clause = clauses->pdata[i];
        if (clause->after_otherwise && undecided->len > 0) {
            add_suspension(coroutines, version, undecided, true);
            g_ptr_array_set_size(undecided, 0);
        }
        g_autoptr(Guard) guard = guard_compile(coroutines->arena, clause, pattern);
        bool always_ready = guard->kept == 0 && strcmp(pattern, version->pattern) == 0;
        CallingClause caller = {coroutines, version->procedure,
                                .polls = guard->races || (always_ready && undecided->len > 0)};
        add_commitment(&caller, version, clause, guard,
                       i + 1 < clauses->len || undecided->len > 0 || guard->kept > 0);
        if (guard->kept > 0)
            g_ptr_array_add(undecided, g_steal_pointer(&guard));
    }
    if (undecided->len > 0)
        add_suspension(coroutines, version, undecided, false);
}

/* Makes the version wait until the demanded arguments are ground, and then call the version for
 * that pattern. Returns false if there is no such other version. */
static bool hand_on(Coroutines *coroutines, const ProcedureVersion *version, const char *demanded)
{
    g_autofree char *pattern = g_strdup(demanded);
    g_strdelimit(pattern, (char[]){INSTANTIATION_BOUND, '\0'}, INSTANTIATION_ANY);
    ProcedureVersion *next = versions_get(coroutines->versions, version->procedure, pattern);
    if (next == version || strcmp(next->pattern, pattern) != 0)
        return false;
    for (unsigned i = 0; pattern[i]; i++)
        if (pattern[i] != version->pattern[i])
            add_demand(coroutines, version, i, INSTANTIATION_GROUND);
    Term *goal = general_goal(coroutines, version);
    g_autoptr(GPtrArray) goals = g_ptr_array_new();
    g_ptr_array_add(goals, term_renamed(coroutines->arena, goal, name_of(coroutines, next)));
    add_clause(coroutines, version, goal, goals, NULL);
    return true;
}

static void translate_version(Coroutines *coroutines, const ProcedureVersion *version)
{
    if (version->procedure->clauses->len == 0) /* all had errors */
        return;
    g_autofree char *demanded = versions_demanded(coroutines->versions, version);
    if (hand_on(coroutines, version, demanded))
        return;
    for (unsigned i = 0; demanded[i]; i++)
        if (demanded[i] != version->pattern[i])
            add_demand(coroutines, version, i, (Instantiation)demanded[i]);
    add_guarded_clauses(coroutines, version, demanded);
}

void coroutines_translate(Coroutines *coroutines)
{
    for (unsigned i = 0; i < coroutines->needed->len; i++)
        translate_version(coroutines, coroutines->needed->pdata[i]);
}

const Procedure *coroutines_first_waiter(const Coroutines *coroutines)
{
    for (unsigned i = 0; i < coroutines->needed->len; i++) {
        const ProcedureVersion *version = coroutines->needed->pdata[i];
        if (!version->sequential)
            return version->procedure;
    }
    return NULL;
}

bool coroutines_write(Coroutines *coroutines, const Procedure *procedure)
{
    const GArray *clauses = g_hash_table_lookup(coroutines->clauses, procedure);
    for (unsigned i = 0; clauses && i < clauses->len; i++) {
        const Translated *translated = &g_array_index(clauses, Translated, i);
        uint32_t offset = transcript_write(coroutines->processes->transcript, translated->clause);
        if (translated->account)
            g_hash_table_insert(coroutines->accounts, GUINT_TO_POINTER(offset),
                                translated->account);
    }
    return clauses != NULL;
}

void coroutines_annex(const Coroutines *coroutines, Source *translation)
{
    source_set_notes(translation, coroutines->accounts);
}

const SerialisedClause *serialised_clause_at(const Source *source, uint32_t offset)
{
    return source_note_at(source, offset);
}
