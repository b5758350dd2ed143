/* A breadth-first walk of the call graph, which enters only predicates that have effects. */
#include "views/advice/effects.h"

#include "program/builtins.h"
#include "views/advice/phrases.h"

enum {
    MOST_PREDICATES = 200 /* so that tracing every clause of a program stays linear */
};

typedef struct Tracer {
    const Analysis *analysis;
    EffectTrace *trace;
    GPtrArray *predicates; /* those met so far, in order */
} Tracer;

/* NULL if the expression has none. */
static const Functor *impure_function(const Term *term)
{
    for (unsigned arity; term_is_callable(term); term = term->args[arity - 1]) {
        arity = term_arity(term);
        const Functor *found = evaluable_is_impure(term_functor(term)) ? term_functor(term) : NULL;
        for (unsigned i = 0; !found && i + 1 < arity; i++)
            found = impure_function(term->args[i]);
        if (found || arity == 0)
            return found;
    }
    return NULL;
}

static const Functor *maker_of_effects(const Goal *goal)
{
    bool makes_text = term_is(goal->call, FUNCTOR("format", 3)) &&
                      goal->call->args[0]->kind == TERM_COMPOUND; /* as in format(atom(A), ...) */
    if (behaviour_has_effects(builtin_behaviour(goal->builtin)) && !makes_text)
        return term_functor(goal->call);
    Rule rule = goal->builtin->rule;
    return rule == RULE_IS || rule == RULE_COMPARE ? impure_function(goal->call) : NULL;
}

static void note_builtin(EffectTrace *trace, const Clause *clause, const Goal *goal)
{
    Origin origin = {goal, clause, maker_of_effects(goal)};
    if (!origin.name)
        return;
    if (goal->builtin->effects == EFFECT_PRINTS) {
        trace->printing = trace->printing.goal ? trace->printing : origin;
        return;
    }
    if (!trace->effect.goal)
        trace->effect = origin;
    trace->scattered |= trace->effect.clause != origin.clause;
    if (goal->builtin->traits & (TRAIT_ASSERTS | TRAIT_RETRACTS)) {
        const Term *changed = goal->call->args[0];
        const Term *head = term_is(changed, FUNCTOR(":-", 2)) ? changed->args[0] : changed;
        if (term_is_callable(head))
            g_ptr_array_add(trace->writes, (void *)term_functor(head));
    }
}

static void note_callee(Tracer *tracer, const Predicate *callee)
{
    if (!analysis_behaviour(tracer->analysis, callee).effects ||
        g_ptr_array_find(tracer->predicates, callee, NULL))
        return;
    if (callee->dynamic)
        g_ptr_array_add(tracer->trace->reads, (void *)callee->functor);
    if (tracer->predicates->len < MOST_PREDICATES)
        g_ptr_array_add(tracer->predicates, (void *)callee);
    else
        tracer->trace->scattered = true;
}

static void trace_goal(Tracer *tracer, const Clause *clause, const Goal *goal)
{
    EffectTrace *trace = tracer->trace;
    bool unseen = goal->kind == GOAL_UNKNOWN || (goal->callee && goal->callee->opaque);
    if (unseen && !trace->unknown.goal)
        trace->unknown = (Origin){goal, clause, term_functor(goal->call)};
    if (goal->builtin)
        note_builtin(trace, clause, goal);
    if (goal->callee)
        note_callee(tracer, goal->callee);
    for (unsigned i = 0; i < goal->part_count; i++)
        for (unsigned j = 0; j < goal->parts[i]->goal_count; j++)
            trace_goal(tracer, clause, goal->parts[i]->goals[j]);
}

EffectTrace *effect_trace_new(const Analysis *analysis, const Clause *clause,
                              const Goal *const *goals, unsigned count)
{
    EffectTrace *trace = g_new0(EffectTrace, 1);
    trace->reads = g_ptr_array_new();
    trace->writes = g_ptr_array_new();
    g_autoptr(GPtrArray) predicates = g_ptr_array_new();
    Tracer tracer = {analysis, trace, predicates};
    for (unsigned i = 0; i < count; i++)
        trace_goal(&tracer, clause, goals[i]);
    for (unsigned i = 0; i < predicates->len; i++) {
        const Predicate *predicate = g_ptr_array_index(predicates, i);
        for (unsigned number = 0; number < predicate->clauses->len; number++) {
            const Clause *called = predicate_clause(predicate, number);
            for (unsigned j = 0; j < called->body->goal_count; j++)
                trace_goal(&tracer, called, called->body->goals[j]);
        }
    }
    return trace;
}

void effect_trace_free(EffectTrace *trace)
{
    g_ptr_array_unref(trace->reads);
    g_ptr_array_unref(trace->writes);
    g_free(trace);
}

const Functor *effect_trace_conflict(const EffectTrace *reader, const EffectTrace *writer)
{
    for (unsigned i = 0; i < reader->reads->len; i++)
        if (g_ptr_array_find(writer->writes, reader->reads->pdata[i], NULL))
            return reader->reads->pdata[i];
    return NULL;
}

char *origin_describe(Origin origin, const Clause *from)
{
    g_autofree char *what =
        origin.name ? phrase_indicator(origin.name) : phrase_term(origin.goal->call, origin.clause);
    if (origin.clause == from)
        return g_steal_pointer(&what);
    g_autofree char *where = phrase_indicator(origin.clause->predicate->functor);
    return g_strdup_printf("%s in %s", what, where);
}
