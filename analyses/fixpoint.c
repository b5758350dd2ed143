/* The goal-dependent, polyvariant fixpoint. It knows nothing of any domain.
 *
 * A variant starts with no answers and no behaviour. Evaluating it runs its clauses with what is
 * known of their callees so far, and joins the result into its own. When that grows, its callers go
 * back on the worklist. Results only grow, and a predicate has a bounded number of variants, so
 * this ends. */
#include "analyses/fixpoint.h"

enum {
    DEEPEST_EVALUATION =
        16,              /* a new callee is evaluated at once, unless the C stack is this deep */
    EXACT_VARIANTS = 16, /* of one predicate; after these, each few more are vaguer */
    VARIANTS_PER_DETAIL = 8,
};

void record_free(void *pointer)
{
    VariantRecord *record = pointer;
    g_hash_table_unref(record->callers);
    g_ptr_array_unref(record->caller_order);
    g_ptr_array_unref(record->callees);
}

static VariantRecord *record_new(Analysis *analysis)
{
    VariantRecord *record = ARENA_NEW(analysis->arena, VariantRecord);
    record->callers = g_hash_table_new(NULL, NULL);
    record->caller_order = g_ptr_array_new();
    record->callees = g_ptr_array_new();
    g_ptr_array_add(analysis->records, record);
    return record;
}

static void enqueue(Analysis *analysis, VariantRecord *record)
{
    if (!record->queued)
        g_ptr_array_add(analysis->worklist, record);
    record->queued = true;
}

const Layout *fixpoint_layout(Analysis *analysis, const Clause *clause)
{
    const Layout *layout = g_hash_table_lookup(analysis->layouts, clause);
    if (!layout) {
        layout = layout_new(analysis, clause);
        g_hash_table_insert(analysis->layouts, (void *)clause, (void *)layout);
    }
    return layout;
}

void fixpoint_note_built_goal(VariantRecord *caller)
{
    if (caller)
        caller->builds_goals = true;
}

void fixpoint_note_fact(Analysis *analysis, const Predicate *predicate, Positions open)
{
    Summary *summary = summary_of(analysis, predicate);
    if (analysis->settled || !(open & ~summary->open_in_facts))
        return;
    summary->open_in_facts |= open;
    for (VariantRecord *record = summary->newest; record; record = record->older)
        g_ptr_array_add(analysis->outdated, record);
}

void fixpoint_note_unstable(Analysis *analysis)
{
    if (analysis->settled)
        return;
    analysis->unstable = true;
    g_ptr_array_extend(analysis->outdated, analysis->records, NULL, NULL);
}

Run *fixpoint_run_clauses(Analysis *analysis, Arena *arena, VariantRecord *caller,
                          const Variant *variant)
{
    const Predicate *predicate = variant->predicate;
    Run *runs = ARENA_ARRAY(arena, Run, predicate->clauses->len);
    for (unsigned i = 0; i < predicate->clauses->len; i++) {
        runs[i] = (Run){analysis, arena, caller, .clause = predicate_clause(predicate, i)};
        run_clause(&runs[i], variant->call);
    }
    return runs;
}

Outcome fixpoint_outcome(Arena *arena, const Run *runs, const Variant *variant)
{
    const Predicate *predicate = variant->predicate;
    const Pattern *call = variant->call;
    unsigned count = predicate->clauses->len;
    Outcome outcome = {0};
    for (unsigned i = 0; i < count; i++) {
        outcome.state = state_join(arena, outcome.state, runs[i].outcome.state);
        outcome.behaviour = behaviour_join(outcome.behaviour, runs[i].outcome.behaviour);
    }
    outcome.behaviour.may_fail = predicate->conditional || clauses_may_fail(runs, count, call);
    outcome.behaviour.may_throw |= predicate->conditional;
    outcome.behaviour.may_repeat |= clauses_may_repeat(runs, count, call);
    outcome.behaviour.may_loop |= predicate->recursive && !recursion_ends(predicate, call);
    return outcome;
}

/* What holds of every fact that is asserted of one of the main text's predicates. */
static const Pattern *asserted_facts(const Analysis *analysis, Arena *arena,
                                     const Predicate *predicate)
{
    Positions open = summary_of(analysis, predicate)->open_in_facts;
    Claim claims[MOST_ARGUMENTS];
    for (unsigned i = 0; i < MOST_ARGUMENTS; i++)
        claims[i] = (Claim){open & position(i) ? MODE_ANY : MODE_GROUND, TYPE_ANY};
    return state_describe(arena, &(Description){predicate->functor->arity, .claims = claims});
}

/* Adds what the clauses that are not in the text may do, and takes off what is trusted. */
static Outcome with_unseen_clauses(Analysis *analysis, Arena *arena, VariantRecord *record,
                                   Outcome seen)
{
    const Predicate *predicate = record->variant.predicate;
    const Declaration *trust = trust_find(analysis, predicate, record->variant.call);
    bool opaque =
        predicate->opaque || (predicate->dynamic && (analysis->open || predicate->exported));
    Outcome outcome = seen;
    unsigned arity = predicate->functor->arity;
    if (opaque || predicate->dynamic) {
        if (opaque || predicate->imported)
            outcome.state = state_top(arena, arity);
        else
            outcome.state =
                state_join(arena, seen.state, asserted_facts(analysis, arena, predicate));
        Behaviour facts = {.may_fail = true, .may_repeat = true, .effects = EFFECT_READS};
        outcome.behaviour = behaviour_join(seen.behaviour, opaque ? behaviour_unknown() : facts);
    }
    if (opaque && !(trust && trust->behaviour.effects == 0)) {
        record->builds_goals = true;
        if (analysis->program->mutates)
            outcome.behaviour.effects |= EFFECT_GLOBALS | EFFECT_MUTATES;
    }
    if (trust && (predicate->dynamic || behaviour_is_unknown(outcome.behaviour)))
        outcome.state = state_describe(arena, &(Description){arity, .claims = trust->success});
    if (trust)
        outcome.behaviour = trust_behaviour(trust, outcome.behaviour);
    return outcome;
}

static void evaluate_record(Analysis *analysis, VariantRecord *record)
{
    g_autoptr(Arena) arena = arena_new();
    g_ptr_array_set_size(record->callees, 0);
    record->builds_goals = false;
    if (record->directive) {
        run_clause(&(Run){analysis, arena, record, .clause = record->directive},
                   state_top(arena, 0));
        return;
    }
    Variant *variant = &record->variant;
    const Run *runs = fixpoint_run_clauses(analysis, arena, record, variant);
    Outcome found =
        with_unseen_clauses(analysis, arena, record, fixpoint_outcome(arena, runs, variant));
    const Pattern *success = state_join(arena, variant->success, found.state);
    Behaviour behaviour = behaviour_join(variant->behaviour, found.behaviour);
    if (state_equal(success, variant->success) && behaviour_equal(behaviour, variant->behaviour))
        return;
    variant->success = state_copy(analysis->arena, success);
    variant->behaviour = behaviour;
    for (unsigned i = 0; i < record->caller_order->len; i++)
        enqueue(analysis, g_ptr_array_index(record->caller_order, i));
}

/* Works off the newest part of the worklist, above `floor`. */
static void solve_above(Analysis *analysis, unsigned floor)
{
    while (analysis->worklist->len > floor) {
        VariantRecord *record =
            g_ptr_array_steal_index(analysis->worklist, analysis->worklist->len - 1);
        record->queued = false;
        evaluate_record(analysis, record);
    }
}

void fixpoint_solve(Analysis *analysis)
{
    solve_above(analysis, 0);
    while (analysis->outdated->len > 0) {
        for (unsigned i = 0; i < analysis->outdated->len; i++)
            enqueue(analysis, g_ptr_array_index(analysis->outdated, i));
        g_ptr_array_set_size(analysis->outdated, 0);
        solve_above(analysis, 0);
    }
}

static VariantRecord *variant_new(Analysis *analysis, const Predicate *predicate,
                                  const Pattern *call)
{
    Summary *summary = summary_of(analysis, predicate);
    VariantRecord *record = record_new(analysis);
    record->variant = (Variant){predicate, .call = state_copy(analysis->arena, call)};
    record->older = summary->newest;
    summary->newest = record;
    summary->variant_count++;
    if (!g_hash_table_contains(summary->by_call, call))
        g_hash_table_insert(summary->by_call, (void *)record->variant.call, record);
    enqueue(analysis, record);
    return record;
}

static Detail affordable_detail(const Analysis *analysis, const Summary *summary)
{
    unsigned count = summary->variant_count;
    Detail detail = DETAIL_ALL;
    if (count >= EXACT_VARIANTS)
        detail = MIN(DETAIL_SHARING + (count - EXACT_VARIANTS) / VARIANTS_PER_DETAIL, DETAIL_NONE);
    if (analysis->work > analysis->budget)
        detail = MAX(detail, count < 2 ? DETAIL_MODES : DETAIL_NONE);
    return detail;
}

/* The choice is remembered, so that a clause gives the same steps whenever it is run again. */
static VariantRecord *cover(Analysis *analysis, const Predicate *predicate, const Pattern *call)
{
    Summary *summary = summary_of(analysis, predicate);
    g_autoptr(Arena) scratch = arena_new();
    const Pattern *blurred = state_blur(scratch, call, affordable_detail(analysis, summary));
    VariantRecord *record = g_hash_table_lookup(summary->by_call, blurred);
    if (!record)
        record = variant_new(analysis, predicate, blurred);
    if (!g_hash_table_contains(summary->by_call, call))
        g_hash_table_insert(summary->by_call, (void *)state_copy(analysis->arena, call), record);
    return record;
}

const Variant *fixpoint_call(Analysis *analysis, VariantRecord *caller, const Predicate *predicate,
                             const Pattern *call)
{
    VariantRecord *record = g_hash_table_lookup(summary_of(analysis, predicate)->by_call, call);
    if (!record) {
        unsigned floor = analysis->worklist->len;
        record = cover(analysis, predicate, call);
        /* Solving a callee first spares its caller a pass, and the variants that half-known answers
         * would ask for. Within a recursion that could evaluate the caller inside itself. */
        const Predicate *calling = caller ? caller->variant.predicate : NULL;
        bool recursion = calling && calling->component == predicate->component;
        if (!recursion && analysis->depth < DEEPEST_EVALUATION) {
            analysis->depth++;
            solve_above(analysis, floor);
            analysis->depth--;
        }
    }
    if (caller) {
        g_ptr_array_add(caller->callees, record);
        if (g_hash_table_add(record->callers, caller))
            g_ptr_array_add(record->caller_order, caller);
    }
    return &record->variant;
}

const Variant *fixpoint_call_closure(Analysis *analysis, VariantRecord *caller,
                                     const Predicate *predicate, const Pattern *call)
{
    Variant *variant = (Variant *)fixpoint_call(analysis, caller, predicate, call);
    if (!analysis->settled)
        variant->entry = summary_of(analysis, predicate)->called_unseen = true;
    return variant;
}

VariantRecord *fixpoint_add_entry(Analysis *analysis, const Predicate *predicate,
                                  const Pattern *call)
{
    VariantRecord *record = g_hash_table_lookup(summary_of(analysis, predicate)->by_call, call);
    if (record && state_equal(record->variant.call, call))
        return record;
    return variant_new(analysis, predicate, call);
}

VariantRecord *fixpoint_add_directive(Analysis *analysis, const Clause *directive)
{
    VariantRecord *record = record_new(analysis);
    record->directive = directive;
    enqueue(analysis, record);
    return record;
}
