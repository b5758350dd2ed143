#include "notations/committed/bodies.h"

enum {
    MOST_PROCESSES = 1000, /* in a body: ordering them takes cubic time at worst */
    DEEPEST_SEQUENCE = 8,  /* each level is ordered anew for each trial of the one around it */
};

/* The arguments from `start` up to `end`, as a list. */
static Term *argument_list(Arena *arena, const Term *goal, unsigned start, unsigned end)
{
    Term *list = term_new_atom(arena, &atom_nil);
    while (end-- > start)
        list = term_new(arena, functor_list, goal->args[end], list);
    return list;
}

static void describe_builtin(Arena *arena, Process *process, HostBuiltin builtin)
{
    Term *goal = process->term;
    if (term_is(goal, FUNCTOR("is", 2))) {
        process->inputs = goal->args[1];
        process->outputs = goal->args[0];
        return;
    }
    unsigned inputs = builtin.input_count;
    process->inputs = argument_list(arena, goal, 0, inputs);
    if (builtin.grounds_outputs)
        process->outputs = argument_list(arena, goal, inputs, term_arity(goal));
    process->is_output = builtin.is_output;
    if (builtin.may_repeat)
        process->term = placed_at(BUILD(arena, "once", goal), goal);
}

static bool is_control(const Term *goal, HostBuiltin builtin)
{
    static const char *const names[] = {";", "|", "->", "*->", "&", ":-", "<-", NULL};
    return term_is_atom(goal, ATOM("!")) || builtin.calls_goals ||
           (term_arity(goal) == 2 && g_strv_contains(names, goal->functor->name->text));
}

static void read_sequence(Processes *processes, Process *process)
{
    if (processes->open_sequences == DEEPEST_SEQUENCE) {
        transcript_error(processes->transcript, process->term,
                         "sequences may be nested %d deep at most", DEEPEST_SEQUENCE);
        return;
    }
    processes->open_sequences++;
    g_autoptr(GPtrArray) stages = g_ptr_array_new();
    term_flatten(process->term, FUNCTOR("&", 2), stages);
    process->kind = PROCESS_SEQUENCE;
    process->stage_count = stages->len;
    process->stages = ARENA_ARRAY(processes->arena, ProcessBody, stages->len);
    for (unsigned i = 0; i < stages->len; i++)
        process->stages[i] = body_read(processes, stages->pdata[i], true);
    processes->open_sequences--;
}

static Term *in_plain_spelling(Arena *arena, Term *goal)
{
    if (is_variable_term(goal))
        return placed_at(BUILD(arena, "call", goal), goal);
    return term_is(goal, FUNCTOR(":=", 2)) ? term_renamed(arena, goal, ATOM("is")) : goal;
}

/* NULL after an error. */
static Process *read_process(Processes *processes, Term *goal, bool sequences)
{
    Arena *arena = processes->arena;
    goal = in_plain_spelling(arena, goal);
    Term *nothing = term_new_atom(arena, &atom_nil);
    Process *process = ARENA_NEW(arena, Process);
    *process = (Process){PROCESS_PRIMITIVE, goal, .inputs = nothing, .outputs = nothing,
                         .callee = processes_find(processes, term_functor(goal))};
    HostBuiltin builtin = processes->transcript->host->builtin(term_functor(goal));
    if (process->callee) {
        process->kind = PROCESS_CALL;
        process->callee->called = true;
    } else if (term_is(goal, FUNCTOR("=", 2))) {
        process->kind = PROCESS_UNIFY;
    } else if (sequences && term_is(goal, FUNCTOR("&", 2))) {
        read_sequence(processes, process);
    } else if (builtin.exists && term_functor(goal)->name == ATOM("call")) {
        process->kind = PROCESS_META;
        processes->builds_goals = true;
    } else if (!term_is_callable(goal) || is_control(goal, builtin)) {
        transcript_error(processes->transcript, goal, "%s",
                         term_is_callable(goal)
                             ? "a committed-choice body has no control constructs: "
                               "give this a procedure of its own, with guards"
                             : "expected a goal");
        return NULL;
    } else if (builtin.exists) {
        describe_builtin(arena, process, builtin);
    }
    return process;
}

ProcessBody body_read(Processes *processes, Term *term, bool sequences)
{
    g_autoptr(GPtrArray) goals = g_ptr_array_new();
    if (term)
        term_flatten(term, FUNCTOR(",", 2), goals);
    if (goals->len > MOST_PROCESSES) {
        transcript_error(processes->transcript, term, "a body may have %d goals at most",
                         MOST_PROCESSES);
        return (ProcessBody){0};
    }
    ProcessBody body = {(Process **)ARENA_ARRAY(processes->arena, Process *, goals->len), 0};
    const Process *last_output = NULL;
    for (unsigned i = 0; i < goals->len; i++) {
        if (term_is_atom(goals->pdata[i], ATOM("true")))
            continue;
        Process *process = read_process(processes, goals->pdata[i], sequences);
        if (!process)
            continue;
        /* So that in `write(X), nl` the nl waits for X as well. */
        if (process->is_output && last_output)
            process->inputs = BUILD(processes->arena, "-", last_output->inputs, process->inputs);
        if (process->is_output)
            last_output = process;
        body.processes[body.count++] = process;
    }
    return body;
}
