/* Reads Flat GHC and Parlog.
 *
 *     max(X, Y, Z) :- X >= Y | Z = X.          mode max(?, ?, ^).
 *     max(X, Y, Z) :- otherwise | Z = Y.       max(X, Y, X) <- X >= Y : true ;
 *                                              max(X, Y, Y).
 *
 * An output argument of a Parlog head becomes a unification in the body, which makes them one. */
#include "notations/committed/processes.h"

#include "notations/committed/bodies.h"
#include "notations/committed/guards.h"
#include "notations/imports.h"

static const NotationOperator shared_operators[] = {
    {"perpetual", {1150, OPERATOR_FX}},
    {"mode", {1150, OPERATOR_FX}},
    {":=", {700, OPERATOR_XFX}},
    {0},
};

static const NotationOperator parlog_operators[] = {
    {";", {1200, OPERATOR_XFY}},
    {"<-", {1190, OPERATOR_XFX}},
    {":", {1100, OPERATOR_XFX}},
    {"&", {1025, OPERATOR_XFY}},
    {"?", {200, OPERATOR_XF}},
    {"^", {200, OPERATOR_XF}},
    {0},
};

/* A clause before its parts are understood. */
typedef struct RawClause {
    Term *head;
    Term *guard; /* NULL if there is none, as may be the body */
    Term *body;
    bool after_otherwise;
} RawClause;

typedef struct Reading {
    Processes *processes;
    Notation notation;
    GArray *raw_clauses; /* of RawClause */
    GHashTable *modes;   /* from a Functor to its declaration, as in max(?, ?, ^) */
    bool otherwise;      /* was the last sentence */
} Reading;

static void procedure_free(void *procedure)
{
    g_ptr_array_unref(((Procedure *)procedure)->clauses);
}

static void note_procedure(Processes *processes, const Functor *functor, const Written *written)
{
    if (processes_find(processes, functor))
        return;
    Procedure *procedure = ARENA_NEW(processes->arena, Procedure);
    *procedure = (Procedure){
        .functor = functor,
        .clauses = g_ptr_array_new(),
        .first = written,
        .reads = ARENA_ARRAY(processes->arena, bool, functor->arity),
        .writes = ARENA_ARRAY(processes->arena, bool, functor->arity),
    };
    g_ptr_array_add(processes->procedures, procedure);
    g_hash_table_insert(processes->by_functor, (void *)functor, procedure);
}

/* Modes */

static bool has_mode(const Term *argument, const Atom *mode)
{
    return term_is_callable(argument) && term_arity(argument) <= 1 &&
           term_functor(argument)->name == mode;
}

static void read_modes(Reading *reading, Term *declarations)
{
    g_autoptr(GPtrArray) heads = g_ptr_array_new();
    term_members(declarations, heads);
    for (unsigned i = 0; i < heads->len; i++) {
        const Term *head = heads->pdata[i], *fault = term_is_callable(head) ? NULL : head;
        for (unsigned j = 0; j < term_arity(head); j++)
            if (!has_mode(head->args[j], ATOM("?")) && !has_mode(head->args[j], ATOM("^")))
                fault = head->args[j];
        if (fault)
            transcript_error(reading->processes->transcript, fault,
                             "a mode has ? for each input and ^ for each output, as in p(?, ^)");
        else
            g_hash_table_insert(reading->modes, (void *)term_functor(head), (void *)head);
    }
}

/* An output that is a variable of its own needs no unification. */
static void move_outputs_to_body(const Reading *reading, RawClause *raw)
{
    Arena *arena = reading->processes->arena;
    const Term *modes = g_hash_table_lookup(reading->modes, term_functor(raw->head));
    if (!modes)
        return;
    g_autoptr(GHashTable) counts = term_count_variables(raw->head);
    raw->head = term_renamed(arena, raw->head, term_functor(raw->head)->name);
    for (unsigned i = term_arity(modes); i-- > 0;) {
        Term *value = raw->head->args[i];
        if (!has_mode(modes->args[i], ATOM("^")) ||
            (is_variable_term(value) &&
             GPOINTER_TO_UINT(g_hash_table_lookup(counts, value->variable)) == 1))
            continue;
        raw->head->args[i] = fresh_variable(arena, "Out");
        Term *binding = placed_at(BUILD(arena, "=", raw->head->args[i], value), value);
        raw->body = raw->body ? BUILD(arena, ",", binding, raw->body) : binding;
    }
}

/* Clauses */

static void draft_clause(Reading *reading, const Written *written, Term *clause)
{
    bool parlog = reading->notation == NOTATION_PARLOG;
    RawClause raw = {.head = clause, .after_otherwise = reading->otherwise};
    reading->otherwise = false;
    if (term_is(clause, FUNCTOR(":-", 2)) || (parlog && term_is(clause, FUNCTOR("<-", 2)))) {
        raw.head = clause->args[0];
        raw.body = clause->args[1];
    }
    if (raw.body &&
        (term_is(raw.body, FUNCTOR("|", 2)) || (parlog && term_is(raw.body, FUNCTOR(":", 2))))) {
        raw.guard = raw.body->args[0];
        raw.body = raw.body->args[1];
    }
    if (!term_is_callable(raw.head) || term_is(raw.head, FUNCTOR("-->", 2))) {
        transcript_error(reading->processes->transcript, raw.head, "expected a clause: %s",
                         parlog ? "Head <- Guard : Body" : "Head :- Guard | Body");
        return;
    }
    note_procedure(reading->processes, term_functor(raw.head), written);
    g_array_append_val(reading->raw_clauses, raw);
}

/* Clauses joined by Parlog's ; are read as one term, and must not share their variables. */
static Term *renamed_apart(Arena *arena, Term *clause)
{
    g_autoptr(GPtrArray) variables = term_variables(clause);
    g_autoptr(GHashTable) copies = g_hash_table_new(NULL, NULL);
    for (unsigned i = 0; i < variables->len; i++) {
        const Term *old = variables->pdata[i];
        g_hash_table_insert(copies, (void *)old->variable,
                            placed_at(fresh_variable(arena, old->variable->name), old));
    }
    return term_substitute(arena, clause, copies);
}

static void read_sentence(Reading *reading, const Written *written)
{
    Term *term = written->directive ? written->directive : written->sentence.term;
    bool parlog = reading->notation == NOTATION_PARLOG;
    if (parlog && term_is(term, FUNCTOR("mode", 1))) {
        read_modes(reading, term->args[0]);
    } else if (written->directive) {
        if (term_is(term, FUNCTOR("serialise", 1)))
            reading->processes->serialised = !term_is_atom(term->args[0], ATOM("false"));
    } else if (term_is_atom(term, ATOM("otherwise"))) {
        reading->otherwise = true;
    } else {
        for (; parlog && term_is(term, FUNCTOR(";", 2)); term = term->args[1]) {
            draft_clause(reading, written, renamed_apart(reading->processes->arena, term->args[0]));
            reading->otherwise = true;
        }
        draft_clause(reading, written, term);
    }
}

static void mark_divisions(ProcessBody body, const Procedure *procedure)
{
    unsigned recursions = 0;
    for (unsigned i = 0; i < body.count; i++)
        recursions += body.processes[i]->callee == procedure;
    for (unsigned i = 0; i < body.count; i++)
        body.processes[i]->divides = recursions > 1 && body.processes[i]->callee == procedure;
}

static void add_clause(const Reading *reading, RawClause raw)
{
    Processes *processes = reading->processes;
    move_outputs_to_body(reading, &raw);
    Procedure *procedure = processes_find(processes, term_functor(raw.head));
    GuardedClause *clause = ARENA_NEW(processes->arena, GuardedClause);
    *clause = (GuardedClause){
        .head = raw.head, .after_otherwise = raw.after_otherwise, .procedure = procedure};
    bool is_flat = guard_read(processes, clause, raw.guard);
    clause->body = body_read(processes, raw.body, reading->notation == NOTATION_PARLOG);
    mark_divisions(clause->body, procedure);
    if (is_flat)
        g_ptr_array_add(procedure->clauses, clause);
}

static void mark_perpetual(const Processes *processes, Term *indicators)
{
    g_autoptr(GPtrArray) members = g_ptr_array_new();
    term_members(indicators, members);
    for (unsigned i = 0; i < members->len; i++) {
        Procedure *procedure = processes_find(processes, term_indicator(members->pdata[i]));
        if (procedure)
            procedure->perpetual = true;
    }
}

Processes *processes_read(Transcript *transcript, Notation notation)
{
    Processes *processes = g_new(Processes, 1);
    *processes = (Processes){
        .transcript = transcript,
        .arena = transcript->arena,
        .procedures = g_ptr_array_new_with_free_func(procedure_free),
        .by_functor = g_hash_table_new(NULL, NULL),
        .serialised = true,
    };
    transcript_add_operators(transcript, shared_operators);
    if (notation == NOTATION_PARLOG)
        transcript_add_operators(transcript, parlog_operators);

    g_autoptr(GArray) raw_clauses = g_array_new(false, false, sizeof(RawClause));
    g_autoptr(GHashTable) modes = g_hash_table_new(NULL, NULL);
    Reading reading = {processes, notation, raw_clauses, modes, false};
    for (const Written *written; (written = read_with_imports(transcript));)
        if (written->sentence.term)
            read_sentence(&reading, written);
    for (unsigned i = 0; i < raw_clauses->len; i++)
        add_clause(&reading, g_array_index(raw_clauses, RawClause, i));
    for (unsigned i = 0; i < transcript->sentences->len; i++) {
        const Term *directive = ((const Written *)transcript->sentences->pdata[i])->directive;
        if (directive && term_is(directive, FUNCTOR("perpetual", 1)))
            mark_perpetual(processes, directive->args[0]);
    }
    return processes;
}

void processes_free(Processes *processes)
{
    g_ptr_array_unref(processes->procedures);
    g_hash_table_unref(processes->by_functor);
    g_free(processes);
}

bool processes_consume(const Term *directive)
{
    return term_is(directive, FUNCTOR("mode", 1)) || term_is(directive, FUNCTOR("serialise", 1));
}

void body_each_process(ProcessBody body, ProcessVisitor *visit, void *context)
{
    for (unsigned i = 0; i < body.count; i++) {
        const Process *process = body.processes[i];
        visit(process, context);
        for (unsigned j = 0; j < process->stage_count; j++)
            body_each_process(process->stages[j], visit, context);
    }
}
